package org.earmark.acoustics.recogniser.whisper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.earmark.acoustics.Sounds;
import org.earmark.acoustics.checkpoint.ModelCache;
import org.earmark.acoustics.checkpoint.PinnedCheckpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against what {@code write-fixtures.py} got from transformers, which computes in float32. */
class ReferenceTest {
  private static final Path FIXTURES =
      Sounds.ROOT.resolve("acoustics/src/test/resources/org/earmark/acoustics/recogniser");

  @ParameterizedTest
  @ValueSource(ints = {80, 128})
  void theFrontEndMatches(int bands) throws IOException {
    FloatBuffer mel = FloatBuffer.allocate(bands * LogMel.ROWS);

    new LogMel(bands).compute(Sounds.read(Sounds.DASHWOOD), mel);

    for (double[] row : numbers("log-mel-" + bands + ".txt")) {
      for (int band = 0; band < bands; band++) {
        assertThat((double) mel.get(band * LogMel.ROWS + (int) row[0]))
            .isCloseTo(row[band + 1], within(1e-3));
      }
    }
  }

  @Test
  void whisperBaseGivesTheSameTokensAndCloseLogits() throws IOException {
    Path folder =
        new ModelCache(System.getenv()).fetch(PinnedCheckpoint.WHISPER_BASE, (done, total) -> {});

    assertMatches(folder, "whisper-base.logits", 0.3);
  }

  @Test
  void soDoesAnEnglishOnlyCheckpointOfOtherSizesInBfloat16() throws IOException {
    assertMatches(FIXTURES.resolve("random-whisper"), "random-whisper.logits", 0.1);
  }

  @Test
  void aWindowsTokensDoNotDependOnTheRestOfItsBatch() throws IOException {
    float[] speech = Sounds.read(Sounds.DASHWOOD);
    List<float[]> windows = new ArrayList<>();
    for (int n = 1; n <= 7; n++) {
      windows.add(Arrays.copyOfRange(speech, 1000 * n, 15_000 * n));
    }
    try (var whisper = load(FIXTURES.resolve("random-whisper"))) {
      Map<Integer, List<Token>> alone = decode(new Batch<>(whisper, 1), windows);

      assertThat(decode(new Batch<>(whisper, 3), windows)).isEqualTo(alone);
      assertThat(alone.values()).hasSize(7).doesNotHaveDuplicates();
    }
  }

  /** Windows join at every third step, so they are at different positions and change slots. */
  private static Map<Integer, List<Token>> decode(Batch<Integer> batch, List<float[]> windows)
      throws IOException {
    Map<Integer, List<Token>> tokens = new HashMap<>();
    for (int step = 0, added = 0; tokens.size() < windows.size(); step++) {
      if (added < windows.size() && !batch.isFull() && (step % 3 == 0 || batch.isEmpty())) {
        batch.add(added, windows.get(added++));
      }
      batch.step().forEach(decoded -> tokens.put(decoded.window(), decoded.tokens()));
    }
    return tokens;
  }

  /** Logits are compared after each step's mean error is taken off, since a softmax ignores it. */
  private static void assertMatches(Path folder, String fixture, double maxMeanError)
      throws IOException {
    List<double[]> steps = numbers(fixture);
    List<Batch.Decoded<String>> ended = List.of();
    double error = 0;
    try (var whisper = load(folder)) {
      var batch = new Batch<String>(whisper, 1);
      batch.add("", Sounds.read(Sounds.DASHWOOD));
      for (int n = 1; n < whisper.generation.prompt().size(); n++) {
        batch.step();
      }
      for (double[] step : steps) {
        ended = batch.step();
        double[] gaps = new double[5];
        Arrays.setAll(gaps, n -> batch.logits(0).get((int) step[2 + 2 * n]) - step[3 + 2 * n]);
        double shift = Arrays.stream(gaps).average().orElseThrow();
        error += Arrays.stream(gaps).map(gap -> Math.abs(gap - shift)).average().orElseThrow();
      }
      steps.removeIf(step -> step[0] == whisper.generation.endOfText());
    }
    assertThat(error / steps.size()).as("mean error of a logit").isLessThan(maxMeanError);
    assertThat(ended).hasSize(1);
    List<Token> tokens = ended.get(0).tokens();
    assertThat(tokens.stream().map(Token::id))
        .isEqualTo(steps.stream().map(step -> (int) step[0]).toList());
    for (int n = 0; n < tokens.size(); n++) {
      assertThat(tokens.get(n).probability()).isCloseTo(steps.get(n)[1], within(0.15));
    }
  }

  private static Whisper load(Path folder) throws IOException {
    return new Whisper(WhisperCheckpoint.open(folder), List.of(), 0);
  }

  private static List<double[]> numbers(String fixture) throws IOException {
    List<double[]> rows = new ArrayList<>();
    for (String line : Files.readAllLines(FIXTURES.resolve(fixture))) {
      rows.add(Arrays.stream(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray());
    }
    assertThat(rows).isNotEmpty();
    return rows;
  }
}
