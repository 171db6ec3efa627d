package org.earmark.spotter.kernel;

import java.util.function.Supplier;

/**
 * Uses the scalar kernel until enough work has been done, and then the SIMD one. Vector API code is
 * very slow until the JIT compiles it, which takes longer than a whole search of a small index.
 */
public final class WarmUpKernel implements Kernel {
  /** About a fifth of a second for the scalar kernel. */
  private static final long SCALAR_CELLS = 100_000_000;

  private final Supplier<Kernel> faster;
  private final Kernel scalar = new ScalarKernel();
  private volatile Kernel current = scalar;

  /**
   * The work done so far. Concurrent updates may be lost, which only delays the switch slightly.
   */
  private long cells;

  public WarmUpKernel(Supplier<Kernel> faster) {
    this.faster = faster;
  }

  @Override
  public void findPaths(Lanes lanes) {
    after(4L * Lanes.COUNT * lanes.states * lanes.longest()).findPaths(lanes);
  }

  @Override
  public int decide(DecisionLanes lanes, int eighths) {
    return after(2L * Lanes.COUNT * lanes.pattern.states() * lanes.longest())
        .decide(lanes, eighths);
  }

  @Override
  public void maxPlus(int[] rows, int stride, int[] offsets, int[] out, int count) {
    after((long) offsets.length * count).maxPlus(rows, stride, offsets, out, count);
  }

  @Override
  public void addSegment(
      SegmentScores segment,
      int frames,
      int[] entryScores,
      int count,
      int[] out,
      int at,
      int floor) {
    current.addSegment(segment, frames, entryScores, count, out, at, floor);
  }

  /** Counts more work, and returns the kernel to do it with. */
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
