package org.earmark.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.earmark.acoustics.audio.WavHeader;
import org.earmark.acoustics.audio.WavStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CollectionRoutesTest {
  private static final String NOTE = "=1+1\n002  AX <script>*x*";

  @TempDir static Path folder;
  private static Site site;
  private static String tape;
  private static String film;
  private static String route;

  @BeforeAll
  static void gather() throws Exception {
    site =
        new Site(
            folder.resolve("index"),
            Site.captioned(folder, "a tape", "And Mr. John Dashwood had then leisure. To consider"),
            Files.copy(Site.VIDEO, folder.resolve("film.mp4")));
    tape = site.idOf("tape");
    film = site.idOf("film");
    route =
        create(
            "{'recording_id': '"
                + tape
                + "', 'start': 1, 'end': 1.58, 'note': "
                + new TextNode(NOTE)
                + "}, {'recording_id': '"
                + film
                + "', 'start': 0.5, 'end': 1.5}");
  }

  @AfterAll
  static void stop() throws IOException {
    site.close();
  }

  @Test
  void aHitIsWidenedToItsSentenceAndAStaleOrderIsRefused() throws Exception {
    String own = create("{'recording_id': '" + film + "', 'start': 0, 'end': 1}");
    JsonNode stale = site.read(own);
    ObjectNode both =
        (ObjectNode)
            Site.json(
                site.call(
                    "POST",
                    own + "/items",
                    "{'items': [{'recording_id': '"
                        + tape
                        + "', 'start': 1, 'end': 1.1, 'sentence': true}]}"));
    both.withArray("items").add(both.withArray("items").remove(0));

    Site.assertProblem(site.call("PUT", own, stale), 409, "was not stored");
    assertThat(Site.json(site.call("PUT", own, both)).findValuesAsText("text"))
        .containsExactly("And Mr. John Dashwood had then leisure.", "");
  }

  @Test
  void quotationsHaveACitationAndALinkAndStayText() throws Exception {
    String link = site.server.address() + "?recording=" + tape + "&t=1.00&end=1.58";

    assertThat(export("txt"))
        .contains("“Dashwood”\na tape.flac, 00:00:01–00:00:02\n" + link, "[no transcript]");
    assertThat(export("md")).contains("(<" + link + ">)", "\\<script\\>\\*x\\*");
    assertThat(export("html"))
        .contains("&lt;script&gt;", link.replace("&", "&amp;"))
        .doesNotContain("<script>", "<b>");
    assertThat(export("csv")).contains("\"'=1+1");
  }

  @Test
  void theJoinedSoundIsTheClipsWithAPauseBetween() throws Exception {
    byte[] first = site.get("/api/recordings/" + tape + "/clip?start=1&end=1.58").body();
    byte[] second = site.get("/api/recordings/" + film + "/clip?start=0.5&end=1.5").body();
    ByteBuffer expected =
        ByteBuffer.allocate(first.length + second.length - WavHeader.BYTES + WavStream.RATE);
    expected
        .put(WavHeader.shorts(WavStream.RATE, (expected.capacity() - WavHeader.BYTES) / 2))
        .put(first, WavHeader.BYTES, first.length - WavHeader.BYTES)
        .put(new byte[WavStream.RATE])
        .put(second, WavHeader.BYTES, second.length - WavHeader.BYTES);

    assertThat(site.get(route + "/export?format=wav").body()).isEqualTo(expected.array());
  }

  @Test
  void anEditListCutsOutwardsToWholeFrames() throws Exception {
    assertThat(export("edl").lines().filter(line -> !line.isEmpty() && !line.startsWith("* ")))
        .containsExactly(
            "TITLE: <b>Heirs",
            "FCM: NON-DROP FRAME",
            "001  AX       A     C        00:00:01:00 00:00:01:15 01:00:00:00 01:00:00:15",
            "002  AX       B     C        00:00:00:12 00:00:01:13 01:00:00:15 01:00:01:16");
    assertThat(export("edl&fps=29.97"))
        .contains(
            "00:00:00:29 00:00:01:18 01:00:00:00 01:00:00:19", "* FROM CLIP NAME: a tape.flac");
    Site.assertProblem(
        site.get(route + "/export?format=edl&fps=7"),
        400,
        "23.976, 24, 25, 29.97, 30, 50, 59.94, 60");
  }

  @Test
  void aTimelineKeepsPictureAndSoundInStep() throws Exception {
    JsonNode tracks = Site.JSON.readTree(export("otio")).at("/tracks/children");

    assertThat(tracks.at("/0/children"))
        .map(child -> child.get("OTIO_SCHEMA").asText())
        .containsExactly("Gap.1", "Clip.1");
    assertThat(tracks)
        .allSatisfy(
            track ->
                assertThat(track.get("children"))
                    .map(child -> child.at("/source_range/duration/value").asInt())
                    .containsExactly(15, 26));
    assertThat(tracks.at("/1/children/0/media_reference/target_url").asText())
        .endsWith("/a%20tape.flac");
    assertThat(tracks.at("/1/children/0/metadata/earmark/note").asText()).isEqualTo(NOTE);
  }

  private static String create(String items) throws Exception {
    return "/api/collections/"
        + Site.json(
                site.call(
                    "POST", "/api/collections", "{'name': '<b>Heirs', 'items': [" + items + "]}"))
            .get("id")
            .asText();
  }

  private static String export(String format) throws Exception {
    return new String(site.get(route + "/export?format=" + format).body(), UTF_8);
  }
}
