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
  /** Below this many utterances, a second core would only repeat the first one's early work. */
  private static final int UTTERANCES_TO_SHARE = 1500;

  /** Against an outline's places, how many entries are for their other ways. */
  private static final double SPARE_SHARE = 0.4;

  /** How far a way's own match may reach past that of its outline. */
  private static final int NEAR_FRAMES = 4;

  /**
   * At most {@code keep} entries for the likeliest pronunciation, fewer for an unlikely one, and
   * some more for an outline of several. Their speech has the columns that are named.
   */
  public List<SpanMatch> bestSpans(
      PronunciationPattern pattern, Candidates candidates, int keep, Collection<Phoneme> columns)
      throws IOException {
    int kept = (int) Math.ceil(keep * pattern.spanBudget());
    List<FastPass.Match> matches =
        DocRanges.map(
                index,
                candidates.utteranceCount() > UTTERANCES_TO_SHARE,
                ranges -> scan(ranges, pattern, kept, candidates))
            .stream()
            .sorted(FastPass.BEST_FIRST)
            .limit(kept)
            .sorted(Comparator.comparingInt(FastPass.Match::utterance))
            .toList();
    List<SpanMatch> entries =
        DocRanges.map(
            index, true, ranges -> load(ranges, pattern.pronunciations.get(0), matches, columns));
    return pattern.pronunciations.size() == 1
        ? entries
        : splitByPronunciation(pattern.pronunciations, entries);
  }

  private List<FastPass.Match> scan(
      List<DocRanges.Range> ranges, PronunciationPattern pattern, int keep, Candidates candidates)
      throws IOException {
    var fastPass = new FastPass(pattern.scan, keep, Kernel.PREFERRED);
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
   * At each of an outline's places the way that matches best, and at the best places others too.
   */
  private static List<SpanMatch> splitByPronunciation(
      List<Pronunciation> pronunciations, List<SpanMatch> places) {
    List<SpanMatch> bestFirst =
        pronunciations.parallelStream()
            .flatMap(pronunciation -> matchesOf(pronunciation, places))
            .sorted(Comparator.comparingDouble(entry -> -entry.match().score()))
            .toList();
    Set<Integer> taken = new HashSet<>();
    List<SpanMatch> entries = new ArrayList<>();
    int spare = (int) (SPARE_SHARE * places.size()) + pronunciations.size();
    for (SpanMatch entry : bestFirst) {
      if (taken.add(entry.match().utterance()) || spare-- > 0) {
        entries.add(entry);
      }
    }
    return entries;
  }

  /** Each match is numbered by its place. */
  private static Stream<SpanMatch> matchesOf(Pronunciation pronunciation, List<SpanMatch> places) {
    var fastPass = new FastPass(pronunciation, 2 * places.size() + 1);
    for (int n = 0; n < places.size(); n++) {
      Speech speech = places.get(n).source().utterance().speech();
      FrameSpan near = places.get(n).match().span().widen(NEAR_FRAMES);
      fastPass.offer(
          n,
          speech.confidences(),
          new FrameSpan(near.start(), Math.min(near.end(), speech.frames())));
    }
    Set<Integer> seen = new HashSet<>();
    return fastPass.best().stream()
        .filter(match -> seen.add(match.utterance()))
        .map(match -> new SpanMatch(places.get(match.utterance()).source(), pronunciation, match));
  }

  /** The matches are in the order of their documents, and those of one share its utterance. */
  private static List<SpanMatch> load(
      List<DocRanges.Range> ranges,
      Pronunciation keyword,
      List<FastPass.Match> matches,
      Collection<Phoneme> columns)
      throws IOException {
    List<SpanMatch> entries = new ArrayList<>();
    for (DocRanges.Range range : ranges) {
      var utterances = new Utterances(range.segment().reader());
      IndexedUtterance place = null;
      for (FastPass.Match match : matches) {
        int doc = match.utterance() - range.segment().docBase;
        if (doc >= range.from() && doc < range.to()) {
          if (place == null || place.doc() != match.utterance()) {
            place =
                new IndexedUtterance(
                    match.utterance(),
                    utterances.recordingId(doc),
                    utterances.utterance(doc, columns));
          }
          entries.add(new SpanMatch(place, keyword, match));
        }
      }
    }
    return entries;
  }
}
