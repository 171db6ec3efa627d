package org.earmark.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.format.IndexHeader;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.store.IndexFolder;
import org.earmark.indexer.store.RecordingWriter;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.spotter.FrameSpan;

/**
 * Measures searches with a filter that passes 1% of 100,000 short recordings, against the same
 * searches without one. The arguments are a folder for the synthetic index, which is kept, an index
 * of real speech, and a file of queries.
 */
public final class FilterBenchmark {
  private static final int RECORDINGS = 100_000;

  /** Each filter has this many values, and each value passes as many recordings as any other. */
  private static final int GROUPS = 100;

  private static final int MAX_FRAMES = 3 * FrameSpan.FRAMES_PER_SECOND;
  private static final int FIRST_YEAR = 1920;
  private static final int ROUNDS = 3;

  private FilterBenchmark() {}

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    if (!Files.exists(folder)) {
      build(folder, Path.of(args[1]));
    }
    List<String> queries =
        Files.readAllLines(Path.of(args[2])).stream()
            .limit(GROUPS)
            .map(q -> '"' + q + '"')
            .toList();
    Map<String, IntFunction<String>> filters = new LinkedHashMap<>();
    filters.put("None", n -> "");
    filters.put("A word", n -> " speaker:" + n);
    filters.put("A range of numbers", n -> " tape:[" + 10 * n + " TO " + (10 * n + 9) + "]");
    filters.put(
        "A range of dates", n -> " date:[%1$d-01-01 TO %1$d-12-31]".formatted(FIRST_YEAR + n));
    filters.put("A pattern", n -> " path:box-" + n + "/*");
    var table = new Table("Filter", "CPU, mean (ms)", "Clock, mean (ms)");
    try (var index = SpeechIndex.open(folder)) {
      // The earlier rounds warm up the compiler.
      for (int round = 1; round <= ROUNDS; round++) {
        for (var filter : filters.entrySet()) {
          long cpu = cpuNanos();
          long clock = System.nanoTime();
          for (int n = 0; n < queries.size(); n++) {
            String query = queries.get(n) + filter.getValue().apply((n + round) % GROUPS);
            new Searcher(index).search(query, SearchOptions.DEFAULTS);
          }
          if (round == ROUNDS) {
            table.row(
                filter.getKey(),
                Table.fixed((cpuNanos() - cpu) / 1e6 / queries.size(), 1),
                Table.fixed((System.nanoTime() - clock) / 1e6 / queries.size(), 1));
          }
        }
      }
    }
    System.out.print(table);
  }

  /** Each recording is one short utterance of the source. The groups are spread over the index. */
  private static void build(Path folder, Path source) throws IOException {
    List<Utterance> speech = new ArrayList<>();
    IndexHeader header;
    try (var index = SpeechIndex.open(source);
        Snapshot snapshot = index.snapshot()) {
      header = snapshot.header().inCurrentFormat();
      for (Recording recording : snapshot.catalogue().recordings()) {
        speech.addAll(snapshot.utterancesIn(recording.id(), FrameSpan.ALL));
      }
    }
    speech.removeIf(utterance -> utterance.speech().frames() > MAX_FRAMES);
    var random = new SplittableRandom(1);
    try (var writer =
        RecordingWriter.open(IndexFolder.existingOrNew(folder), folder, Duration.ofSeconds(10))) {
      writer.setHeader(header);
      for (int n = 0; n < RECORDINGS; n++) {
        var utterance = new Utterance(0, 0, speech.get(random.nextInt(speech.size())).speech());
        writer.put(
            new RecordingWriter.Contents(
                recording(n, utterance.span().endSeconds(), random),
                List.of(StoredUtterance.of(utterance)),
                Captions.NONE),
            () -> {});
      }
      writer.commit();
    }
  }

  private static Recording recording(int number, double seconds, SplittableRandom random) {
    int group = number % GROUPS;
    String name = "box-" + group + "/" + number + ".wav";
    String uri = "file:///made-up/" + name;
    Map<String, String> columns =
        Map.of(
            "speaker", "Speaker " + group,
            "tape", Integer.toString(10 * group + random.nextInt(10)),
            "date", LocalDate.ofYearDay(FIRST_YEAR + group, 1 + random.nextInt(365)).toString());
    var source =
        new Recording.Source(uri, new Recording.Stamp(0, 0), seconds, 1, Map.of(), List.of());
    return new Recording(Recording.idOf(uri), name, source, columns, "");
  }

  private static long cpuNanos() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime();
  }
}
