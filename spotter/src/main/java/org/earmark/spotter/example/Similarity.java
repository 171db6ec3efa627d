package org.earmark.spotter.example;

import org.earmark.spotter.scoring.Evidence;

/** How alike each frame of a template is to each frame of some speech. */
final class Similarity {
  /** Limits what one frame with no phoneme in common can cost. */
  private static final float MIN_OVERLAP = 0.02f;

  private static final float NEGLIGIBLE_ROOT = 0.03f;
  private static final float CEPSTRAL_WEIGHT = 2;

  /** The logarithm of the posteriors' overlap, indexed by template frame and speech frame. */
  final float[][] phonetic;

  /** The cosine of the cepstra, indexed likewise. */
  final float[][] cepstral;

  Similarity(Frames template, Frames speech) {
    phonetic = new float[template.count()][speech.count()];
    cepstral = new float[template.count()][speech.count()];
    for (int s = 0; s < template.count(); s++) {
      float[] overlaps = phonetic[s];
      for (int k = 0; k < speech.roots.length; k++) {
        if (template.roots[k][s] > NEGLIGIBLE_ROOT) {
          addScaled(overlaps, speech.roots[k], template.roots[k][s]);
        }
      }
      for (int t = 0; t < overlaps.length; t++) {
        overlaps[t] = (float) Evidence.roughLog(overlaps[t] + MIN_OVERLAP);
      }
      for (int k = 0; k < speech.cepstra.length; k++) {
        addScaled(cepstral[s], speech.cepstra[k], template.cepstra[k][s]);
      }
    }
  }

  /** Returns the scores by which the two are aligned. */
  float[][] combined() {
    float[][] scores = new float[phonetic.length][];
    for (int s = 0; s < scores.length; s++) {
      scores[s] = phonetic[s].clone();
      addScaled(scores[s], cepstral[s], CEPSTRAL_WEIGHT);
    }
    return scores;
  }

  private static void addScaled(float[] sums, float[] values, float scale) {
    for (int t = 0; t < sums.length; t++) {
      sums[t] += scale * values[t];
    }
  }
}
