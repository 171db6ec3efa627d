package org.earmark.search.execution;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  private final Map<String, Captions> loaded = new HashMap<>();

  CaptionBooster(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  /**
   * Boosts, for each mention of the text in a caption, the best hit near it. Both the argument and
   * the result are sorted best first.
   */
  List<ScoredHit> boost(String text, List<ScoredHit> hits) throws IOException {
    Map<String, List<FrameSpan>> unclaimed = new HashMap<>();
    List<ScoredHit> boosted = new ArrayList<>();
    for (ScoredHit hit : hits) {
      List<FrameSpan> mentions = unclaimed.get(hit.recordingId());
      if (mentions == null) {
        mentions = mentions(text, captions(hit.recordingId()).cues());
        unclaimed.put(hit.recordingId(), mentions);
      }
      FrameSpan claimed =
          mentions.stream().filter(span -> span.overlap(hit.span()) > 0).findFirst().orElse(null);
      double p = hit.confidence();
      boosted.add(
          mentions.remove(claimed)
              ? hit.withConfidence(ODDS_FACTOR * p / (ODDS_FACTOR * p + 1 - p))
              : hit);
    }
    boosted.sort(ScoredHit.BEST_FIRST);
    return boosted;
  }

  private Captions captions(String recordingId) throws IOException {
    Captions captions = loaded.get(recordingId);
    if (captions == null) {
      captions = catalogue.captions(recordingId);
      loaded.put(recordingId, captions);
    }
    return captions;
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
