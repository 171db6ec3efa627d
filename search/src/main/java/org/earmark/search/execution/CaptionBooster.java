package org.earmark.search.execution;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Catalogue;
import org.earmark.language.text.TextFolding;
import org.earmark.spotter.FrameSpan;

/**
 * Raises the confidence of a hit that a caption agrees with, in an index of format 1. That format
 * has no times for a caption's words, which {@link TextEvidence} needs. Captions leave words out
 * and misspell names, so one that disagrees lowers nothing.
 */
final class CaptionBooster {
  /**
   * Multiplies the odds of a confirmed hit. It is a heuristic, not a trained value: a confidence of
   * 0.05 rises above 0.5, and a very low one stays low.
   */
  private static final double ODDS_FACTOR = 20;

  /** The tolerance for captions that are shown early or late. */
  private static final int SLACK_FRAMES = FrameSpan.FRAMES_PER_SECOND;

  private final Catalogue catalogue;

  CaptionBooster(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  /**
   * Boosts, for each mention of the text in a caption, the best hit near it. Both the argument and
   * the result are sorted best first.
   */
  List<ScoredHit> boost(String text, List<ScoredHit> hits) throws IOException {
    var mentions = new SpanIndex<Integer>();
    int count = 0;
    for (String id : hits.stream().map(ScoredHit::recordingId).distinct().toList()) {
      for (FrameSpan span : mentions(text, catalogue.captions(id).cues())) {
        mentions.add(id, span, count++);
      }
    }
    var claimed = new BitSet();
    List<ScoredHit> boosted = new ArrayList<>();
    for (ScoredHit hit : hits) {
      Optional<Integer> mention =
          mentions.overlapping(hit.recordingId(), hit.span()).stream()
              .filter(n -> !claimed.get(n))
              .findFirst();
      mention.ifPresent(claimed::set);
      double p = hit.confidence();
      boosted.add(
          mention.isPresent()
              ? hit.withConfidence(ODDS_FACTOR * p / (ODDS_FACTOR * p + 1 - p))
              : hit);
    }
    boosted.sort(ScoredHit.BEST_FIRST);
    return boosted;
  }

  /** Returns the spans in which the captions mention the text. A phrase may cross cues. */
  private static List<FrameSpan> mentions(String text, List<Captions.Cue> cues) {
    List<String> wanted = cues.isEmpty() ? List.of() : TextFolding.words(text);
    List<String> words = new ArrayList<>();
    List<FrameSpan> spans = new ArrayList<>();
    for (Captions.Cue cue : cues) {
      words.addAll(TextFolding.words(cue.text()));
      spans.addAll(Collections.nCopies(words.size() - spans.size(), cue.span()));
    }
    List<FrameSpan> mentions = new ArrayList<>();
    for (int end = wanted.size(); !wanted.isEmpty() && end <= words.size(); end++) {
      if (words.subList(end - wanted.size(), end).equals(wanted)) {
        mentions.add(spans.get(end - wanted.size()).union(spans.get(end - 1)).widen(SLACK_FRAMES));
      }
    }
    return mentions;
  }
}
