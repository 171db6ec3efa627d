package org.earmark.acoustics.pipeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.earmark.acoustics.frontend.Cepstrum;
import org.earmark.acoustics.frontend.LevelNormaliser;
import org.earmark.acoustics.frontend.MelBands;
import org.earmark.acoustics.network.PhonemeNetwork;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.WordLoop;

/**
 * Up to 40 seconds of one channel, with enough sound on both sides to be analysed by itself. That
 * is what lets one long recording keep all cores busy.
 */
public final class Chunk {
  static final int CORE_FRAMES = 2000;

  /** The context that the network and the level normaliser need on each side. An even number. */
  static final int MARGIN_FRAMES =
      PhonemeNetwork.CONTEXT_FRAMES + LevelNormaliser.RADIUS_ROWS / 2 + 1;

  private static final int BLOCK_SAMPLES = MelBands.SAMPLE_RATE / 2;
  private static final double SAME_SQUARED_CORRELATION = 0.9;
  private static final double FAINT_SHARE = 1e-4;

  private final float[] samples;
  private final int leadFrames;
  private final int coreFrames;

  public Chunk(float[] samples, int leadFrames, int coreFrames) {
    this.samples = samples;
    this.leadFrames = leadFrames;
    this.coreFrames = coreFrames;
  }

  int coreFrames() {
    return coreFrames;
  }

  /** The frames of the core. */
  public List<Frame> analyse(PhonemeNetwork network) throws IOException {
    int grid = 2 * MelBands.FRAME_SAMPLES;
    int length = (samples.length + grid - 1) / grid * grid;
    float[] padded = length == samples.length ? samples : Arrays.copyOf(samples, length);
    List<float[]> mel = Arrays.asList(LevelNormaliser.apply(MelBands.of(padded)));
    int first = Math.max(leadFrames - PhonemeNetwork.CONTEXT_FRAMES, 0);
    int end = Math.min(leadFrames + CORE_FRAMES + PhonemeNetwork.CONTEXT_FRAMES, mel.size() / 2);
    List<float[]> confidences = network.confidences(padded, mel, new FrameSpan(first, end));
    WordLoop.Heard words = CmuDictionary.wordLoop().hear(confidences);
    List<Frame> frames = new ArrayList<>(coreFrames);
    for (int t = leadFrames; t < leadFrames + coreFrames; t++) {
      frames.add(
          new Frame(
              Cepstrum.of(mel.get(2 * t), mel.get(2 * t + 1)),
              confidences.get(t - first),
              words.scores(t - first),
              words.junction(t - first)));
    }
    return frames;
  }

  boolean isSilent() {
    for (float sample : samples) {
      if (sample != 0) {
        return false;
      }
    }
    return true;
  }

  /** Whether each half second is another channel's, at any gain and in either phase. */
  boolean repeats(Chunk other) {
    // Mono sound in a stereo file often decodes to two equal channels.
    if (Arrays.equals(samples, other.samples)) {
      return true;
    }
    double faint = FAINT_SHARE * product(samples, samples, 0, samples.length) / samples.length;
    for (int from = 0; from < samples.length; from += BLOCK_SAMPLES) {
      int to = Math.min(from + BLOCK_SAMPLES, samples.length);
      double own = product(samples, samples, from, to);
      double shared = product(samples, other.samples, from, to);
      double others = product(other.samples, other.samples, from, to);
      if (own > faint * (to - from) && shared * shared <= SAME_SQUARED_CORRELATION * own * others) {
        return false;
      }
    }
    return true;
  }

  private static double product(float[] a, float[] b, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (double) a[i] * b[i];
    }
    return sum;
  }
}
