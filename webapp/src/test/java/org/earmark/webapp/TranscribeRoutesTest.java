package org.earmark.webapp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.transcription.RecogniserSetting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class TranscribeRoutesTest {
  @TempDir Path index;

  @Test
  void aCheckedSearchGivesItsHitsTheirSentenceAndLeavesTheRest() throws Exception {
    try (var site = new Site(index, Sounds.DASHWOOD, Sounds.SELFISH)) {
      JsonNode hit = Site.json(site.get("/api/search?q=dashwood&transcribe=true")).at("/hits/0");

      assertThat(hit.get("context").asText()).isEqualTo("tick");
      assertThat(hit.get("context_source").asText()).isEqualTo("whisper-base");
      assertThat(site.firstHit("selfish").get("context").asText()).isEmpty();
      assertThat(transcription(site).get("seconds").asDouble()).isCloseTo(7.1, within(0.01));
      assertThat(transcription(site).get("enabled").asBoolean()).isFalse();
      Site.assertProblem(site.get("/api/search?q=dashwood&transcribe=maybe"), 400, "true or false");
    }
  }

  @Test
  @Timeout(60)
  void onceStartedTheSecondPassAlsoTakesUploads() throws Exception {
    try (var site = new Site(index, Sounds.DASHWOOD)) {
      assertThat(site.post("/api/transcribe", new byte[0]).statusCode()).isEqualTo(202);
      site.post("/api/recordings?name=new.flac", Files.readAllBytes(Sounds.SELFISH));

      while (transcription(site).get("seconds").asDouble() < 12) {
        Thread.sleep(50);
      }

      assertThat(site.firstHit("selfish").get("context").asText()).isEqualTo("tick");
      assertThat(RecogniserSetting.of(new Indexer(index).access())).isEqualTo("whisper-base");
    }
  }

  @Test
  void anotherSitesPageCannotStartTheWork() throws Exception {
    try (var site = new Site(index, Sounds.DASHWOOD)) {
      var request =
          HttpRequest.newBuilder(
                  site.server.address().resolve("/api/search?q=dashwood&transcribe=true"))
              .header("Sec-Fetch-Site", "cross-site")
              .build();

      Site.assertProblem(
          HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofByteArray()),
          403,
          "other sites");
    }
  }

  private static JsonNode transcription(Site site) throws Exception {
    return Site.json(site.get("/api/status")).get("transcription");
  }
}
