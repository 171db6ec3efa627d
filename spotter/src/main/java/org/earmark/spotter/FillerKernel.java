package org.earmark.spotter;

/**
 * One Viterbi pass through filler, keyword, filler (Silaghi, Eq. 8), for many windows at once.
 *
 * <p>Taking ε from every frame's cost changes no path's rank and makes the filler free, so the
 * filler states need no storage: the paper's total is this one's plus ε · N.
 */
interface FillerKernel {
  /** The SIMD kernel where the JVM has the Vector API, unless {@code -Dearmark.simd=false}. */
  FillerKernel PREFERRED = choose();

  void run(Lanes lanes);

  /** The SIMD kernel, which is compiled apart because it needs an incubating module. */
  static FillerKernel vector() {
    try {
      return Class.forName("org.earmark.spotter.VectorKernel")
          .asSubclass(FillerKernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the SIMD kernel cannot run here", e);
    }
  }

  private static FillerKernel choose() {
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
    System.getLogger(FillerKernel.class.getName())
        .log(System.Logger.Level.WARNING, "Searching without SIMD, which is slower: " + reason);
    return new ScalarKernel();
  }
}
