package org.earmark.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.earmark.acoustics.Sounds;
import org.earmark.webapp.routes.Routes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A read-only server behind a proxy, so no test can change what another reads. */
class ReadingRoutesTest {
  private static final String PUBLIC = "https://example.org/speech";

  @TempDir static Path folder;
  private static Site site;
  private static String tape;
  private static String call;

  @BeforeAll
  static void serve() throws Exception {
    float[] speech = Arrays.copyOf(Sounds.read(Sounds.SELFISH), 2 * Sounds.RATE);
    site =
        new Site(
            folder.resolve("index"),
            ServerOptions.DEFAULTS.withReadOnly(true).withPublicAddress(URI.create(PUBLIC + "/")),
            Site.captioned(folder, "tape", "And Mr. John Dashwood had then leisure to consider"),
            Sounds.write(
                folder.resolve("call.wav"),
                Sounds.placed(speech, 0, 8),
                Sounds.placed(speech, 6, 8)),
            Files.copy(Site.VIDEO, folder.resolve("film.mp4")),
            Files.copy(Site.VIDEO.resolveSibling("video.mkv"), folder.resolve("dolby.mkv")));
    tape = "/api/recordings/" + site.idOf("tape");
    call = "/api/recordings/" + site.idOf("call");
  }

  @AfterAll
  static void stop() throws IOException {
    site.close();
  }

  @Test
  void aTranscriptHasEachWordsTimesAndCanBeDownloaded() throws Exception {
    JsonNode word = site.read(tape + "/transcript").at("/passages/0/words/3");
    HttpResponse<byte[]> download = site.get(tape + "/transcript?format=vtt");

    assertThat(word.get(0).asText()).isEqualTo("Dashwood");
    assertThat(word.get(1).asDouble()).isCloseTo(1.0, within(0.12));
    assertThat(new String(download.body(), UTF_8)).startsWith("WEBVTT").contains("John Dashwood");
    assertThat(download.headers().firstValue("Content-Disposition").orElseThrow())
        .endsWith("tape.vtt");
    assertThat(site.read(call + "/transcript?start=0.5&end=1").get("passages"))
        .map(passage -> passage.get("channel").asInt())
        .containsExactly(0);
    Site.assertProblem(site.get(call + "/transcript?format=srt"), 404, "no transcript");
  }

  @Test
  void aWaveformShowsWhenEachChannelSpeaks() throws Exception {
    JsonNode channels = site.read(call + "/waveform?points=4").get("channels");

    assertThat(channels.get(0))
        .map(level -> level.asInt() > 50)
        .containsExactly(true, false, false, false);
    assertThat(channels.get(1))
        .map(level -> level.asInt() > 50)
        .containsExactly(false, false, false, true);
    Site.assertProblem(site.get(call + "/waveform?start=9"), 400, "start must be");
  }

  @Test
  void theMixIsTheMeanOfTheChannelsFromAnyByte() throws Exception {
    byte[] mix = site.get(call + "/audio?channel=all").body();
    byte[] left = site.get(call + "/audio?channel=0").body();
    ShortBuffer expected = samples(left);
    ShortBuffer right = samples(site.get(call + "/audio?channel=1").body());
    IntStream.range(0, expected.limit())
        .forEach(n -> expected.put(n, (short) ((expected.get(n) + right.get(n)) / 2)));

    assertThat(mix).isEqualTo(left);
    assertThat(site.get(call + "/audio?channel=all", "Range", "bytes=300001-").body())
        .isEqualTo(Arrays.copyOfRange(mix, 300_001, mix.length));
  }

  @Test
  void videoIsServedAsItIsIfBrowsersPlayItAndOtherwiseAsStills() throws Exception {
    JsonNode film = site.read("/api/recordings/" + site.idOf("film")).get("video");
    JsonNode dolby = site.read("/api/recordings/" + site.idOf("dolby")).get("video");
    HttpResponse<byte[]> part = site.get(film.get("url").asText(), "Range", "bytes=100-199");

    assertThat(part.statusCode()).isEqualTo(206);
    assertThat(part.headers().firstValue("Content-Type")).contains("video/mp4");
    assertThat(part.body()).isEqualTo(Arrays.copyOfRange(Files.readAllBytes(Site.VIDEO), 100, 200));
    assertThat(dolby.get("url").isNull()).isTrue();
    assertThat(site.get(dolby.get("still").asText() + "?t=1").body()).startsWith(0xFF, 0xD8);
    assertThat(site.read(tape).get("video").isNull()).isTrue();
    Site.assertProblem(site.get(tape + "/video"), 404, "no pictures");
  }

