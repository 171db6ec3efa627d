package org.earmark.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Utterances;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.Spotter;

/** Listens for terms said in a row: candidates, fast pass, spotter, and then the captions. */
final class Listener {
  /** Within this many utterances, a scan costs less than what the candidate stage might miss. */
  private static final int FEW_UTTERANCES = 500;

  /** One way to say some terms in a row, and the reading that it takes for each. */
  private record Way(List<Clause.Spoken> terms, List<Reading> parts, Pronunciation whole) {}

  private final IndexReader index;
  private final Judge judge;
  private final boolean exhaustive;
  private final Deadline deadline;
  private final CaptionAgreement captions;

  Listener(IndexSearcher searcher, Judge judge, boolean exhaustive, Deadline deadline) {
    this.deadline = deadline;
    this.index = searcher.getIndexReader();
    this.judge = judge;
    this.exhaustive = exhaustive;
    this.captions = new CaptionAgreement(new Catalogue(searcher));
  }

  /** The best first. The spotter judges at most {@code keep} places for each outline. */
  List<Finding> find(List<Clause.Spoken> terms, Scope scope, int keep) throws IOException {
    Map<Pronunciation, Way> ways = ways(terms);
    List<Finding> found = new ArrayList<>();
    if (judge.reranks()) {
      var shortlist =
          new Shortlist(index, scope, exhaustive || scope.size() <= FEW_UTTERANCES, deadline);
      // One outline at a time, since a shortlist holds its utterances in memory.
      for (Outline outline : Outline.of(ways.keySet(), judge.wantsEdges())) {
        Set<Phoneme> columns = EnumSet.noneOf(Phoneme.class);
        outline.ways.forEach(way -> columns.addAll(judge.model().columns(way)));
        found.addAll(rerank(shortlist.of(outline, keep, columns), ways));
      }
    } else {
      for (Way way : ways.values()) {
        found.addAll(Parts.map(index, true, ranges -> sweep(ranges, way, scope, keep)));
      }
    }
    String text = terms.stream().map(Clause.Spoken::text).collect(Collectors.joining(" "));
    return captions.raise(text, Finding.pooled(found));
  }

  private List<Finding> rerank(List<Shortlist.Entry> entries, Map<Pronunciation, Way> ways) {
    return entries.parallelStream()
        .filter(entry -> deadline.allowsJudging())
        .flatMap(
            entry ->
                judge
                    .spotter()
                    .judge(entry.candidate())
                    .map(
                        seen ->
                            finding(
                                Objects.requireNonNull(ways.get(entry.keyword())),
                                entry.place(),
                                seen))
                    .stream())
        .toList();
  }

  /** A spotter that does without the first stages is given every utterance. */
  private List<Finding> sweep(List<Parts.Range> ranges, Way way, Scope scope, int keep)
      throws IOException {
    var best = new PriorityQueue<>(Finding.BEST_FIRST.reversed());
    for (Parts.Range range : ranges) {
      int base = range.segment().docBase;
      var utterances = new Utterances(range.segment().reader());
      for (int doc = range.from(); doc < range.to() && deadline.allowsJudging(); doc++) {
        if (scope.holds(base + doc) && utterances.isUtterance(doc)) {
          var place =
              new Shortlist.Place(
                  base + doc, utterances.recordingId(doc), utterances.utterance(doc, Phoneme.ALL));
          Speech speech = place.utterance().speech();
          for (Spotter.Detection seen :
              judge.spotter().spot(speech, way.whole(), new FrameSpan(0, speech.frames()))) {
            best.add(finding(way, place, seen));
            if (best.size() > keep) {
              best.remove();
            }
          }
        }
      }
    }
    return List.copyOf(best);
  }

  private static Map<Pronunciation, Way> ways(List<Clause.Spoken> terms) {
    List<List<Reading>> choices = List.of(List.of());
    for (Clause.Spoken term : terms) {
      choices =
          choices.stream()
              .flatMap(
                  head ->
                      term.readings().stream()
                          .map(r -> Stream.concat(head.stream(), Stream.of(r)).toList()))
              .sorted(Comparator.comparingDouble(parts -> -whole(parts).weight()))
              .limit(Reading.MOST)
              .toList();
    }
    Map<Pronunciation, Way> ways = new LinkedHashMap<>();
    choices.stream()
        .filter(parts -> whole(parts).length() <= Pronunciation.MAX_PHONEMES)
        .map(parts -> new Way(terms, parts, whole(parts).pronunciation()))
        .forEach(way -> ways.put(way.whole(), way));
    return ways;
  }

  private static Reading whole(List<Reading> parts) {
    return parts.stream().reduce(Reading.NOTHING, Reading::then);
  }

  private static Finding finding(Way way, Shortlist.Place place, Spotter.Detection seen) {
    List<Finding.Spot> spots = new ArrayList<>();
    int word = 0;
    for (int i = 0; i < way.parts().size(); i++) {
      Reading part = way.parts().get(i);
      int words = part.words().size();
      FrameSpan span = seen.words().get(word).union(seen.words().get(word + words - 1));
      spots.add(
          new Finding.Spot(
              way.terms().get(i).text(),
              way.parts().size() == 1 ? way.whole() : part.pronunciation(),
              place.utterance().channel(),
              span.shift(place.utterance().startFrame()),
              seen.confidence()));
      word += words;
    }
    return new Finding(
        place.doc(), place.recordingId(), spots, seen.confidence(), way.terms().size() > 1);
  }
}
