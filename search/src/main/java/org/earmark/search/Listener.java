package org.earmark.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.indexer.Catalogue;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Spotter;

/** Listens for terms said in a row: candidates, fast pass, spotter, and then the captions. */
final class Listener {
  /** Within this many utterances, a scan costs less than what the candidate stage might miss. */
  private static final int FEW_UTTERANCES = 500;

  private final IndexSearcher searcher;
  private final Spotter spotter;
  private final boolean exhaustive;
  private final Deadline deadline;
  private final CaptionAgreement captions;

  Listener(IndexSearcher searcher, Spotter spotter, boolean exhaustive, Deadline deadline) {
    this.deadline = deadline;
    this.searcher = searcher;
    this.spotter = spotter;
    this.exhaustive = exhaustive;
    this.captions = new CaptionAgreement(new Catalogue(searcher));
  }

  /** The best first. The spotter judges at most {@code keep} places for each pronunciation. */
  List<Finding> find(List<Clause.Spoken> terms, Scope scope, int keep) throws IOException {
    Map<Pronunciation, List<Reading>> ways = ways(terms);
    boolean scan = exhaustive || scope.size() <= FEW_UTTERANCES;
    List<Finding> found = new ArrayList<>();
    // One pronunciation at a time, since a shortlist holds its utterances in memory.
    for (Map.Entry<Pronunciation, List<Reading>> way : ways.entrySet()) {
      found.addAll(
          Shortlist.of(searcher.getIndexReader(), way.getKey(), keep, scan, scope, deadline)
              .parallelStream()
              .filter(entry -> deadline.allowsJudging())
              .flatMap(
                  entry ->
                      spotter
                          .judge(entry.candidate())
                          .map(seen -> finding(terms, way.getValue(), entry, seen))
                          .stream())
              .toList());
    }
    String text = terms.stream().map(Clause.Spoken::text).collect(Collectors.joining(" "));
    return captions.raise(text, Finding.distinct(found));
  }

  /** The ways to say the terms in a row, each with the reading that it takes for each term. */
  private static Map<Pronunciation, List<Reading>> ways(List<Clause.Spoken> terms) {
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
    Map<Pronunciation, List<Reading>> ways = new LinkedHashMap<>();
    choices.stream()
        .filter(parts -> whole(parts).length() <= Pronunciation.MAX_PHONEMES)
        .forEach(parts -> ways.put(whole(parts).pronunciation(), parts));
    return ways;
  }

  private static Reading whole(List<Reading> parts) {
    return parts.stream().reduce(Reading.NOTHING, Reading::then);
  }

  private static Finding finding(
      List<Clause.Spoken> terms,
      List<Reading> parts,
      Shortlist.Entry entry,
      Spotter.Detection seen) {
    List<Finding.Spot> spots = new ArrayList<>();
    int word = 0;
    for (int i = 0; i < parts.size(); i++) {
      int words = parts.get(i).words().size();
      FrameSpan span = seen.words().get(word).union(seen.words().get(word + words - 1));
      spots.add(
          new Finding.Spot(
              terms.get(i).text(),
              parts.get(i).pronunciation(),
              entry.channel(),
              span.shift(entry.startFrame()),
              seen.confidence()));
      word += words;
    }
    return new Finding(
        entry.doc(), entry.recordingId(), spots, seen.confidence(), terms.size() > 1);
  }
}
