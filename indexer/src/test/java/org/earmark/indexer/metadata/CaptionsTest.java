package org.earmark.indexer.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.earmark.acoustics.Fuzz;
import org.earmark.indexer.Captions;
import org.earmark.indexer.format.CatalogueDocuments;
import org.earmark.language.files.TextFiles;
import org.earmark.language.transcript.WrittenText;
import org.earmark.spotter.FrameSpan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CaptionsTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "WEBVTT\n\nNOTE a remark\n\nintro\n00:01.000 --> 00:02.500 align:start\n<v Ann>Salt &amp;\n<b>pepper</b>\n\n01:00:00.000 --> 01:00:01.000\n1984\n",
        "\uFEFF1\r\n00:00:01,000 --> 00:00:02,500\r\n{\\an8}Salt &\r\n<i>pepper</i>\r\n\r\n2\r\n01:00:00,000 --> 01:00:01,000\r\n1984",
        "1\n00:00:01,0-->00:00:02,5\nSalt & pepper\n2\n1:00:00,000 --> 1:00:01,000\n1984\n",
      })
  void readsWebVttAndSrtAsPlainText(String text) throws IOException {
    assertThat(read(text).cues())
        .containsExactly(
            new Captions.Cue(new FrameSpan(50, 125), "Salt & pepper"),
            new Captions.Cue(new FrameSpan(180_000, 180_050), "1984"));
  }

  @Test
  void namesTheLineWithABadTime() {
    assertThatThrownBy(() -> read("1\n00:00:05,000 --> soon\nWords"))
        .hasMessageContaining("line 2");
  }

  @Test
  void aBadCueCostsOnlyThatCue() throws IOException {
    String text =
        "1\n00:00:01,000 --> 00:00:02,000\nSalt\n\n2\n00:00:04,900 --> 00:00:04,200\nand\n\n3\n00:00:05,000 --> 00:00:06,000\npepper";

    assertThat(read(text).cues()).map(Captions.Cue::text).containsExactly("Salt", "pepper");
    assertThat(warnings).singleElement().asString().contains("captions.vtt, line 6:", "left out");
  }

  @Test
  void damagedCaptionsEndInAClearError() throws IOException {
    byte[] sample =
        "1\n00:00:01,000 --> 00:00:02,500\n<i>Salt</i>\n\n2\n01:02.000 --> 01:03.000\npepper"
            .getBytes(UTF_8);

    Fuzz.assertClearErrors(
        sample,
        2000,
        folder,
        file -> CatalogueDocuments.captions(CatalogueDocuments.of(read(file), "id")));
  }

  private Captions read(String text) throws IOException {
    return read(Files.writeString(folder.resolve("captions.vtt"), text));
  }

  private Captions read(Path file) throws IOException {
    return CaptionReader.of(file, WrittenText.parse(TextFiles.read(file)), warnings::add);
  }
}
