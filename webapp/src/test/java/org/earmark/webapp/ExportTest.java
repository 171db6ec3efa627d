package org.earmark.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.earmark.webapp.Site.assertProblem;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.earmark.acoustics.Sounds;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
  @TempDir static Path folder;
  private static Site site;

  @BeforeAll
  static void serve() throws IOException {
    site =
        new Site(
            folder.resolve("index"),
            Files.copy(Sounds.DASHWOOD, folder.resolve("=é \"1\".flac")),
            Sounds.SELFISH);
  }

  @AfterAll
  static void stop() throws IOException {
    site.close();
  }

  @Test
  void noCellOfATableRunsAsAFormula() throws Exception {
    assertThat(text("csv", hit("-a;@b", 1, 1.5).put("context", " +1").put("mark", "right")))
        .isEqualTo(
            """
            \uFEFFquery,recording,channel,start,end,confidence,context,mark\r
            '-a;'@b,"'=é ""1"".flac",0,1.00,1.50,0.900000,' +1,right\r
            """);
  }

  @Test
  void captionsAreInOrderAndHoldNoMarkup() throws Exception {
    assertThat(text("vtt", hit("b", 3, 3.5), hit("<a> -->\n\n&", 1, 1.5)))
        .isEqualTo(
            """
            WEBVTT

            00:00:01.000 --> 00:00:01.500
            &lt;a&gt; --&gt;  &amp; (0.90)

            00:00:03.000 --> 00:00:03.500
            b (0.90)
            """);
  }

  @Test
  void anAudacityLabelStaysOnItsLine() throws Exception {
    assertThat(text("audacity", hit("a\tb", 1, 1.5).put("mark", "wrong")))
        .isEqualTo("1.000000\t1.500000\ta b (0.90, wrong)\n");
  }

  @Test
  void aTextGridFillsItsGapsAndPutsOverlapsOnAnotherTier() throws Exception {
    String grid = text("textgrid", hit("\"a\"", 0, 2), hit("b", 1, 3)).replaceAll("\\s+", " ");

    assertThat(grid)
        .startsWith(
            "File type = \"ooTextFile\" Object class = \"TextGrid\" xmin = 0 xmax = 7.1 tiers? <exists> size = 2")
        .contains(
            "size = 2 intervals [1]: xmin = 0 xmax = 2 text = \"\"\"a\"\" (0.90)\" intervals [2]: xmin = 2 xmax = 7.1 text = \"\"")
        .contains(
            "size = 3 intervals [1]: xmin = 0 xmax = 1 text = \"\" intervals [2]: xmin = 1 xmax = 3 text = \"b (0.90)\"");
  }

  @Test
  void oneClipComesAloneUnderASafeName() throws Exception {
    HttpResponse<byte[]> clip = export("clips", hit("a", 2, 2.5));

    assertThat(clip.headers().firstValue("Content-Disposition"))
        .contains("attachment; filename*=UTF-8''%3D%C3%A9%20_1_%20at%202.00.wav");
    assertThat(Sounds.read(Files.write(folder.resolve("clip.wav"), clip.body())))
        .hasSize((int) (2.5 * Sounds.RATE));
  }

  @Test
  void severalFilesComeAsAZipFile() throws Exception {
    List<String> names = new ArrayList<>();
    try (var zip =
        new ZipInputStream(
            new ByteArrayInputStream(export("clips", hit("a", 2, 3), hit("b", 2, 4)).body()))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        names.add(entry.getName());
      }
    }

    assertThat(names).containsExactly("=é _1_ at 2.00.wav", "=é _1_ at 2.00 (2).wav");
  }

  @Test
  void aBadExportIsRefused() throws Exception {
    assertProblem(export("csv"), 400, "nothing to export");
    assertProblem(export("pdf", hit("a", 1, 2)), 400, "csv, vtt, audacity, textgrid, clips");
    assertProblem(export("csv", hit("a", 2, 1)), 400, "end must be after start");
    assertProblem(site.post("/api/export?format=csv", "{".getBytes(UTF_8)), 400, "not JSON");
  }

  private static ObjectNode hit(String query, double start, double end) throws Exception {
    return ((ObjectNode) site.firstHit("dashwood"))
        .put("query", query)
        .put("start", start)
        .put("end", end)
        .put("confidence", 0.9);
  }

  private static String text(String format, ObjectNode... hits) throws Exception {
    return new String(export(format, hits).body(), UTF_8);
  }

  private static HttpResponse<byte[]> export(String format, ObjectNode... hits) throws Exception {
    ObjectNode body = Site.JSON.createObjectNode();
    body.putArray("hits").addAll(List.of(hits));
    return site.post("/api/export?format=" + format, body.toString().getBytes(UTF_8));
  }
}
