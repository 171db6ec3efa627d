package org.earmark.webapp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.earmark.webapp.Site.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.management.ManagementFactory;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.earmark.acoustics.Sounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs many concurrent clients on loopback while a recording is reindexed repeatedly. */
class LoadTest {
  private static final int CLIENTS = 32;
  private static final int SECONDS = Integer.getInteger("earmark.load.seconds", 8);

  private final AtomicBoolean running = new AtomicBoolean(true);

  @Test
  void everyAnswerIsRightDuringIndexing(@TempDir Path folder) throws Exception {
    Path changing = Files.copy(Sounds.DASHWOOD, folder.resolve("changing.flac"));
    ExecutorService threads = Executors.newCachedThreadPool();
    try (var site =
        new Site(folder.resolve("index"), changing, Sounds.SAMPLES.resolve("synthetic"))) {
      String search = "/api/search?q=dashwood+OR+kelderwick&min_confidence=0.3";
      String clip = site.recordingOf("orchard") + "/clip?start=2&end=4";
      JsonNode hits = json(site.get(search)).get("hits");
      byte[] sound = site.get(clip).body();
      List<Future<Integer>> clients = new ArrayList<>();
      for (int n = 0; n < CLIENTS; n++) {
        clients.add(threads.submit(() -> runClient(site, search, hits, clip, sound)));
      }
      Future<Integer> indexer = threads.submit(() -> replace(site, changing));

      List<Long> heap = new ArrayList<>();
      for (int quarter = 0; quarter < 4; quarter++) {
        Thread.sleep(250L * SECONDS);
        ManagementFactory.getMemoryMXBean().gc();
        heap.add(ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1_000_000);
      }
      running.set(false);

      int requests = 0;
      for (Future<Integer> client : clients) {
        requests += client.get();
      }
      assertThat(hits).hasSize(4);
      assertThat(indexer.get()).isPositive();
      System.out.println(
          requests + " requests, " + indexer.get() + " replacements, live heap in MB " + heap);
    } finally {
      running.set(false);
      threads.shutdown();
    }
  }

  private int runClient(Site site, String search, JsonNode hits, String clip, byte[] sound)
      throws Exception {
    int requests = 0;
    do {
      HttpResponse<byte[]> answer = site.get(search);
      assertThat(answer.statusCode()).isEqualTo(200);
      assertThat((Object) json(answer).get("hits")).isEqualTo(hits);
      assertThat(Arrays.equals(site.get(clip).body(), sound)).as("the clip is the same").isTrue();
      requests += 2;
    } while (running.get());
    return requests;
  }

  private int replace(Site site, Path file) throws Exception {
    int times = 0;
    do {
      Files.setLastModifiedTime(file, FileTime.fromMillis(1000L * ++times));
      site.index(file);
    } while (running.get());
    return times;
  }
}
