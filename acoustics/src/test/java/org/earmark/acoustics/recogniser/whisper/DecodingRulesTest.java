package org.earmark.acoustics.recogniser.whisper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DecodingRulesTest {
  @Property(tries = 200, seed = "1")
  void roughLogitsGiveTheChoiceOfAnExactSoftmax(@ForAll long seed) {
    var random = new Random(seed);
    double[] exact = random.doubles(300).map(x -> 30 * Math.pow(x, 20)).toArray();
    float[] rough = new float[exact.length];
    for (int n = 0; n < rough.length; n++) {
      rough[n] = (float) (exact[n] + random.nextDouble() - 0.5);
    }
    double top = Arrays.stream(exact).max().orElseThrow();

    Token chosen = GreedyChoice.choose(rough, token -> exact[token]);

    assertThat(exact[chosen.id()]).isEqualTo(top);
    assertThat(chosen.probability())
        .isCloseTo(1 / Arrays.stream(exact).map(x -> Math.exp(x - top)).sum(), within(0.05));
  }

  @Property(tries = 300, seed = "1")
  void loopsAreThoseThatTryingEveryEndingFinds(@ForAll long seed) {
    var random = new Random(seed);
    List<Token> tokens = new ArrayList<>();
    random.ints(20, 0, 3).forEach(id -> tokens.add(new Token(id, 1)));
    int period = 1 + random.nextInt(18);
    for (int left = random.nextInt(50); left > 0; left--) {
      tokens.add(tokens.get(tokens.size() - period));
    }
    boolean expected = false;
    for (int length = Repetition.MIN_TOKENS; length <= tokens.size(); length++) {
      List<Token> end = tokens.subList(tokens.size() - length, tokens.size());
      for (int shift = 1; shift * Repetition.MIN_COPIES <= length; shift++) {
        expected |= end.subList(shift, length).equals(end.subList(0, length - shift));
      }
    }

    assertThat(Repetition.endsInLoop(tokens)).isEqualTo(expected);
  }

  @Test
  void tokensJoinIntoWordsAcrossTheBytesOfACharacter(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("tokenizer.json");
    Files.writeString(
        file, "{\"model\": {\"vocab\": {\"ĠCaf\": 0, \"Ã\": 1, \"©,\": 2, \"Ġ\": 3, \"Ġno\": 4}}}");
    List<Token> tokens = IntStream.range(0, 5).mapToObj(id -> new Token(id, id / 4.0)).toList();

    assertThat(Vocabulary.read(file, 5).words(tokens))
        .containsExactly(
            new Vocabulary.Word("Café,", 0.25, 0, 2.5), new Vocabulary.Word("no", 1, 4, 5));
    assertThatThrownBy(() -> Vocabulary.read(file, 6)).hasMessageEndingWith("token 5");
  }

  @Test
  void unspacedTextIsCutIntoWordsOfWholeCharacters(@TempDir Path folder) throws IOException {
    // The bytes of 東京に。 are cut inside 京 and after に's first byte, and half a character follows.
    Path file =
        Files.writeString(
            folder.resolve("tokenizer.json"),
            "{\"model\": {\"vocab\": {\"æĿ±äº\": 0, \"¬ã\": 1, \"ģ«\": 2, \"ãĢĤ\": 3, \"äº\": 4}}}");
    List<Token> tokens = IntStream.range(0, 5).mapToObj(id -> new Token(id, 1)).toList();

    assertThat(Vocabulary.read(file, 5).words(tokens))
        .containsExactly(
            new Vocabulary.Word("東京", 1, 0, 1.5), new Vocabulary.Word("に。", 1, 1.5, 3));
  }

  @Test
  void thePromptNamesTheLanguage(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("generation_config.json");
    Files.writeString(
        file,
        """
        {"eos_token_id": [4], "decoder_start_token_id": 5, "no_timestamps_token_id": 9,
         "lang_to_id": {"<|en|>": 6, "<|de|>": 7}, "task_to_id": {"transcribe": 8}}
        """);
    var stack = new WhisperConfig.Stack(1, 1, 8);
    var config = new WhisperConfig(80, 8, 10, 8, stack, stack);

    assertThat(GenerationConfig.read(file, config).prompt("de")).containsExactly(5, 7, 8, 9);
    assertThatThrownBy(() -> GenerationConfig.read(file, config).prompt("xx"))
        .hasMessageEndingWith("the language xx");
  }
}
