package org.earmark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.earmark.acoustics.Sounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Accuracy on the samples, which needs no speech from outside the repository. The keywords are the
 * words of seven letters or more in the synthetic samples' texts.
 */
class SampleAccuracyTest {
  @TempDir Path set;

  @Test
  void theLongWordsOfTheSamplesAreFound() throws IOException {
    var words = new StringBuilder();
    try (Stream<Path> recordings = Files.list(Sounds.SAMPLES.resolve("synthetic"))) {
      for (Path recording : recordings.sorted().toList()) {
        String text = recording.getFileName().toString().replaceFirst("\\.\\w+$", ".txt");
        Files.copy(recording, set.resolve(recording.getFileName()));
        words.append(Run.of("align", recording, Sounds.SAMPLES.resolve("scripts/" + text)).out());
      }
    }
    Files.writeString(set.resolve("words.ctm"), words);
    Files.write(
        set.resolve("queries.txt"),
        words
            .toString()
            .lines()
            .map(row -> row.split(" ", -1)[4].toLowerCase(Locale.ROOT))
            .filter(word -> word.length() >= 7)
            .distinct()
            .toList());

    JsonNode metrics =
        new ObjectMapper().readTree(Run.of("eval", set, "--json").out()).at("/runs/learned/all");

    System.out.println("samples: " + metrics);
    assertThat(metrics.get("keywords").intValue()).isGreaterThan(50);
    assertThat(metrics.get("MAP").doubleValue()).isGreaterThan(0.97);
    assertThat(metrics.get("ATWV").doubleValue()).isGreaterThan(0.7);
  }
}
