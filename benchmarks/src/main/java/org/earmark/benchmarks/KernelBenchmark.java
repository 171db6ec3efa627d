package org.earmark.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.earmark.spotter.FastPass;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.kernel.Kernel;
import org.earmark.spotter.kernel.Lanes;
import org.earmark.spotter.kernel.ScalarKernel;
import org.earmark.spotter.kernel.ScanPattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** JMH benchmarks that compare the scalar and the SIMD kernel of the fast pass. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class KernelBenchmark {
  private static final int PHONEMES = 8;
  private static final int WINDOWS = 1024;
  private static final FrameSpan WINDOW = new FrameSpan(0, 250);

  @Param({"scalar", "simd"})
  public String kernel;

  private Kernel implementation;
  private Pronunciation keyword;
  private Lanes lanes;
  private final List<Posteriorgram> windows = new ArrayList<>();

  @Setup
  public void setUp() {
    implementation = kernel.equals("simd") ? Kernel.vector() : new ScalarKernel();
    keyword = new Pronunciation(List.of(Phoneme.ALL.subList(1, 1 + PHONEMES)), 1, false);
    var random = new Random(0);
    for (int n = 0; n < WINDOWS; n++) {
      windows.add(randomPhonemes(random));
    }
    lanes = new Lanes(ScanPattern.of(keyword));
    lanes.fill(
        windows.stream()
            .limit(Lanes.COUNT)
            .map(w -> new Lanes.Window(0, columns(w), WINDOW))
            .toList());
    Arrays.fill(lanes.numerator, FastPass.WORST_COST);
    Arrays.fill(lanes.denominator, 1);
  }

  /** Times one Viterbi pass over 16 windows of five seconds. */
  @Benchmark
  public int onePass() {
    implementation.findPaths(lanes);
    return lanes.total[0];
  }

  /**
   * Times the complete fast pass (DFR, then SFR) over 1.4 hours of speech, including the
   * transposition of the input that both kernels need.
   */
  @Benchmark
  public List<FastPass.Match> wholeFastPass() {
    var fastPass = new FastPass(ScanPattern.of(keyword), 100, implementation);
    for (int n = 0; n < WINDOWS; n++) {
      fastPass.offer(n, windows.get(n), WINDOW);
    }
    return fastPass.best();
  }

  /**
   * Makes a posteriorgram in which one phoneme is much more likely than the rest, and changes about
   * every four frames.
   */
  private static Posteriorgram randomPhonemes(Random random) {
    List<float[]> rows = new ArrayList<>();
    int phoneme = 0;
    for (int t = 0; t < WINDOW.length(); t++) {
      phoneme = random.nextInt(4) == 0 ? random.nextInt(Phoneme.ALL.size()) : phoneme;
      float[] row = new float[Posteriorgram.COLUMNS];
      for (int column = 0; column < row.length; column++) {
        row[column] = column == phoneme ? -random.nextFloat() : -3 - 7 * random.nextFloat();
      }
      rows.add(row);
    }
    return Posteriorgram.quantise(rows);
  }

  private static byte[][] columns(Posteriorgram confidences) {
    return IntStream.range(0, Posteriorgram.COLUMNS)
        .mapToObj(confidences::packed)
        .toArray(byte[][]::new);
  }
}
