package org.earmark.search.candidates;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.indexer.Utterances;
import org.earmark.spotter.FastPass;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;

/** Loads the speech of a scan's spans, and finds which of a pattern's pronunciations each is. */
public record SpanLoader(
    IndexSearcher searcher, PronunciationPattern pattern, Collection<Phoneme> columns) {
  /** The extra spans kept for a pattern's other pronunciations, as a fraction of its spans. */
  private static final double EXTRA_SPAN_RATIO = 0.4;

  /** How far a pronunciation's match may extend beyond its pattern's match. */
  private static final int MARGIN_FRAMES = 4;

  /** Loads the spans' utterances with this loader's posteriorgram columns, each only once. */
  public List<SpanMatch> load(List<RankedSpan> ranked) throws IOException {
    List<RankedSpan> byDoc =
        ranked.stream().sorted(Comparator.comparingInt(RankedSpan::doc)).toList();
    List<SpanMatch> spans = DocRanges.map(searcher, true, ranges -> load(ranges, byDoc));
    return pattern.pronunciations.size() == 1 ? spans : splitByPronunciation(spans);
  }

  private List<SpanMatch> load(List<DocRanges.Range> ranges, List<RankedSpan> byDoc)
      throws IOException {
    List<SpanMatch> spans = new ArrayList<>();
    for (DocRanges.Range range : ranges) {
      Utterances utterances = null;
      IndexedUtterance source = null;
      for (RankedSpan next : byDoc) {
        int doc = next.doc() - range.segment().docBase;
        if (doc >= range.from() && doc < range.to()) {
          utterances = utterances == null ? new Utterances(range.segment().reader()) : utterances;
          if (source == null || source.doc() != next.doc()) {
            source =
                new IndexedUtterance(
                    next.doc(),
                    utterances.recordingId(doc),
                    utterances.network(doc),
                    utterances.utterance(doc, columns));
          }
          spans.add(
              new SpanMatch(source, pattern.pronunciations.get(0), next.match(), next.marginal()));
        }
      }
    }
    return spans;
  }

  /**
   * Rescores a pattern's spans with each pronunciation. Every span keeps its best pronunciation,
   * and the best spans keep others too.
   */
  private List<SpanMatch> splitByPronunciation(List<SpanMatch> patternSpans) throws IOException {
    List<Rematch> bestFirst =
        DocRanges.mapParts(
                searcher,
                pattern.pronunciations,
                part ->
                    part.stream()
                        .flatMap(pronunciation -> matchesOf(pronunciation, patternSpans))
                        .toList())
            .stream()
            .sorted(Comparator.comparingDouble(next -> -next.match().score()))
            .toList();
    Set<Integer> taken = new HashSet<>();
    List<SpanMatch> spans = new ArrayList<>();
    int extra = (int) (EXTRA_SPAN_RATIO * patternSpans.size()) + pattern.pronunciations.size();
    for (Rematch next : bestFirst) {
      FastPass.Match match = next.match();
      if (taken.add(match.utterance()) || extra-- > 0) {
        SpanMatch span = patternSpans.get(match.utterance());
        var scored = new ScoredSpan(span.source().doc(), match.span(), match.score());
        spans.add(new SpanMatch(span.source(), next.pronunciation(), scored, span.marginal()));
      }
    }
    return spans;
  }

  /** The match's utterance number is the index of a pattern's span. */
  private record Rematch(Pronunciation pronunciation, FastPass.Match match) {}

  /** Matches one pronunciation around each span. */
  private static Stream<Rematch> matchesOf(
      Pronunciation pronunciation, List<SpanMatch> patternSpans) {
    var fastPass = new FastPass(pronunciation, 2 * patternSpans.size() + 1);
    for (int n = 0; n < patternSpans.size(); n++) {
      Speech speech = patternSpans.get(n).source().utterance().speech();
      FrameSpan near = patternSpans.get(n).match().span().widen(MARGIN_FRAMES);
      fastPass.offer(
          n,
          speech.confidences(),
          new FrameSpan(near.start(), Math.min(near.end(), speech.frames())));
    }
    Set<Integer> seen = new HashSet<>();
    return fastPass.best().stream()
        .filter(match -> seen.add(match.utterance()))
        .map(match -> new Rematch(pronunciation, match));
  }
}
