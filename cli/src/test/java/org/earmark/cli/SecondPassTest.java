package org.earmark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.earmark.acoustics.Sounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The second pass from the command line, with the real Whisper base, which is downloaded once. */
class SecondPassTest {
  @TempDir Path index;

  @Test
  void anIndexRemembersToTranscribeAndItsHitsAreReadable() throws IOException {
    Run first = Run.of("index", Sounds.DASHWOOD, "--index", index, "--transcribe");
    assertThat(first.status()).as(first.err()).isZero();
    assertThat(Run.of("index", Sounds.SELFISH, "--index", index).err())
        .contains("Transcribed 0:00:05");

    assertThat(Run.of("search", "--index", index, "selfish").out())
        .containsPattern("(?i)“.*cold.hearted and rather \\[selfish]");
    assertThat(Run.of("search", "--index", index, "leisure", "--format", "csv").out())
        .contains("leisure to consider");
    assertThat(Run.of("show", Sounds.DASHWOOD, "--index", index, "--format", "vtt").out())
        .startsWith("WEBVTT\n\n00:00:00.")
        .contains("consider how much");
    JsonNode words =
        new ObjectMapper()
            .readTree(Run.of("show", Sounds.DASHWOOD, "--index", index, "--format", "json").out())
            .get("words");
    JsonNode leisure =
        words
            .valueStream()
            .filter(word -> word.get("text").asText().startsWith("leisure"))
            .findFirst()
            .orElseThrow();
    assertThat(leisure.get("start").asDouble()).isCloseTo(2.25, within(0.06));
    assertThat(Run.of("transcribe", "--index", index).err()).contains("Nothing lacks");
    assertThat(
            Run.of("index", Sounds.SAMPLES.resolve("austen"), "--index", index, "--no-transcribe")
                .err())
        .doesNotContain("Transcribed");
    assertThat(Run.of("show", "sense-and-sensibility-0880", "--index", index).err())
        .contains("has no transcript yet");
  }

  @Test
  void aSearchChecksItsBestHitsAndTheIndexKeepsTheResult() {
    Run.of("index", Sounds.SAMPLES.resolve("austen"), "--index", index);

    assertThat(Run.of("search", "--index", index, "selfish", "--transcribe").out())
        .contains("[selfish]");

    assertThat(Run.of("search", "--index", index, "selfish").out()).contains("[selfish]");
    assertThat(Run.of("show", Sounds.DASHWOOD, "--index", index).status()).isEqualTo(1);
  }

  @Test
  void wrongNamesAreRefusedBeforeAnyWork() {
    assertThat(
            Run.of("index", Sounds.DASHWOOD, "--index", index, "--recogniser", "whisper-huge")
                .err())
        .contains("whisper-huge", "whisper-base")
        .doesNotContain("Indexed");
    assertThat(
            Run.of("index", Sounds.DASHWOOD, "--index", index, "--transcribe", "--no-transcribe")
                .status())
        .isEqualTo(2);
    Run.of("index", Sounds.DASHWOOD, "--index", index);
    assertThat(Run.of("transcribe", "--index", index, "other.flac").err())
        .contains("no recording is called 'other.flac'");
  }

  @Test
  void anUnknownLanguageIsRefusedBeforeAnyWork(@TempDir Path folder) {
    Run run =
        Run.of("index", Sounds.DASHWOOD, "--index", folder.resolve("new"), "--language", "xx");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("no language 'xx'");
    assertThat(folder).isEmptyDirectory();
  }
}
