package org.earmark.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.Socket;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.SpeechIndex;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebServerTest {
  @TempDir static Path folder;
  private static SpeechIndex index;
  private static WebServer server;

  @BeforeAll
  static void serve() throws IOException {
    add(Sounds.DASHWOOD);
    index = SpeechIndex.open(folder.resolve("index"));
    server = WebServer.start(index, 0);
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
    index.close();
  }

  @Test
  void aHitHasTheFieldsOfTheContract() throws Exception {
    JsonNode hit = firstHit("“Dashwood”");

    assertThat(hit.get("query").asText()).isEqualTo("“Dashwood”");
    assertThat(hit.get("recording").asText()).isEqualTo("sense-and-sensibility-0870.flac");
    assertThat(hit.get("channel").intValue()).isZero();
    assertThat(hit.get("start").doubleValue()).isCloseTo(0.98, within(0.06));
    assertThat(hit.get("end").doubleValue()).isCloseTo(1.58, within(0.06));
    assertThat(hit.get("confidence").doubleValue()).isBetween(0.5, 1.0);
  }

  @Test
  void theLimitAndTheLeastConfidenceApply() throws Exception {
    assertThat(json("api/search?q=then&limit=3&min_confidence=0").get("hits")).hasSize(3);
    assertThat(json("api/search?q=then&min_confidence=1").get("hits")).isEmpty();
  }

  @Test
  void aClipIsTheSoundOfItsSpan() throws Exception {
    HttpResponse<byte[]> clip = get(clipOf("dashwood") + "?start=1&end=2");
    float[] expected =
        Arrays.copyOfRange(Sounds.read(Sounds.DASHWOOD), Sounds.RATE, 2 * Sounds.RATE);

    float[] heard = Sounds.read(Files.write(folder.resolve("clip.wav"), clip.body()));

    assertThat(clip.headers().firstValue("Content-Type")).contains("audio/wav");
    assertThat(heard).containsExactly(expected, within(0.03f));
  }

  @Test
  void aClipCanBeFetchedInRanges() throws Exception {
    HttpResponse<byte[]> part = get(clipOf("dashwood") + "?start=1&end=2", "Range", "bytes=0-3");

    assertThat(part.statusCode()).isEqualTo(206);
    assertThat(part.body()).asString(UTF_8).isEqualTo("RIFF");
  }

  @Test
  void aRecordingIndexedWhileServingIsFoundAndIsMissedWhenItMoves() throws Exception {
    Path file = Files.copy(Sounds.SELFISH, folder.resolve("later.flac"));
    add(file);
    Files.delete(file);

    assertThat(json("api/status").get("recordings").intValue()).isEqualTo(2);
    assertProblem(
        clipOf("selfish") + "?start=0&end=1", 404, "later.flac is no longer where it was indexed");
  }

  @ParameterizedTest
  @CsvSource({
    "api/search, 400, q is missing",
    "api/search?q=, 400, no words",
    "api/search?q=%E4%BC%9A, 400, position 1",
    "api/search?q=a&limit=many, 400, limit must be a whole number",
    "api/search?q=a&limit=0, 400, from 1 to 5000",
    "api/search?q=a&min_confidence=NaN, 400, from 0 to 1",
    "api/recordings/none/clip?start=0&end=1, 404, no recording",
    "api/nothing, 404, not found",
  })
  void aBadRequestIsAProblemThatNamesItsCause(String route, int status, String detail)
      throws Exception {
    assertProblem(route, status, detail);
  }

  @ParameterizedTest
  @CsvSource({
    "start=0, end is missing",
    "start=-1&end=1, start must be",
    "start=99&end=100, start must be",
    "start=0&end=500, at most 120",
    "start=0&end=1&channel=1, channel must be"
  })
  void aBadClipIsRefused(String parameters, String detail) throws Exception {
    assertProblem(clipOf("dashwood") + "?" + parameters, 400, detail);
  }

  @Test
  void thePageComesWithAContentSecurityPolicy() throws Exception {
    HttpResponse<byte[]> page = get("");

    assertThat(page.body()).asString(UTF_8).contains("role=\"search\"");
    assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
        .startsWith("default-src 'self'");
  }

  @Test
  void aRequestForAnotherHostIsRefused() throws IOException {
    try (var socket = new Socket(server.address().getHost(), server.address().getPort())) {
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
    int port = server.address().getPort();

    assertThatThrownBy(() -> WebServer.start(index, port))
        .hasMessageStartingWith("port " + port + " is in use");
  }

  private static void add(Path file) throws IOException {
    new Indexer(folder.resolve("index")).index(List.of(file), 1, new IndexListener() {});
  }

  private static void assertProblem(String route, int status, String detail) throws Exception {
    HttpResponse<byte[]> response = get(route);
    assertThat(response.statusCode()).isEqualTo(status);
    assertThat(response.headers().firstValue("Content-Type")).contains("application/problem+json");
    assertThat(new ObjectMapper().readTree(response.body()).get("detail").asText())
        .contains(detail);
  }

  private static String clipOf(String query) throws Exception {
    return "api/recordings/" + firstHit(query).get("recording_id").asText() + "/clip";
  }

  private static JsonNode firstHit(String query) throws Exception {
    return json("api/search?q=" + URLEncoder.encode(query, UTF_8)).get("hits").get(0);
  }

  private static JsonNode json(String route) throws Exception {
    return new ObjectMapper().readTree(get(route).body());
  }

  private static HttpResponse<byte[]> get(String route, String... headers) throws Exception {
    HttpRequest.Builder request = HttpRequest.newBuilder(server.address().resolve(route));
    if (headers.length > 0) {
      request.headers(headers);
    }
    return HttpClient.newHttpClient()
        .send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
  }
}
