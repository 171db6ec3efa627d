package org.earmark.indexer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultyDiskTest {
  private static final int RECORDINGS = 4;
  private static final int ROUNDS = 20;

  @TempDir Path folder;

  private Path archive;

  @BeforeEach
  void record() throws IOException {
    archive = folder.resolve("archive");
    Path first = IndexAssertions.record(archive.resolve("0.wav"));
    for (int n = 1; n < RECORDINGS; n++) {
      Files.copy(first, archive.resolve(n + ".wav"));
    }
  }

  @Test
  void aFullDiskLosesNothingThatWasReported() throws IOException {
    assertThat(failures((disk, random) -> disk.setMaxSizeInBytes(1 + random.nextInt(60_000))))
        .isGreaterThan(ROUNDS / 2);
  }

  @Test
  void writesThatFailAtRandomLoseNothingThatWasReported() throws IOException {
    assertThat(failures((disk, random) -> disk.setRandomIOExceptionRateOnOpen(0.02)))
        .isGreaterThan(ROUNDS / 2);
  }

  /** Indexes onto a faulty disk, cuts its power, and indexes again. Counts the runs that failed. */
  private int failures(BiConsumer<MockDirectoryWrapper, Random> fault) throws IOException {
    int failures = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      var disk = new MockDirectoryWrapper(new Random(seed), new ByteBuffersDirectory());
      disk.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
      fault.accept(disk, new Random(seed));
      Set<String> reported = ConcurrentHashMap.newKeySet();
      try {
        index(disk, reported);
      } catch (IOException e) {
        failures++;
      }
      disk.setMaxSizeInBytes(0);
      disk.setRandomIOExceptionRateOnOpen(0);
      disk.crash();
      disk.clearCrash();

      assertThat(
              DirectoryReader.indexExists(disk)
                  ? IndexAssertions.assertWhole(disk)
                  : Set.<String>of())
          .containsAll(reported);
      index(disk, reported);
      assertThat(IndexAssertions.assertWhole(disk)).hasSize(RECORDINGS);
    }
    return failures;
  }

  private void index(Directory disk, Set<String> reported) throws IOException {
    Directory staysOpen =
        new FilterDirectory(disk) {
          @Override
          public void close() {}
        };
    CrashTest.index(
        staysOpen,
        Files.createDirectories(folder.resolve("index")),
        archive,
        reported::add,
        () -> {});
  }
}
