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
 * Raises the confidence of a hit that a caption agrees with. Captions leave words out and misspell
 * names, so one that disagrees lowers nothing.
 */
final class CaptionBooster {
  /** A rule and not a learned number: it makes a hit of 0.05 likely, and leaves a hopeless one. */
  private static final double ODDS_FACTOR = 20;

  /** Captions run early or late. */
  private static final int SLACK_FRAMES = FrameSpan.FRAMES_PER_SECOND;

  private final Catalogue catalogue;
  private final Map<String, Captions> loaded = new HashMap<>();

  CaptionBooster(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  /** Each mention in a caption vouches for one finding: the best near it. Best first, both ways. */
  List<ScoredHit> raise(String text, List<ScoredHit> hits) throws IOException {
    Map<String, List<FrameSpan>> unclaimed = new HashMap<>();
    List<ScoredHit> raised = new ArrayList<>();
    for (ScoredHit hit : hits) {
      List<FrameSpan> mentions = unclaimed.get(hit.recordingId());
      if (mentions == null) {
        mentions = mentions(text, captions(hit.recordingId()).cues());
        unclaimed.put(hit.recordingId(), mentions);
      }
      FrameSpan claimed =
          mentions.stream().filter(span -> span.overlap(hit.span()) > 0).findFirst().orElse(null);
      double p = hit.confidence();
      raised.add(
          mentions.remove(claimed)
              ? hit.withConfidence(ODDS_FACTOR * p / (ODDS_FACTOR * p + 1 - p))
              : hit);
    }
    raised.sort(ScoredHit.BEST_FIRST);
    return raised;
  }

  private Captions captions(String recordingId) throws IOException {
    Captions captions = loaded.get(recordingId);
    if (captions == null) {
      captions = catalogue.captions(recordingId);
      loaded.put(recordingId, captions);
    }
    return captions;
  }

  /** A phrase may run on from one cue into the next. */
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
