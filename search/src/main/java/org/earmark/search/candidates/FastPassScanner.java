package org.earmark.search.candidates;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.earmark.indexer.Utterances;
import org.earmark.spotter.FastPass;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.kernel.Kernel;

/** The second stage of a search: runs the {@link FastPass} over candidates, on all cores. */
public record FastPassScanner(IndexReader index, Deadline deadline) {
  /**
   * Up to this many utterances the scan uses one thread, because a second would only repeat the
   * first one's early work.
   */
  private static final int PARALLEL_THRESHOLD = 1500;

  /** The extra spans kept for a pattern's other pronunciations, as a fraction of its spans. */
  private static final double EXTRA_SPAN_RATIO = 0.4;

  /** How far a pronunciation's match may extend beyond its pattern's match. */
  private static final int MARGIN_FRAMES = 4;

  /**
   * Returns the best spans among the candidates. The likeliest pronunciation gets at most {@code
   * maxSpans}, an unlikely one fewer, and a pattern of several pronunciations somewhat more. The
   * spans' utterances are loaded with the given posteriorgram columns.
   */
  public List<SpanMatch> bestSpans(
      PronunciationPattern pattern,
      Candidates candidates,
      int maxSpans,
      Collection<Phoneme> columns)
      throws IOException {
    if (candidates.utteranceCount() == 0) {
      return List.of();
    }
    int budget = (int) Math.ceil(maxSpans * pattern.spanBudget());
    List<FastPass.Match> matches =
        DocRanges.map(
                index,
                candidates.utteranceCount() > PARALLEL_THRESHOLD,
                ranges -> scan(ranges, pattern, budget, candidates))
            .stream()
            .sorted(FastPass.BEST_FIRST)
            .limit(budget)
            .sorted(Comparator.comparingInt(FastPass.Match::utterance))
            .toList();
    List<SpanMatch> spans =
        DocRanges.map(
            index, true, ranges -> load(ranges, pattern.pronunciations.get(0), matches, columns));
    return pattern.pronunciations.size() == 1
        ? spans
        : splitByPronunciation(pattern.pronunciations, spans);
  }

  private List<FastPass.Match> scan(
      List<DocRanges.Range> ranges,
      PronunciationPattern pattern,
      int maxSpans,
      Candidates candidates)
      throws IOException {
    var fastPass = new FastPass(pattern.scan, maxSpans, Kernel.PREFERRED);
    var pruner = new WindowPruner(pattern, candidates.truncated());
    for (DocRanges.Range range : ranges) {
      int base = range.segment().docBase;
      var utterances = new Utterances(range.segment().reader());
      for (Candidates.Windows next : candidates.in(range)) {
        if (utterances.isUtterance(next.doc() - base)) {
          if (!deadline.allowsScanning()) {
            return fastPass.best();
          }
          pruner.offer(utterances, next.doc() - base, next.windows(), fastPass, next.doc());
        }
      }
    }
    return fastPass.best();
  }

  /**
   * Rescores a pattern's spans with each pronunciation. Every span keeps its best pronunciation,
   * and the best spans keep others too.
   */
  private static List<SpanMatch> splitByPronunciation(
      List<Pronunciation> pronunciations, List<SpanMatch> patternSpans) {
    List<SpanMatch> bestFirst =
        pronunciations.parallelStream()
            .flatMap(pronunciation -> matchesOf(pronunciation, patternSpans))
            .sorted(Comparator.comparingDouble(span -> -span.match().score()))
            .toList();
    Set<Integer> taken = new HashSet<>();
    List<SpanMatch> spans = new ArrayList<>();
    int extra = (int) (EXTRA_SPAN_RATIO * patternSpans.size()) + pronunciations.size();
    for (SpanMatch span : bestFirst) {
      if (taken.add(span.match().utterance()) || extra-- > 0) {
        spans.add(span);
      }
    }
    return spans;
  }

  /**
   * Matches one pronunciation around each span. A match's utterance number is the span's index in
   * the list.
   */
  private static Stream<SpanMatch> matchesOf(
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
        .map(
            match ->
                new SpanMatch(patternSpans.get(match.utterance()).source(), pronunciation, match));
  }

  /** Loads the utterances of matches that are sorted by document. Each is loaded only once. */
  private static List<SpanMatch> load(
      List<DocRanges.Range> ranges,
      Pronunciation keyword,
      List<FastPass.Match> matches,
      Collection<Phoneme> columns)
      throws IOException {
    List<SpanMatch> spans = new ArrayList<>();
    for (DocRanges.Range range : ranges) {
      var utterances = new Utterances(range.segment().reader());
      IndexedUtterance source = null;
      for (FastPass.Match match : matches) {
        int doc = match.utterance() - range.segment().docBase;
        if (doc >= range.from() && doc < range.to()) {
          if (source == null || source.doc() != match.utterance()) {
            source =
                new IndexedUtterance(
                    match.utterance(),
                    utterances.recordingId(doc),
                    utterances.network(doc),
                    utterances.utterance(doc, columns));
          }
          spans.add(new SpanMatch(source, keyword, match));
        }
      }
    }
    return spans;
  }
}
