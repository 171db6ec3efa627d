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

/** The search half of {@code benchmarks/speed}: grows one index, and measures it at each size. */
final class ScaleBenchmark {
  private static final int RECORDING_FRAMES = 1800 * FrameSpan.FRAMES_PER_SECOND;

  private final Path folder;
  private final Recombiner recombiner;
  private final double spokenShare;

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
    spokenShare =
        utterances.stream().mapToDouble(u -> u.speech().frames()).sum()
            / FrameSpan.FRAMES_PER_SECOND
            / seconds;
  }

  /**
   * Takes the index to grow, which holds a set's own recordings; an index of other speech to
   * recombine; the set's folder; a file of queries to warm up with; and the sizes in hours.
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
        double bytesASecond =
            queries.scannedColumns
                * seconds
                * scale.spokenShare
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
            Table.percent(bytesASecond / bandwidth, 1),
            Table.percent(namesFound(set, searcher), 0));
      }
    }
    System.out.println(
        table
            + "\nMemory bandwidth, reading on all cores: "
            + Table.fixed(bandwidth / 1e9, 1)
            + " GB/s");
  }

  /** Returns the seconds that each new hour took, or not a number if none was needed. */
  private double growTo(double hours) throws IOException {
    int held;
    try (var index = SpeechIndex.open(folder);
        Snapshot snapshot = index.snapshot()) {
      held = (int) (seconds(snapshot) * FrameSpan.FRAMES_PER_SECOND / RECORDING_FRAMES);
    }
    int wanted = (int) (hours * 3600 * FrameSpan.FRAMES_PER_SECOND / RECORDING_FRAMES);
    long began = System.nanoTime();
    try (var filling = new SyntheticIndexWriter(folder)) {
      IntStream.range(held, wanted).parallel().forEach(n -> add(filling, n));
    }
    return wanted - held < 2
        ? Double.NaN
        : (System.nanoTime() - began) / 1e9 / (hours * (wanted - held) / wanted);
  }

  private void add(SyntheticIndexWriter filling, int number) {
    try {
      filling.add(
          "made-up-" + number,
          recombiner.recording(RECORDING_FRAMES, spokenShare, new SplittableRandom(number)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The share of the set's occurrences of unlisted words that are among their query's top 20. */
  private static double namesFound(Path set, Searcher searcher) throws IOException {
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

  /** The best of some passes over more memory than a cache holds, in bytes a second. */
  private static double bandwidth() {
    long[][] blocks = new long[2048][1 << 14];
    double best = 0;
    for (int pass = 0; pass < 12; pass++) {
      Arrays.stream(blocks).forEach(block -> block[0]++);
      long began = System.nanoTime();
      long sum = Arrays.stream(blocks).parallel().mapToLong(ScaleBenchmark::sum).sum();
      best =
          Math.max(
              best, sum / (pass + 1.0) * (1 << 17) * 1e9 / (double) (System.nanoTime() - began));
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
