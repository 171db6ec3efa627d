package org.earmark.indexer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.earmark.indexer.crawl.FileCrawler;
import org.earmark.indexer.job.IndexingCounts;
import org.earmark.indexer.store.IndexFolder;
import org.earmark.indexer.store.RecordingWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(600)
class CrashTest {
  private static final int KILLS = Integer.getInteger("earmark.kills", 50);

  @TempDir Path folder;

  /** The process that is killed. It commits after each recording, so that many kills hit one. */
  static final class Victim {
    public static void main(String[] arguments) throws IOException {
      Path index = Path.of(arguments[1]);
      index(
          IndexFolder.existingOrNew(index),
          index,
          Path.of(arguments[0]),
          System.out::println,
          () -> System.out.println("."));
    }
  }

  /** Reports the name of each recording that is done. */
  static void index(
      Directory directory, Path index, Path archive, Consumer<String> done, Runnable progress)
      throws IOException {
    var counts =
        new IndexingCounts(
            new IndexListener() {
              @Override
              public void progress(long doneBytes, long totalBytes) {
                progress.run();
              }

              @Override
              public void done(Path file) {
                done.accept(file.getFileName().toString());
              }
            });
    try (var writer = RecordingWriter.open(directory, index, Duration.ZERO)) {
      new Indexer(index)
          .index(
              writer,
              FileCrawler.of(List.of(archive), Optional.of(index), counts::failed),
              entry -> false,
              2,
              counts);
      writer.commit();
    }
  }

  @Test
  void afterEachKillTheIndexHoldsWholeRecordingsAndAllThatWereReported() throws Exception {
    Path original = IndexAssertions.record(folder.resolve("original.wav"));
    Path archive = Files.createDirectory(folder.resolve("archive"));
    Path index = folder.resolve("index");
    new Indexer(index).index(List.of(), 1, new IndexListener() {});
    var random = new Random(1);
    Set<String> reported = new HashSet<>();
    Set<String> held = Set.of();
    int files = 0;
    int killed = 0;
    while (killed < KILLS) {
      while (files < held.size() + 12) {
        Files.copy(original, archive.resolve(files++ + ".wav"));
      }
      Files.setLastModifiedTime(
          archive.resolve(random.nextInt(files) + ".wav"),
          FileTime.fromMillis(1000L * random.nextInt(1_000_000)));
      killed += kill(archive, index, random, reported) ? 1 : 0;
      try (Directory directory = FSDirectory.open(index)) {
        Set<String> before = held;
        held = IndexAssertions.assertWhole(directory);
        assertThat(held).containsAll(reported).containsAll(before);
      }
    }

    Indexer.Summary rest = new Indexer(index).index(List.of(archive), 2, new IndexListener() {});

    assertThat(reported).isNotEmpty();
    assertThat(rest.unchanged() + rest.indexed()).isEqualTo(files);
    assertThat(new Upkeep(index).check()).isEmpty();
  }

  /**
   * Kills the process a few milliseconds after it has printed a few lines. Returns false if it had
   * already ended.
   */
  private boolean kill(Path archive, Path index, Random random, Set<String> reported)
      throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process victim =
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")),
                "-cp",
                System.getProperty("java.class.path"),
                Victim.class.getName(),
                archive.toString(),
                index.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (BufferedReader lines = victim.inputReader(UTF_8)) {
      for (int n = random.nextInt(12); n > 0; n--) {
        reported.add(String.valueOf(lines.readLine()));
      }
      Thread.sleep(random.nextInt(reported.isEmpty() ? 500 : 80));
      // Unlike Process.destroyForcibly, this leaves the pipe open for the last lines.
      victim.toHandle().destroyForcibly();
      lines.lines().forEach(reported::add);
    }
    reported.removeIf(line -> !line.endsWith(".wav"));
    int status = victim.waitFor();
    IOUtils.rm(folder.resolve("tmp"));
    assertThat(status).as("exit status").isIn(0, 137);
    return status != 0;
  }
}
