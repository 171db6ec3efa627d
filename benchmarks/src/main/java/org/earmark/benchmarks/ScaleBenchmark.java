package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.store.IndexFolder;
import org.earmark.indexer.store.RecordingWriter;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.search.train.KeywordSampler;
import org.earmark.search.train.LabelledIndex;
import org.earmark.spotter.FrameSpan;

/**
 * The program behind {@code benchmarks/scale}. It puts a speech set into synthetic archives of
 * several sizes, and measures the speed and the accuracy of searches there.
 */
final class ScaleBenchmark {
  private static final SearchOptions TOP = SearchOptions.DEFAULTS.withLimit(20);

  private final SyntheticArchive archive;
  private final List<String> otherQueries;
  private final double bandwidth = bandwidth();
  private final Table table =
      new Table(
          "Hours",
          "Text",
          "Size an hour",
          "Query, median",
          "95th percentile",
          "Faster than a full scan",
          "Full scan, × real time",
          "Of the memory bandwidth",
          "Found, against the set alone",
          "Unlisted words",
          "ECE",
          "Likely hits that are right");

  private ScaleBenchmark(SyntheticArchive archive, List<String> otherQueries) {
    this.archive = archive;
    this.otherQueries = otherQueries;
  }

  /**
   * Takes an index of transcribed speech to recombine; the folder for the archives; a set after its
   * first pass and after its second; another set's queries, which warm up the JVM and stand for
   * absent words; and the sizes in hours.
   */
  public static void main(String[] args) throws IOException {
    var scale =
        new ScaleBenchmark(
            new SyntheticArchive(Path.of(args[0])), Files.readAllLines(Path.of(args[3])));
    try (var opener = new OpenSets()) {
      List<OpenSets.OpenSet> passes = opener.open(args[2], /* withPhonemes= */ false);
      for (String hours : List.of(args).subList(4, args.length)) {
        Path folder = Path.of(args[1], "synthetic-" + hours);
        scale.archive.write(folder, Integer.parseInt(hours));
        for (OpenSets.OpenSet set : passes) {
          scale.measure(folder, set);
        }
      }
    }
    System.out.println(
        scale.table
            + "\nMemory bandwidth, reading on all cores: "
            + Table.fixed(scale.bandwidth / 1e9, 1)
            + " GB/s");
  }

  private void measure(Path folder, OpenSets.OpenSet set) throws IOException {
    SearchOptions options = set.isTranscribed() ? TOP : TOP.withoutText();
    Set<String> keywords = set.keywords();
    var alone = new ScaleAccuracy(set.index(), options, archive, keywords, Set.of());
    copy(set.index().snapshot(), folder, /* remove= */ false);
    try (var index = SpeechIndex.open(folder);
        Snapshot snapshot = index.snapshot()) {
      var queries =
          new QueryBenchmark(
              new Searcher(index),
              options,
              otherQueries,
              Files.readAllLines(set.folder().resolve("queries.txt")));
      var accuracy =
          new ScaleAccuracy(
              new LabelledIndex(snapshot, set.index().reference()),
              options,
              archive,
              keywords,
              KeywordSampler.keywordsOf(otherQueries));
      double seconds =
          snapshot.catalogue().recordings().stream().mapToDouble(Recording::seconds).sum();
      double scanSeconds = queries.scanMillis / 1000;
      double bytesPerSecond =
          queries.scannedColumns
              * seconds
              * archive.speechFraction
              * FrameSpan.FRAMES_PER_SECOND
              / 2
              / scanSeconds;
      table.row(
          Table.fixed(seconds / 3600, 0),
          set.isTranscribed() ? "Yes" : "No",
          Table.fixed(snapshot.bytes() / 1e6 / (seconds / 3600), 2) + " MB",
          Table.fixed(queries.millis.getPercentile(50), 0) + " ms",
          Table.fixed(queries.millis.getPercentile(95), 0) + " ms",
          Table.fixed(queries.scanMillis / queries.candidateMillis, 1) + "×",
          Table.fixed(seconds * queries.scans / scanSeconds / 1e6, 1) + " million",
          Table.percent(bytesPerSecond / bandwidth, 1),
          Table.percent(accuracy.found / (double) alone.found, 0),
          Table.percent(accuracy.foundUnlisted / (double) alone.foundUnlisted, 0),
          Table.fixed(accuracy.calibrations.error(), 3),
          Table.percent(
              accuracy.calibrations.likelyAndRight() / (double) accuracy.calibrations.likely(), 0));
    } finally {
      copy(set.index().snapshot(), folder, /* remove= */ true);
    }
  }

  /** Copies a set's recordings and spotters into an archive, or takes the recordings out again. */
  private static void copy(Snapshot set, Path folder, boolean remove) throws IOException {
    try (var writer =
        RecordingWriter.open(IndexFolder.existing(folder), folder, Duration.ofMinutes(1))) {
      writer.setHeader(set.header().inCurrentFormat());
      for (Recording recording : set.catalogue().recordings()) {
        if (remove) {
          writer.remove(recording);
        } else {
          writer.put(
              new RecordingWriter.Contents(
                  recording, set.storedIn(recording.id(), FrameSpan.ALL), Captions.NONE),
              () -> {});
        }
      }
      writer.commit();
    }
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
