package org.earmark.spotter.kernel;

/** What a phoneme scores over any span, in the form that a {@link Kernel} adds up. */
public abstract class SegmentScores {
  /** By edge. A sum over frames is in these two, as the difference of a running total. */
  public final float[] starts;

  public final float[] ends;

  /** By edge, the running total of what is averaged over the phoneme's frames. */
  public final float[] averaged;

  /** The starts of a phoneme that has one frame alone. */
  public final float[] startsAlone;

  protected SegmentScores(int frames) {
    starts = new float[frames + Kernel.SLACK];
    ends = new float[frames + Kernel.SLACK];
    averaged = new float[frames + Kernel.SLACK];
    startsAlone = new float[frames + Kernel.SLACK];
  }

  /** The part of the score that depends only on the number of frames. */
  public abstract float ofDuration(int frames);
}
