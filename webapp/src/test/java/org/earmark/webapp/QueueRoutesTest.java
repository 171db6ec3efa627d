package org.earmark.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.Searcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class QueueRoutesTest {
  @TempDir Path folder;

  @Test
  void waitingUploadsCanBeReorderedAndCancelledAndOneRemovedForGood() throws Exception {
    try (var site = new Site(folder, Sounds.DASHWOOD)) {
      steer(site, "'pause', 'pass': 'indexing'");
      for (String name : List.of("x.mp4", "y.mp4", "z.mp4")) {
        site.post("/api/recordings?name=" + name, Files.readAllBytes(Site.VIDEO));
      }
      steer(site, "'first', 'job': 3");
      assertThat(steer(site, "'cancel', 'job': 1").at("/indexing/jobs").findValuesAsText("name"))
          .containsExactly("z.mp4", "y.mp4");
      steer(site, "'resume', 'pass': 'indexing'");
      await(site, "/indexing/total", 0);
      Site.assertProblem(
          site.call("POST", "/api/queue", "{'action': 'cancel', 'job': 2}"), 409, "not waiting");

      String id = site.idOf("y.mp4");
      String collection =
          "/api/collections/"
              + Site.json(
                      site.call(
                          "POST",
                          "/api/collections",
                          "{'name': 'a', 'items': [{'recording_id': '"
                              + id
                              + "', 'start': 0, 'end': 1}]}"))
                  .get("id")
                  .asText();
      site.call("DELETE", "/api/recordings/" + id);
      site.post("/api/recordings?name=w.mp4", Files.readAllBytes(Site.VIDEO));
      await(site, "/indexing/total", 0);

      assertThat(site.read("/api/recordings?name=mp4").findValuesAsText("name"))
          .containsExactly("w.mp4", "z.mp4");
      assertThat(folder.resolve("uploads/.removed/y.mp4")).hasSameBinaryContentAs(Site.VIDEO);
      assertThat(
              Site.json(site.call("PUT", collection, site.read(collection)))
                  .at("/items/0/missing")
                  .asBoolean())
          .isTrue();
      Site.assertProblem(
          site.get(collection + "/export?format=wav"), 404, "y.mp4 is no longer in the index");
    }
  }

  @Test
  void aRecordingThatIsPutFirstIsTranscribedAloneOnceThePauseEnds() throws Exception {
    try (var site = new Site(folder, Sounds.DASHWOOD, Sounds.SELFISH)) {
      steer(site, "'pause', 'pass': 'transcription'");
      JsonNode waiting =
          steer(site, "'first', 'recording_id': '" + site.idOf("0890") + "'")
              .at("/transcription/recordings");
      assertThat(waiting)
          .map(recording -> recording.get("first").asBoolean())
          .containsExactly(true, false);
      assertThat(waiting.at("/0/name").asText()).contains("0890");

      steer(site, "'resume', 'pass': 'transcription'");
      await(site, "/transcription/total", 1);
      await(site, "/transcription/running", 0);

      assertThat(site.firstHit("selfish").get("context").asText()).isEqualTo("tick");
      assertThat(site.firstHit("dashwood").get("context").asText()).isEmpty();
    }
  }

  @Test
  void aFailureOfTheServerIsLoggedWithItsCause() throws Exception {
    List<LogRecord> logged = new CopyOnWriteArrayList<>();
    Logger log = Logger.getLogger(WebServer.class.getName());
    log.setFilter(entry -> !logged.add(entry));
    var cause = new IOException("the lexicon's disk has gone");
    try (var site =
        new Site(
            folder,
            ServerOptions.DEFAULTS.withLexicon(
                () -> {
                  throw cause;
                }),
            Site.VIDEO)) {
      Site.assertProblem(site.get("/api/search?q=dashwood"), 500, "disk has gone");
      Site.assertProblem(site.get("/api/recordings/none"), 404, "no recording");
    } finally {
      log.setFilter(null);
    }

    assertThat(logged)
        .singleElement()
        .satisfies(
            entry -> {
              assertThat(entry.getMessage()).contains("GET /api/search");
              assertThat(entry.getThrown()).isSameAs(cause);
            });
  }

  @Test
  void anUploadedTranscriptGoesWithItsRecording() throws Exception {
    try (var site = new Site(folder, Site.VIDEO)) {
      site.post("/api/recordings?name=Talk.flac", Files.readAllBytes(Sounds.DASHWOOD));
      site.post(
          "/api/recordings?name=talk.en.transcript",
          "And Mr. John Dashwood had then leisure".getBytes(UTF_8));
      await(site, "/indexing/total", 0);

      assertThat(site.firstHit("leisure").get("context").asText()).contains("John Dashwood");
      assertThat(site.read("/api/failures").get("failures")).isEmpty();
    }
  }

  @Test
  void aServerOfAnotherStoreReadsAndSaysWhatItCannotKeep() throws Exception {
    new Indexer(folder).index(List.of(Site.VIDEO), 1, new IndexListener() {});
    var remote =
        new Indexer(
            "the collection",
            () -> {
              throw new IOException("nothing should be written");
            });
    try (var index = SpeechIndex.open(folder);
        var site =
            new Site(
                WebServer.start(
                    new Searcher(index),
                    folder.resolve("uploads"),
                    remote,
                    ServerOptions.DEFAULTS.withPort(0)),
                remote)) {
      String recording = "/api/recordings/" + site.idOf("video");

      assertThat(site.read(recording + "/transcript").get("passages")).isNotEmpty();
      assertThat(site.read("/api/notes").get("notes")).isEmpty();
      assertThat(site.read("/api/status").get("allows").toString())
          .contains("\"upload\":true", "\"correct\":false");
      Site.assertProblem(site.call("POST", "/api/notes", "{}"), 501, "With Solr");
      Site.assertProblem(site.call("DELETE", recording), 501, "With Solr");
    }
  }

  @Test
  void aDownloadThatFailsHalfwayDoesNotLookWhole() throws Exception {
    Path broken = Files.copy(Site.VIDEO, folder.resolve("z.mp4"));
    try (var site = new Site(folder.resolve("index"), Sounds.DASHWOOD, broken)) {
      String hits =
          "{'hits': [{'recording_id': '"
              + site.idOf("0870")
              + "', 'start': 0, 'end': 7}, {'recording_id': '"
              + site.idOf("z.mp4")
              + "', 'start': 0, 'end': 1}]}";
      Files.writeString(broken, "no longer a film");

      assertThatThrownBy(() -> site.call("POST", "/api/export?format=clips", hits))
          .isInstanceOf(IOException.class);
    }
  }

  private static JsonNode steer(Site site, String action) throws Exception {
    return Site.json(site.call("POST", "/api/queue", "{'action': " + action + "}"));
  }

  private static void await(Site site, String pointer, int value) throws Exception {
    while (site.read("/api/queue").at(pointer).asInt() != value) {
      Thread.sleep(20);
    }
  }
}
