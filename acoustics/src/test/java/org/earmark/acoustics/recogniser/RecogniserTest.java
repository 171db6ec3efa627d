package org.earmark.acoustics.recogniser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Sounds;
import org.earmark.acoustics.recogniser.whisper.WhisperCheckpoint;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecogniserTest {
  private static final Path RANDOM_WHISPER =
      Sounds.ROOT.resolve(
          "acoustics/src/test/resources/org/earmark/acoustics/recogniser/random-whisper");

  @TempDir Path folder;

  @BeforeEach
  void copyCheckpoint() throws IOException {
    for (String name : WhisperCheckpoint.FILES) {
      Files.copy(RANDOM_WHISPER.resolve(name), folder.resolve(name));
    }
  }

  @Test
  void aFolderWithTheNamedWeightsIsTheSameRecogniser() throws IOException {
    Recogniser named = find(Recogniser.DEFAULT);

    Recogniser inFolder = find(named.checkpoint().folder().toString());

    assertThat(named.name()).isEqualTo("whisper-base");
    assertThat(Recogniser.needsDownload(named.name())).isFalse();
    assertThat(inFolder.id()).isEqualTo(named.id()).matches("\\p{XDigit}{16}");
    assertThat(inFolder.spotter()).isPresent();
  }

  @Test
  void anyOtherCheckpointKeepsTheFirstPassAndItsNonsenseIsDoubted() throws IOException {
    Recogniser recogniser = find(folder.resolve("sub/..").toString());
    try (var firstPass = new Analyser(Model.embedded(), 1);
        var secondPass = new SecondPass(recogniser, 6)) {
      var request =
          new SecondPass.Request(
              Sounds.DASHWOOD, firstPass.analyse(Sounds.DASHWOOD, share -> {}).utterances());

      Transcription result = Outcomes.of(secondPass, request).done.get(request).get(0);

      assertThat(result.utterance()).isSameAs(request.utterances().get(0));
      assertThat(result.doubtful()).isTrue();
    }
    assertThat(recogniser.name()).isEqualTo(folder.toString());
    assertThat(recogniser.spotter()).isEmpty();
  }

  @Test
  void whatIsMissingIsNamed() throws IOException {
    Files.delete(folder.resolve("tokenizer.json"));

    assertThatThrownBy(() -> find(folder.toString())).hasMessageEndingWith("has no tokenizer.json");
    assertThatThrownBy(() -> find("whisper-huge"))
        .hasMessageContainingAll("whisper-huge", "whisper-base and whisper-small");
  }

  @ParameterizedTest
  @CsvSource({
    "config.json, '\"whisper\"', '\"bert\"', not a Whisper",
    "config.json, '\"d_model\": 16', '\"d_model\": 32', is needed",
    "config.json, '\"decoder_layers\": 2', '\"decoder_layers\": 3', has no model.decoder.layers.2",
    "config.json, '\"d_model\": 16', '\"d_model\": \"16\"', wrong type for d_model",
    "generation_config.json, '37', '99', special token 99",
    "tokenizer.json, '}}}', '', not valid JSON"
  })
  void aFaultyCheckpointIsRefusedWithTheCause(String file, String from, String to, String cause)
      throws IOException {
    Files.writeString(
        folder.resolve(file), Files.readString(folder.resolve(file)).replace(from, to));

    assertThatThrownBy(() -> new SecondPass(find(folder.toString()), 1))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void weightsThatWereCutShortAreRefused() throws IOException {
    Path weights = folder.resolve("model.safetensors");
    Files.write(weights, Arrays.copyOf(Files.readAllBytes(weights), 50_000));

    assertThatThrownBy(() -> new SecondPass(find(folder.toString()), 1))
        .hasMessageContaining("cut short");
  }

  private static Recogniser find(String nameOrFolder) throws IOException {
    return Recogniser.find(nameOrFolder, (done, total) -> {});
  }
}
