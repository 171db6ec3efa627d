package org.earmark.indexer.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SidecarFinderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Café.srt",
        "Cafe\u0301.srt",
        "CAFÉ.Vtt",
        "Café.mp3.srt",
        "Café.eng.srt",
        "Café.en-GB.vtt",
        "Café.English (US).srt",
        "Café_en.srt",
        "Café.en.sdh.srt",
        "Café.es-419.vtt",
        "Café.final.srt",
        "Café.transcript",
        "Café.transcript.vtt",
        "Café - transcript.txt",
        "Café.en.json"
      })
  void findsTextUnderAnyLanguageOrSpelling(String name) throws IOException {
    assertThat(beside("Café.mp3", name, "Café.transcript.pdf")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "talks.srt",
        "talk 2.srt",
        "talk-b.srt",
        "talk.v2.en.srt",
        "talk.info.json",
        "talk.notes.txt",
        "talk.wav.srt",
        "talk.outtakes.en.srt"
      })
  void leavesWhatBelongsElsewhere(String name) throws IOException {
    assertThat(beside("talk.mp3", name, "talk.wav", "talk.outtakes.mp3")).isEmpty();
  }

  @Test
  void englishCaptionsComeFirstAndTranslationsLast() throws IOException {
    String[] best = {
      "talk.srt", "talk.en.vtt", "talk.json", "talk.txt", "talk.en.forced.srt", "talk.de.vtt"
    };

    assertThat(beside("talk.mp3", best)).containsExactly(best);
  }

  private List<String> beside(String recording, String... others) throws IOException {
    for (String name : others) {
      Files.createFile(folder.resolve(name));
    }
    return new SidecarFinder()
        .beside(Files.createFile(folder.resolve(recording))).stream()
            .map(match -> folder.relativize(match.file()).toString())
            .toList();
  }
}
