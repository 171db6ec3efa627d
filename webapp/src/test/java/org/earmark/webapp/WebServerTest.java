package org.earmark.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.earmark.webapp.Site.assertProblem;
import static org.earmark.webapp.Site.encode;
import static org.earmark.webapp.Site.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.earmark.acoustics.Clips;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.Hit;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.spotter.confidence.QueryPrior;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebServerTest {
  @TempDir static Path folder;
  private static Site site;

  @BeforeAll
  static void serve() throws IOException {
    site = new Site(folder.resolve("index"), Sounds.SAMPLES.resolve("austen"));
  }

  @AfterAll
  static void stop() throws IOException {
    site.close();
  }

  @Test
  void aHitHasTheFieldsOfTheContract() throws Exception {
    JsonNode hit = site.firstHit("“Dashwood”");

    assertThat(hit.get("query").asText()).isEqualTo("“Dashwood”");
    assertThat(hit.get("recording").asText()).isEqualTo("sense-and-sensibility-0870.flac");
    assertThat(hit.get("channel").intValue()).isZero();
    assertThat(hit.get("start").doubleValue()).isCloseTo(0.98, within(0.06));
    assertThat(hit.get("end").doubleValue()).isCloseTo(1.58, within(0.06));
    assertThat(hit.get("confidence").doubleValue()).isBetween(0.5, 1.0);
    assertThat(hit.get("audio").asText())
        .matches(".*/audio\\?channel=0#t=[01]\\.\\d\\d,1\\.\\d\\d");
  }

  @Test
  void theLimitAndTheMinimumConfidenceApply() throws Exception {
    assertThat(json(site.get("/api/search?q=then&limit=3&min_confidence=0")).get("hits"))
        .hasSize(3);
    assertThat(json(site.get("/api/search?q=then&min_confidence=1")).get("hits")).isEmpty();
  }

  @Test
  void aRequestsPronunciationOverridesTheServersLexicon() throws Exception {
    JsonNode answer = json(site.get("/api/search?q=heir&say=" + encode("heir = selfish")));

    assertThat(site.firstHit("heir").get("recording").asText()).endsWith("0870.flac");
    assertThat(answer.at("/hits/0/recording").asText()).endsWith("0890.flac");
    assertThat(answer.at("/pronunciations/0/source").asText()).isEqualTo("lexicon");
  }

  @Test
  void aClipIsTheAudioOfItsSpan() throws Exception {
    HttpResponse<byte[]> clip = site.get(site.recordingOf("dashwood") + "/clip?start=1&end=2");
    float[] expected =
        Arrays.copyOfRange(Sounds.read(Sounds.DASHWOOD), Sounds.RATE, 2 * Sounds.RATE);

    float[] actual = Sounds.read(Files.write(folder.resolve("clip.wav"), clip.body()));

    assertThat(clip.headers().firstValue("Content-Type")).contains("audio/wav");
    assertThat(Sounds.difference(actual, expected)).isLessThan(0.05);
  }

  @Test
  void aRecordingCanBeFetchedInRanges() throws Exception {
    String audio = site.recordingOf("dashwood") + "/audio";
    byte[] whole = site.get(audio).body();

    HttpResponse<byte[]> part = site.get(audio, "Range", "bytes=1001-2000");

    assertThat(part.statusCode()).isEqualTo(206);
    assertThat(part.headers().firstValue("Content-Range"))
        .contains("bytes 1001-2000/" + whole.length);
    assertThat(part.body()).isEqualTo(Arrays.copyOfRange(whole, 1001, 2001));
    assertThat(site.get(audio, "Range", "bytes=-7").body())
        .isEqualTo(Arrays.copyOfRange(whole, whole.length - 7, whole.length));
    assertProblem(
        site.get(audio, "Range", "bytes=" + whole.length + "-"), 416, whole.length + " bytes");
  }

  @Test
  void theExplanationGivesTheHitsOwnAlignmentAndTheSpottersConfidence() throws Exception {
    JsonNode hit = site.firstHit("dashwood");

    JsonNode explanation =
        json(
            site.get(
                site.recordingOf("dashwood")
                    + "/why?term=dashwood&phonemes=D+AE+SH+W+UH+D&start="
                    + hit.get("start")
                    + "&end="
                    + hit.get("end")));

    try (var index = SpeechIndex.open(folder.resolve("index"))) {
      Hit bySound =
          new Searcher(index)
              .search("dashwood", SearchOptions.DEFAULTS.withPrior(QueryPrior.NONE))
              .hits()
              .get(0);
      assertThat(explanation.get("confidence").doubleValue())
          .isCloseTo(bySound.confidence(), within(1e-9));
    }
    assertThat(explanation.at("/alignment/0/start")).isEqualTo(hit.get("start"));
    assertThat(explanation.at("/alignment/5/end")).isEqualTo(hit.get("end"));
    assertThat(explanation.get("heard").asText()).contains("AE SH W");
    assertThat(explanation.at("/probabilities/SH")).anyMatch(p -> p.doubleValue() > 0.8);
  }

  @Test
  void aSpanOrASpokenQueryFindsItsWordElsewhere() throws Exception {
    JsonNode first = site.firstHit("amiable path:0920");
    Path clip = Sounds.SAMPLES.resolve("austen/sense-and-sensibility-0920.flac");
    byte[] voice =
        Clips.wav(clip, 0, first.get("start").doubleValue(), first.get("end").doubleValue());
    String spanUrl =
        site.recordingOf("amiable path:0920")
            + "/phonemes?start="
            + first.get("start")
            + "&end="
            + first.get("end");

    for (HttpResponse<byte[]> actual :
        Arrays.asList(site.get(spanUrl), site.post("/api/phonemes", voice))) {
      String query = "/" + json(actual).get("phonemes").asText() + "/ -path:0920";
      assertThat(site.firstHit(query).get("recording").asText()).as(query).endsWith("0930.flac");
    }
  }

  @Test
  void aSpokenQueryWithoutSpeechIsRefused() throws Exception {
    byte[] silence =
        Files.readAllBytes(Sounds.write(folder.resolve("silence.wav"), new float[Sounds.RATE]));

    assertProblem(site.post("/api/phonemes", silence), 422, "no speech");
    assertProblem(site.post("/api/phonemes", "some words".getBytes(UTF_8)), 422, "cannot be read");
  }

  @Test
  void iiifHitsPointAtTheManifestsCanvas() throws Exception {
    JsonNode manifest =
        json(
            site.get(
                "/iiif/" + site.firstHit("amiable").get("recording_id").asText() + "/manifest"));

    JsonNode page = json(site.get(manifest.at("/service/0/id").asText() + "?q=amiable&user=x"));

    assertThat(page.get("@context").asText()).isEqualTo("http://iiif.io/api/search/2/context.json");
    assertThat(page.get("ignored")).map(JsonNode::asText).containsExactly("user");
    assertThat(page.get("items"))
        .singleElement()
        .satisfies(
            item ->
                assertThat(item.get("target").asText())
                    .startsWith(manifest.at("/items/0/id").asText() + "#t="));
    assertThat(json(site.get("/iiif/search?q=amiable")).get("items")).hasSize(2);
    assertThat(json(site.get("/iiif/search?q=amiable&motivation=commenting")).get("items"))
        .isEmpty();
  }

  @Test
  void metricsCountRequestsByRoute() throws Exception {
    site.get("/api/search?q=secret");
    site.get("/health");

    assertThat(site.get("/metrics").body())
        .asString(UTF_8)
        .contains(
            "earmark_recordings 5.0",
            "earmark_request_seconds_count{route=\"/api/search\",status=\"200\"}")
        .doesNotContain("secret");
  }

  @ParameterizedTest
  @CsvSource({
    "/api/search, 400, q is missing",
    "/api/search?q=, 400, no words",
    "/api/search?q=language:xx+word, 400, position 1",
    "/api/search?q=a&limit=many, 400, limit must be a whole number",
    "/api/search?q=a&limit=0, 400, from 1 to 5000",
    "/api/search?q=a&min_confidence=NaN, 400, from 0 to 1",
    "/api/search?q=a&say=nonsense, 400, expected WORD =",
    "/api/recordings/none/clip?start=0&end=1, 404, no recording",
    "/api/export, 405, Not Allowed",
    "/api/nothing, 404, not found",
  })
  void aBadRequestIsAProblemThatNamesItsCause(String route, int status, String detail)
      throws Exception {
    assertProblem(site.get(route), status, detail);
  }

  @ParameterizedTest
  @CsvSource({
    "start=0, end is missing", "start=-1&end=1, start must be", "start=99&end=100, start must be",
    "start=0&end=500, at most 120", "start=0&end=0.001, at least 0.02",
        "start=0&end=1&channel=1, channel must be"
  })
  void aBadClipIsRefused(String parameters, String detail) throws Exception {
    assertProblem(site.get(site.recordingOf("dashwood") + "/clip?" + parameters), 400, detail);
  }

  @Test
  void thePageComesWithAContentSecurityPolicy() throws Exception {
    HttpResponse<byte[]> page = site.get("/");

    assertThat(page.body()).asString(UTF_8).contains("role=\"search\"");
    assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
        .startsWith("default-src 'self'");
  }

  @Test
  void aRequestForAnotherHostOrFromAnotherSiteIsRefused() throws Exception {
    assertProblem(
        site.post("/api/recordings?name=a.wav", new byte[1], "Origin", "http://other.example"),
        403,
        "other sites");
    try (var socket =
        new Socket(site.server.address().getHost(), site.server.address().getPort())) {
      socket
          .getOutputStream()
          .write("GET /api/status HTTP/1.0\r\nHost: other.example\r\n\r\n".getBytes(UTF_8));

      assertThat(socket.getInputStream().readAllBytes())
          .asString(UTF_8)
          .contains(" 403 ")
          .doesNotContain("recordings");
    }
  }

  @Test
  void aPortInUseIsNamed() {
    int port = site.server.address().getPort();
    Path index = folder.resolve("index");

    assertThatThrownBy(
            () -> WebServer.start(index, new Indexer(index), ServerOptions.DEFAULTS.withPort(port)))
        .hasMessageStartingWith("port " + port + " is in use");
  }
}
