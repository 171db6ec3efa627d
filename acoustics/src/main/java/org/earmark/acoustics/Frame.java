package org.earmark.acoustics;

import org.earmark.spotter.Phoneme;

/** 20 ms of analysed sound, before it is quantised. */
final class Frame {
  static final int SAMPLES = 2 * MelBands.HOP_SAMPLES;

  final byte[] features;
  final float[] confidences;

  Frame(byte[] features, float[] confidences) {
    this.features = features;
    this.confidences = confidences;
  }

  /** Faint speech is worth keeping, so only a frame that is well over half silent counts. */
  boolean isPause() {
    return confidences[Phoneme.SIL.column()] > Math.log(0.8);
  }
}
