package org.earmark.indexer.transcription;

import java.util.List;
import org.earmark.acoustics.Utterance;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;

/**
 * Chooses the few seconds around each hit that are transcribed while a search waits.
 *
 * <p>Whisper's encoder costs the same for any window, and that is most of the wait. So the excerpts
 * of one search share two windows. They leave their utterances whole, because a query's words must
 * lie in one utterance, and because the full pass writes better text from whole sentences.
 */
final class Excerpts {
  /** Two windows of 30 seconds, less what the packing may leave unused. */
  static final int BUDGET_FRAMES = 57 * FrameSpan.FRAMES_PER_SECOND;

  /** The silence that parts two excerpts in a window. */
  private static final int SEPARATOR_FRAMES = 15;

  /** On each side of a hit, even if that exceeds the budget. */
  private static final int MIN_MARGIN_FRAMES = 25;

  /** An end may move inwards by this much, to fall between words. */
  private static final int MAX_SHIFT_FRAMES = 20;

  /** Whisper hears better with more context, so a likely hit gets this many times as much. */
  private static final int LIKELY_WEIGHT = 4;

  private final int framesPerWeight;

  /** Shares the budget among all the hits of a search, of which there is at least one. */
  Excerpts(List<Transcriber.Span> hits) {
    framesPerWeight =
        (BUDGET_FRAMES - SEPARATOR_FRAMES * hits.size())
            / hits.stream().mapToInt(Excerpts::weight).sum();
  }

  /** The parts of an utterance around some of the hits, in order. None touches another. */
  List<Utterance> around(Utterance utterance, List<Transcriber.Span> hits) {
    List<FrameSpan> spans =
        hits.stream()
            .map(hit -> around(utterance, hit.frames(), framesPerWeight * weight(hit)))
            .toList();
    return FrameSpan.joined(spans).stream()
        .map(span -> SpeechFrames.slice(utterance, span))
        .toList();
  }

  private static int weight(Transcriber.Span hit) {
    return hit.likely() ? LIKELY_WEIGHT : 1;
  }

  private static FrameSpan around(Utterance utterance, FrameSpan hit, int share) {
    FrameSpan whole = utterance.span();
    int length = Math.min(whole.length(), Math.max(share, hit.length() + 2 * MIN_MARGIN_FRAMES));
    int start = Math.max(whole.start(), Math.min(hit.middle() - length / 2, whole.end() - length));
    int end = start + length;
    return new FrameSpan(
        start == whole.start() ? start : bestCut(utterance, start, 1, hit.start() - start),
        end == whole.end() ? end : bestCut(utterance, end, -1, end - hit.end()));
  }

  /** The likeliest pause or word boundary, from a frame towards a hit that is so far away. */
  private static int bestCut(Utterance utterance, int from, int direction, int distance) {
    Posteriorgram confidences = utterance.speech().confidences();
    int best = from;
    double bestScore = 0;
    for (int shift = 0; shift <= Math.min(MAX_SHIFT_FRAMES, distance / 2); shift++) {
      int t = from + direction * shift - utterance.startFrame();
      double score =
          Math.exp(confidences.confidence(Phoneme.SIL.column(), t))
              + Math.exp(confidences.confidence(Posteriorgram.BOUNDARY, t));
      if (score > bestScore) {
        bestScore = score;
        best = utterance.startFrame() + t;
      }
    }
    return best;
  }
}
