package org.earmark.acoustics.foreign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Sounds;
import org.earmark.acoustics.Utterance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForeignSpeechTest {
  @Test
  void theWeightsBelongToTheEmbeddedNetwork() {
    assertThat(ForeignSpeech.bundled().networkId())
        .as("benchmarks/foreign-speech fits them again")
        .isEqualTo(Model.embedded().networkId());
  }

  @Test
  void speechWithoutEnglishWordsIsNamedAndEnglishIsNot(@TempDir Path folder) throws IOException {
    float[] english = Sounds.read(Sounds.SAMPLES.resolve("synthetic/harbour-news.mp3"));
    float[] backwards = new float[english.length];
    for (int i = 0; i < english.length; i++) {
      backwards[i] = english[english.length - 1 - i];
    }
    try (var analyser = new Analyser(Model.embedded(), 2)) {
      Map<Integer, List<Utterance>> channels =
          analyser
              .analyse(Sounds.write(folder.resolve("both.wav"), english, backwards), done -> {})
              .utterances()
              .stream()
              .collect(Collectors.groupingBy(Utterance::channel));

      assertThat(ForeignSpeech.bundled().seconds(channels.get(0))).isZero();
      assertThat(ForeignSpeech.bundled().seconds(channels.get(1))).isGreaterThan(15);
    }
  }
}
