package org.earmark.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.earmark.acoustics.Utterance;
import org.earmark.evaluation.Outcome;
import org.earmark.evaluation.Reference;
import org.earmark.evaluation.Results;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.spotter.FrameSpan;

/**
 * The search part of {@code benchmarks/speed}. It grows one index with synthetic recordings, and
 * measures search speed and accuracy at each size.
 */
final class ScaleBenchmark {
  private static final int RECORDING_FRAMES = 1800 * FrameSpan.FRAMES_PER_SECOND;

  private final Path folder;
  private final Recombiner recombiner;
  private final double speechFraction;

  private ScaleBenchmark(Path folder, Path source) throws IOException {
    this.folder = folder;
    List<Utterance> utterances = new ArrayList<>();
    double seconds = 0;
    try (var index = SpeechIndex.open(source);
        Snapshot snapshot = index.snapshot()) {
      for (Recording recording : snapshot.catalogue().recordings()) {
        utterances.addAll(
            snapshot.utterancesIn(recording.id(), new FrameSpan(0, Integer.MAX_VALUE)));
        seconds += recording.seconds();
      }
    }
    recombiner = new Recombiner(utterances);
    speechFraction =
        utterances.stream().mapToDouble(u -> u.speech().frames()).sum()
            / FrameSpan.FRAMES_PER_SECOND
            / seconds;
  }

  /**
   * The arguments are the index to grow, which already holds a speech set's recordings; an index of
   * other speech to recombine; the set's folder; a file of warm-up queries; and the sizes to
   * measure, in hours.
   */
  public static void main(String[] args) throws IOException {
    var scale = new ScaleBenchmark(Path.of(args[0]), Path.of(args[1]));
    Path set = Path.of(args[2]);
    double bandwidth = bandwidth();
    var table =
        new Table(
            "Hours",
            "Writing an hour",
            "Size an hour",
            "Query, median",
            "95th percentile",
            "Faster than a full scan",
            "Its top 20 kept",
            "Of its summed confidence",
            "Full scan, × real time",
            "Of the memory bandwidth",
            "Real names found");
    for (String hours : List.of(args).subList(4, args.length)) {
      double writing = scale.growTo(Double.parseDouble(hours));
      try (var index = SpeechIndex.open(scale.folder);
          Snapshot snapshot = index.snapshot()) {
        var searcher = new Searcher(index);
        var queries =
            new QueryBenchmark(
                searcher,
                Files.readAllLines(Path.of(args[3])),
                Files.readAllLines(set.resolve("queries.txt")));
        double seconds = seconds(snapshot);
        double scanSeconds = queries.scanMillis / 1000;
        double bytesPerSecond =
            queries.scannedColumns
                * seconds
                * scale.speechFraction
                * FrameSpan.FRAMES_PER_SECOND
                / 2
                / scanSeconds;
        table.row(
            Table.fixed(seconds / 3600, 0),
            Double.isNaN(writing) ? "" : Table.fixed(writing, 2) + " s",
            Table.fixed(snapshot.bytes() / 1e6 / (seconds / 3600), 2) + " MB",
            Table.fixed(queries.millis.getPercentile(50), 0) + " ms",
            Table.fixed(queries.millis.getPercentile(95), 0) + " ms",
            Table.fixed(queries.scanMillis / queries.candidateMillis, 1) + "×",
            Table.percent(queries.keptHits / (double) queries.scanHits, 1),
            Table.percent(queries.candidateConfidence / queries.scanConfidence, 1),
            Table.fixed(seconds * queries.scans / scanSeconds / 1e6, 1) + " million",
            Table.percent(bytesPerSecond / bandwidth, 1),
            Table.percent(oovRecall(set, searcher), 0));
      }
    }
    System.out.println(
        table
            + "\nMemory bandwidth, reading on all cores: "
            + Table.fixed(bandwidth / 1e9, 1)
            + " GB/s");
  }

  /**
   * Grows the index to the given size. Returns the seconds that writing took per added hour, or NaN
   * if fewer than two recordings had to be added.
   */
  private double growTo(double hours) throws IOException {
    int existing;
    try (var index = SpeechIndex.open(folder);
        Snapshot snapshot = index.snapshot()) {
      existing = (int) (seconds(snapshot) * FrameSpan.FRAMES_PER_SECOND / RECORDING_FRAMES);
    }
    int wanted = (int) (hours * 3600 * FrameSpan.FRAMES_PER_SECOND / RECORDING_FRAMES);
    long startNanos = System.nanoTime();
    try (var writer = new SyntheticIndexWriter(folder)) {
      IntStream.range(existing, wanted).parallel().forEach(n -> add(writer, n));
    }
    return wanted - existing < 2
        ? Double.NaN
        : (System.nanoTime() - startNanos) / 1e9 / (hours * (wanted - existing) / wanted);
  }

  private void add(SyntheticIndexWriter writer, int number) {
    try {
      writer.add(
          "made-up-" + number,
          recombiner.recording(RECORDING_FRAMES, speechFraction, new SplittableRandom(number)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns the recall of the set's out-of-vocabulary keywords (the group {@code unlisted}),
   * counting the top 20 hits of each query.
   */
  private static double oovRecall(Path set, Searcher searcher) throws IOException {
    Outcome outcome =
        Outcome.of(
            "learned",
            Reference.ofSet(set, UTF_8).only("unlisted"),
            searcher,
            SearchOptions.DEFAULTS.withLimit(20).withMinConfidence(0),
            /* search= */ true,
            System.err::println);
    return new ObjectMapper()
        .readTree(new Results(List.of(outcome)).json())
        .at("/runs/learned/all/Recall")
        .asDouble();
  }

  private static double seconds(Snapshot snapshot) throws IOException {
    return snapshot.catalogue().recordings().stream().mapToDouble(Recording::seconds).sum();
  }

  /**
   * Measures memory read bandwidth in bytes per second, as the best of several passes over more
   * memory than the processor's caches hold.
   */
  private static double bandwidth() {
    long[][] blocks = new long[2048][1 << 14];
    double best = 0;
    for (int pass = 0; pass < 12; pass++) {
      Arrays.stream(blocks).forEach(block -> block[0]++);
      long startNanos = System.nanoTime();
      long sum = Arrays.stream(blocks).parallel().mapToLong(ScaleBenchmark::sum).sum();
      best =
          Math.max(
              best,
              sum / (pass + 1.0) * (1 << 17) * 1e9 / (double) (System.nanoTime() - startNanos));
    }
    return best;
  }

  private static long sum(long[] block) {
    long sum = 0;
    for (long value : block) {
      sum += value;
    }
    return sum;
  }
}
