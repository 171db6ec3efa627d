package org.earmark.spotter.baseline;

/** Viterbi alignment through states that are each visited, in order. */
public final class ViterbiAlignment {
  private ViterbiAlignment() {}

  /**
   * The frame at which each state starts, and then the number of frames. Empty if no path fits.
   *
   * @param scores each state's log-scores, starting at the first frame allowed for it. A state
   *     cannot occupy frames that it has no score for
   */
  public static int[] align(float[][] scores, int[] firsts, int frames) {
    boolean[][] entered = new boolean[scores.length][];
    double[] before = {0};
    int beforeFirst = -1;
    for (int s = 0; s < scores.length; s++) {
      double[] totals = new double[scores[s].length];
      entered[s] = new boolean[totals.length];
      for (int n = 0; n < totals.length; n++) {
        int at = firsts[s] + n - 1 - beforeFirst;
        double entering = at >= 0 && at < before.length ? before[at] : Double.NEGATIVE_INFINITY;
        entered[s][n] = n == 0 || entering > totals[n - 1];
        totals[n] = scores[s][n] + (entered[s][n] ? entering : totals[n - 1]);
      }
      before = totals;
      beforeFirst = firsts[s];
    }
    int last = frames - 1 - beforeFirst;
    if (last < 0 || last >= before.length || before[last] == Double.NEGATIVE_INFINITY) {
      return new int[0];
    }
    int[] starts = new int[scores.length + 1];
    starts[scores.length] = frames;
    for (int s = scores.length - 1; s >= 0; s--) {
      starts[s] = starts[s + 1] - 1;
      while (!entered[s][starts[s] - firsts[s]]) {
        starts[s]--;
      }
    }
    return starts;
  }
}
