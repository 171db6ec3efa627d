package org.earmark.spotter.kernel;

/** What a phoneme scores over any span, in the form that a {@link Kernel} adds up. */
public abstract class SegmentScores {
  /**
   * The scores for starting and for ending at each frame boundary. A sum over the phoneme's frames
   * is included as a running total: subtracted at the start and added at the end.
   */
  public final float[] starts;

  public final float[] ends;

  /**
   * At each frame boundary, the running total of the terms that are averaged over the phoneme's
   * frames.
   */
  public final float[] averaged;

  /** The start scores for a phoneme that lasts a single frame. */
  public final float[] singleFrameStarts;

  protected SegmentScores(int frames) {
    starts = new float[frames + Kernel.SLACK];
    ends = new float[frames + Kernel.SLACK];
    averaged = new float[frames + Kernel.SLACK];
    singleFrameStarts = new float[frames + Kernel.SLACK];
  }

  /** The part of the score that depends only on the number of frames. */
  public abstract float durationScore(int frames);
}