  @Test
  void suggestionsCompleteOnlyASpokenWord() throws Exception {
    assertThat(suggestions("\"john DÄ")).containsExactly("\"john dashwood");
    assertThat(suggestions("path:a/b le")).containsExactly("path:a/b leisure");
    for (String typed :
        List.of(
            "", "da ", "title:da", "title:\"john da", "title=\"john da", "/JH AA D", "john AND")) {
      assertThat(suggestions(typed)).as(typed).isEmpty();
    }
  }

  @Test
  void theLibraryIsSortedFilteredAndPaged() throws Exception {
    assertThat(
            site.read("/api/recordings?sort=seconds&order=desc&limit=2").findValuesAsText("name"))
        .containsExactly("call.wav", "tape.flac");
    JsonNode page =
        site.read(
            "/api/recordings?state=untranscribed&offset=1&filter="
                + Site.encode("duration>5 OR film"));
    assertThat(page.get("total").asInt()).isEqualTo(3);
    assertThat(page.findValuesAsText("name")).containsExactly("film.mp4", "tape.flac");
    assertThat(site.read("/api/recordings?state=transcribed&name=tape").get("total").asInt())
        .isZero();
    Site.assertProblem(site.get("/api/recordings?sort=colour"), 400, "'colour'");
    Site.assertProblem(site.get("/api/recordings?filter=colour:red"), 400, "colour");
  }

  @Test
  void hitsAreCountedAndAllLikelyOnesExported() throws Exception {
    JsonNode answer = site.read("/api/search?q=dashwood&facets=recording");
    int likely = answer.at("/counts/likely").asInt();

    assertThat(answer.at("/counts/facets/recording").findValuesAsText("value"))
        .contains("tape.flac");
    assertThat(
            new String(site.get("/api/search/export?q=dashwood&format=csv&limit=1").body(), UTF_8)
                .lines())
        .hasSize(1 + likely);
    assertThat(site.read("/api/search?q=dashwood&recording=" + site.idOf("call")).get("hits"))
        .isEmpty();
  }

  @Test
  void aReadOnlyServerRefusesEveryChangeAndSaysSo() throws Exception {
    Set<String> storeNothing = Set.of("/api/export", "/api/phonemes", "/api/collections/export");
    for (Routes.Route route : site.server.routes()) {
      if (!route.method().name().equals("GET") && !storeNothing.contains(route.path())) {
        Site.assertProblem(
            site.call(
                route.method().name(),
                route.path().replaceAll("\\{\\w+}", site.idOf("tape")),
                "{}"),
            403,
            "read-only");
      }
    }
    Site.assertProblem(site.get("/api/search?q=dashwood&transcribe=true"), 403, "read-only");
    assertThat(site.read("/api/status").get("allows")).hasSize(5).noneMatch(JsonNode::asBoolean);
    assertThat(folder.resolve("index")).isDirectoryNotContaining("glob:**/{annotations*,uploads}");
  }

  @Test
  void iiifIdsUseThePublicAddressAndTheManifestHasEveryChannel() throws Exception {
    JsonNode manifest = site.read("/iiif/" + site.idOf("call") + "/manifest");

    assertThat(manifest.findValuesAsText("id"))
        .allMatch(id -> id.startsWith(PUBLIC + "/"))
        .contains(
            PUBLIC + call + "/audio?channel=all",
            PUBLIC + call + "/audio?channel=0",
            PUBLIC + call + "/audio?channel=1");
    assertThat(site.read("/iiif/search?q=dashwood").findValuesAsText("id"))
        .hasSizeGreaterThan(1)
        .allMatch(id -> id.startsWith(PUBLIC + "/iiif/"));
    assertThat(site.get("/health", "Origin", "https://example.org").statusCode()).isEqualTo(200);
    assertThat(site.get("/health", "Origin", "http://example.org").statusCode()).isEqualTo(403);
  }

  @Test
  void headAnswersAsGetDoesWithoutTheBody() throws Exception {
    for (String route :
        List.of(
            "/",
            "/health",
            tape,
            tape + "/audio",
            tape + "/transcript?format=srt",
            "/api/openapi.json",
            "/api/search?q=dashwood",
            "/api/search",
            "/api/recordings/none/audio",
            "/nothing")) {
      HttpResponse<byte[]> get = site.get(route);
      HttpResponse<byte[]> head = site.call("HEAD", route);

      assertThat(head.statusCode()).as(route).isEqualTo(get.statusCode());
      assertThat(head.headers().firstValue("Content-Type"))
          .as(route)
          .isEqualTo(get.headers().firstValue("Content-Type"));
      assertThat(head.headers().firstValueAsLong("Content-Length"))
          .as(route)
          .hasValue(get.body().length);
      assertThat(head.body()).isEmpty();
    }
  }

  private static List<String> suggestions(String typed) throws Exception {
    return site.read("/api/suggestions?q=" + Site.encode(typed)).findValuesAsText("query");
  }

  private static ShortBuffer samples(byte[] wav) {
    return ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
  }
}
