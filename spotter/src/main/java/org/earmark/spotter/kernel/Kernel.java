package org.earmark.spotter.kernel;

/**
 * The inner loops of a search, in exact integers, so that the SIMD and the scalar implementations
 * agree.
 *
 * <p>A filler pass is one Viterbi pass through filler, keyword, filler (Silaghi, Eq. 8), for many
 * windows at once. Taking ε from every frame's cost changes no path's rank and makes the filler
 * free, so the filler states need no storage: the paper's total is this one's plus ε · N.
 */
public interface Kernel {
  WarmUpKernel PREFERRED = new WarmUpKernel(Kernel::fastest);

  /**
   * The padding that arrays need: a kernel may read and write this many elements past the requested
   * range.
   */
  int SLACK = 32;

  /** Adding this rounds a float below 2²² into its last bits. Java 17 has no SIMD conversion. */
  float ROUNDER = 3 << 22;

  /** A filler pass that finds each lane's total and path, with that lane's own ε. */
  void findPaths(Lanes lanes);

  /**
   * A filler pass that only decides, with one ε for all lanes, in eighths of a cost unit. It
   * returns a bit for each lane, which is set if a total of zero or less can be had. The SIMD
   * kernel also sets it if a part of the keyword matches so well that 16 bits cannot hold its
   * total.
   */
  int decide(DecisionLanes lanes, int eighths);

  /**
   * {@code out[t]} is the greatest {@code rows[e · stride + t] + offsets[e]}, for t below count.
   */
  void maxPlus(int[] rows, int stride, int[] offsets, int[] out, int count);

  /**
   * For each start below count, adds the entry score there to the score of a phoneme that starts
   * there and lasts the given frames. The sum goes to {@code out[at + start]}, and is never below
   * the floor.
   */
  void addSegment(
      SegmentScores segment,
      int frames,
      int[] entryScores,
      int count,
      int[] out,
      int at,
      int floor);

  /** The SIMD kernel, which is compiled apart because it needs an incubating module. */
  static Kernel vector() {
    try {
      return Class.forName("org.earmark.spotter.kernel.VectorKernel")
          .asSubclass(Kernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the SIMD kernel cannot run here", e);
    }
  }

  /** The SIMD kernel where the JVM has the Vector API, unless {@code -Dearmark.simd=false}. */
  static Kernel fastest() {
    if ("false".equals(System.getProperty("earmark.simd"))) {
      return new ScalarKernel();
    }
    String reason = "start Java with --add-modules jdk.incubator.vector";
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
      try {
        return vector();
      } catch (IllegalStateException | LinkageError e) {
        reason = e.toString();
      }
    }
    System.getLogger(Kernel.class.getName())
        .log(System.Logger.Level.WARNING, "Searching without SIMD, which is slower: " + reason);
    return new ScalarKernel();
  }
}
