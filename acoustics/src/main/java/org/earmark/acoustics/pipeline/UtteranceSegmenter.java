package org.earmark.acoustics.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.earmark.acoustics.Utterance;

/**
 * Cuts one channel's frames into utterances at pauses, and drops long silences.
 *
 * <p>Speech that runs on is cut at the longest length, and the next utterance repeats its end, so
 * that any word or phrase up to the overlap's length lies whole in one of the two.
 */
final class UtteranceSegmenter {
  static final int MAX_FRAMES = 1000;
  static final int OVERLAP_FRAMES = 150;

  /** Longer than any pause that a phrase may hold. */
  private static final int PAUSE_FRAMES = 35;

  /** An utterance shorter than this waits for a long pause, so that documents are not tiny. */
  private static final int SHORT_FRAMES = 200;

  private static final int LONG_PAUSE_FRAMES = 100;
  private static final int PADDING_FRAMES = 10;

  private final int channel;
  private final Consumer<Utterance> sink;

  /** The frames from {@code startFrame} on. The last {@code pauseFrames} of them are a pause. */
  private final List<Frame> held = new ArrayList<>();

  private int startFrame;
  private int pauseFrames;

  /** Whether a held frame is speech that no utterance has yet. */
  private boolean hasSpeech;

  UtteranceSegmenter(int channel, Consumer<Utterance> sink) {
    this.channel = channel;
    this.sink = sink;
  }

  void add(Frame frame) {
    held.add(frame);
    pauseFrames = frame.isPause() ? pauseFrames + 1 : 0;
    hasSpeech |= pauseFrames == 0;
    if (pauseFrames >= (held.size() < SHORT_FRAMES ? LONG_PAUSE_FRAMES : PAUSE_FRAMES)
        || pauseFrames == held.size()) {
      cut(PADDING_FRAMES);
    } else if (held.size() == MAX_FRAMES) {
      cut(OVERLAP_FRAMES);
    }
  }

  /** Ends the utterance, and passes over frames that were not analysed. */
  void skip(int frames) {
    cut(0);
    startFrame += frames;
  }

  private void cut(int keptFrames) {
    if (hasSpeech) {
      List<Frame> frames = held.subList(0, held.size() - Math.max(pauseFrames - PADDING_FRAMES, 0));
      sink.accept(new Utterance(channel, startFrame, Frame.join(frames)));
    }
    int dropped = Math.max(held.size() - keptFrames, 0);
    held.subList(0, dropped).clear();
    startFrame += dropped;
    pauseFrames = Math.min(pauseFrames, held.size());
    hasSpeech = false;
  }
}
