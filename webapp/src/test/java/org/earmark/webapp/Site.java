package org.earmark.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Closeable;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.queue.IndexQueue;
import org.earmark.indexer.transcription.ScriptedEngine;
import org.earmark.indexer.transcription.TranscriptionListener;
import org.earmark.search.Lexicon;

/** A server on loopback over some recordings, and a client for it. */
final class Site implements Closeable {
  static final ObjectMapper JSON = new ObjectMapper();

  /** Two seconds of H.264 and AAC. The files beside it hold the same in other containers. */
  static final Path VIDEO = Sounds.ROOT.resolve("search/src/test/resources/formats/video.mp4");

  private static final ObjectMapper LENIENT =
      new ObjectMapper().enable(JsonParser.Feature.ALLOW_SINGLE_QUOTES);

  final WebServer server;
  private final Indexer indexer;
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  Site(Path index, Path... recordings) throws IOException {
    this(
        index,
        ServerOptions.DEFAULTS.withLexicon(() -> Lexicon.parse("heir = dash wood")),
        recordings);
  }

  Site(Path index, ServerOptions options, Path... recordings) throws IOException {
    indexer = new Indexer(index);
    index(recordings);
    server =
        WebServer.start(
            index,
            indexer,
            new IndexQueue(
                indexer, name -> ScriptedEngine.ticking(name), new TranscriptionListener() {}),
            options.withPort(0));
  }

  Site(WebServer server, Indexer indexer) {
    this.server = server;
    this.indexer = indexer;
  }

  void index(Path... recordings) throws IOException {
    indexer.index(List.of(recordings), 1, new IndexListener() {});
  }

  static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  static JsonNode json(HttpResponse<byte[]> response) throws IOException {
    return JSON.readTree(response.body());
  }

  static void assertProblem(HttpResponse<byte[]> response, int status, String detail)
      throws IOException {
    assertThat(response.statusCode()).isEqualTo(status);
    assertThat(response.headers().firstValue("Content-Type")).contains("application/problem+json");
    assertThat(json(response).get("detail").asText()).contains(detail);
  }

  JsonNode firstHit(String query) throws Exception {
    return json(get("/api/search?q=" + encode(query))).get("hits").get(0);
  }

  /** Returns the URL prefix of the recording that has a query's best hit. */
  String recordingOf(String query) throws Exception {
    return "/api/recordings/" + firstHit(query).get("recording_id").asText();
  }

  HttpResponse<byte[]> get(String route, String... headers) throws Exception {
    return send(HttpRequest.newBuilder(server.address().resolve(route)), headers);
  }

  HttpResponse<byte[]> post(String route, byte[] body, String... headers) throws Exception {
    return send(
        HttpRequest.newBuilder(server.address().resolve(route))
            .POST(HttpRequest.BodyPublishers.ofByteArray(body)),
        headers);
  }

  /** Sends JSON, in which single quotes stand for double ones. */
  HttpResponse<byte[]> call(String method, String route, String body) throws Exception {
    return call(method, route, LENIENT.readTree(body));
  }

  HttpResponse<byte[]> call(String method, String route, JsonNode body) throws Exception {
    return send(
        HttpRequest.newBuilder(server.address().resolve(route))
            .method(method, HttpRequest.BodyPublishers.ofString(body.toString())));
  }

  HttpResponse<byte[]> call(String method, String route) throws Exception {
    return send(
        HttpRequest.newBuilder(server.address().resolve(route))
            .method(method, HttpRequest.BodyPublishers.noBody()));
  }

  JsonNode read(String route) throws Exception {
    HttpResponse<byte[]> response = get(route);
    assertThat(response.statusCode()).as(() -> new String(response.body(), UTF_8)).isEqualTo(200);
    return json(response);
  }

  String idOf(String name) throws Exception {
    return read("/api/recordings?name=" + encode(name)).at("/recordings/0/id").asText();
  }

  /** Copies the Dashwood sample into a folder, with captions. */
  static Path captioned(Path folder, String name, String words) throws IOException {
    Files.writeString(
        folder.resolve(name + ".srt"), "1\n00:00:00,100 --> 00:00:03,600\n" + words + "\n");
    return Files.copy(Sounds.DASHWOOD, folder.resolve(name + ".flac"));
  }

  private HttpResponse<byte[]> send(HttpRequest.Builder request, String... headers)
      throws Exception {
    if (headers.length > 0) {
      request.headers(headers);
    }
    return client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
