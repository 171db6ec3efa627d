package org.earmark.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.earmark.webapp.Site.assertProblem;
import static org.earmark.webapp.Site.encode;
import static org.earmark.webapp.Site.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.earmark.acoustics.Sounds;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class LibraryTest {
  @TempDir Path folder;
  private Site site;

  @BeforeEach
  void serve() throws IOException {
    site = new Site(folder.resolve("index"));
  }

  @AfterEach
  void stop() throws IOException {
    site.close();
  }

  @Test
  void anUploadIsIndexedWithTheCaptionsThatFollowIt() throws Exception {
    upload("録音 1.flac", Files.readAllBytes(Sounds.DASHWOOD));
    upload("録音 1.vtt", "WEBVTT\n\n00:00.000 --> 00:03.000\nMr. John Dashwood".getBytes(UTF_8));

    JsonNode hit = site.firstHit("dashwood");

    assertThat(hit.get("recording").asText()).isEqualTo("録音 1.flac");
    assertThat(hit.get("context").asText()).isEqualTo("Mr. John Dashwood");
    assertThat(json(site.get("/api/failures")).get("failures")).isEmpty();
  }

  @Test
  void anUploadStaysInItsFolderAndReplacesNothing() throws Exception {
    assertThat(upload("../../a.flac", Files.readAllBytes(Sounds.DASHWOOD))).isEqualTo("_.._a.flac");
    assertThat(upload("../../a.flac", Files.readAllBytes(Sounds.SELFISH)))
        .isEqualTo("_.._a (2).flac");

    assertThat(folder.resolve("index/uploads/_.._a.flac")).hasSameBinaryContentAs(Sounds.DASHWOOD);
    assertThat(json(site.get("/api/recordings?name=(2)")).get("total").intValue()).isEqualTo(1);
  }

  @Test
  void anUploadThatIsNotAudioIsListedWithItsCause() throws Exception {
    upload("notes.doc", "These are notes.".getBytes(UTF_8));

    JsonNode failure = json(site.get("/api/failures")).at("/failures/0");

    assertThat(failure.get("name").asText()).isEqualTo("notes.doc");
    assertThat(failure.get("cause").asText()).startsWith("not a known audio format");
    assertProblem(site.post("/api/recordings?name=a.wav", new byte[0]), 400, "empty");
  }

  @Test
  void aRecordingIndexedWhileServingIsFoundAndItsMissingFileIsReported() throws Exception {
    Path file = Files.copy(Sounds.SELFISH, folder.resolve("later.flac"));
    site.index(file);
    Files.delete(file);

    assertProblem(
        site.get(site.recordingOf("selfish") + "/audio"),
        404,
        "later.flac is no longer where it was indexed");
  }

  @Test
  void anUploadRejectedBeforeItsBodyIsReadGetsItsErrorAndLaterRequestsWork() throws Exception {
    for (int n = 0; n < 150; n++) {
      assertProblem(site.post("/api/recordings", new byte[n * 4000]), 400, "name is missing");
    }
  }

  /** Waits until the file is indexed, and returns the name that it got. */
  private String upload(String name, byte[] bytes) throws Exception {
    String kept =
        json(site.post("/api/recordings?name=" + encode(name), bytes)).get("name").asText();
    while (json(site.get("/api/status")).at("/indexing/waiting").intValue() > 0) {
      Thread.sleep(20);
    }
    return kept;
  }
}
