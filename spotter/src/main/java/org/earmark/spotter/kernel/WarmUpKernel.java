package org.earmark.spotter.kernel;

import java.util.function.Supplier;

/**
 * The scalar kernel until there has been work enough, and then the SIMD one. Vector code crawls
 * until it is compiled, which takes longer than all of a search of a small index.
 */
public final class WarmUpKernel implements Kernel {
  /** About a fifth of a second for the scalar kernel. */
  private static final long SCALAR_CELLS = 100_000_000;

  private final Supplier<Kernel> faster;
  private final Kernel scalar = new ScalarKernel();
  private volatile Kernel current = scalar;

  /** Threads may lose each other's counts, which only puts the change off a little. */
  private long cells;

  public WarmUpKernel(Supplier<Kernel> faster) {
    this.faster = faster;
  }

  @Override
  public void findPaths(Lanes lanes) {
    after(4L * Lanes.COUNT * lanes.states * lanes.longest()).findPaths(lanes);
  }

  @Override
  public void findTotals(Lanes lanes, int eighths) {
    after(2L * Lanes.COUNT * lanes.states * lanes.longest()).findTotals(lanes, eighths);
  }

  @Override
  public void maxPlus(int[] rows, int stride, int[] offsets, int[] out, int count) {
    after((long) offsets.length * count).maxPlus(rows, stride, offsets, out, count);
  }

  @Override
  public void addSegment(
      SegmentScores own, int frames, int[] arrivals, int count, int[] out, int at, int floor) {
    current.addSegment(own, frames, arrivals, count, out, at, floor);
  }

  /** The kernel to use once so much more work is counted. */
  public Kernel after(long work) {
    if (cells <= SCALAR_CELLS) {
      cells += work;
      if (cells > SCALAR_CELLS) {
        current = faster.get();
      }
    }
    return current;
  }
}
