package org.earmark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.earmark.acoustics.Sounds;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens an index and a model folder that the last release wrote from the samples, and expects the
 * hits that it found. Never regenerate these files: they represent the data that users already
 * have.
 */
class ReleasedDataTest {
  static final Path RELEASED = Sounds.ROOT.resolve("cli/src/test/resources/released");
  private static final Path MODEL = RELEASED.resolve("model");
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path index;

  @BeforeEach
  void copyTheIndex() throws IOException {
    try (Stream<Path> files = Files.list(RELEASED.resolve("index"))) {
      for (Path file : files.toList()) {
        Files.copy(file, index.resolve(file.getFileName()));
      }
    }
  }

  @Test
  void theIndexGivesTheReleasesHits() throws IOException {
    Run search =
        Run.of(
            "search",
            "--index",
            index,
            "--queries",
            RELEASED.resolve("queries.txt"),
            "--min-confidence",
            0.05,
            "--format",
            "jsonl");

    assertSameHits(
        search.out().lines().toList(), Files.readAllLines(RELEASED.resolve("hits.jsonl")));
    assertThat(Run.of("info", "--index", index).out())
        .contains("Recordings:  2", "empty.wav: the file is empty");
  }

  @Test
  void theModelFoldersSpottersGiveTheReleasesHits() throws IOException {
    for (String line : Files.readAllLines(RELEASED.resolve("model-hits.jsonl"))) {
      ObjectNode hit = (ObjectNode) JSON.readTree(line);
      String spotter = hit.remove("spotter").asText();

      Run search =
          Run.of(
              "search",
              "--index",
              index,
              "--model",
              MODEL,
              "--spotter",
              spotter,
              "harbour",
              "--limit",
              1,
              "--min-confidence",
              0,
              "--format",
              "jsonl");

      assertSameHits(search.out().lines().toList(), List.of(hit.toString()));
    }
  }

  @Test
  void theModelFolderAddsRecordingsToTheIndex() {
    assertThat(Run.of("index", Sounds.SELFISH, "--index", index, "--model", MODEL).status())
        .isZero();

    assertThat(Run.of("search", "--index", index, "selfish OR kelderwick").out())
        .contains("0890.flac", "news.mp3");
  }

  @Test
  void theFirstWriteMigratesTheIndexWithoutItsAudio() {
    assertThat(Run.of("info", "--index", index).out()).contains("Format:      1");

    assertThat(Run.of("index", Sounds.SELFISH, "--index", index).status()).isZero();

    assertThat(Run.of("info", "--index", index).out())
        .contains("Format:      3", "Recordings:  3", "empty.wav: the file is empty");
    assertThat(Run.of("search", "--index", index, "dashwood speaker:reader").out())
        .contains("“And Mr. John [Dashwood]”");
    assertThat(Run.of("show", "dashwood.flac", "--index", index, "--format", "json").out())
        .containsPattern("\"text\":\"Dashwood\",\"start\":(0\\.9|1\\.0)");
    assertThat(Run.of("search", "--index", index, "kelderwick").out()).contains("news.mp3");
  }

  /** A hit may gain fields. Each field that the release gave keeps its value. */
  private static void assertSameHits(List<String> actual, List<String> expected)
      throws IOException {
    assertThat(actual).hasSameSizeAs(expected);
    for (int n = 0; n < expected.size(); n++) {
      JsonNode hit = JSON.readTree(actual.get(n));
      for (var field : JSON.readTree(expected.get(n)).properties()) {
        if (field.getKey().equals("confidence")) {
          assertThat(hit.get("confidence").asDouble())
              .isCloseTo(field.getValue().asDouble(), within(1e-6));
        } else {
          assertThat(hit.get(field.getKey())).as(actual.get(n)).isEqualTo(field.getValue());
        }
      }
    }
  }
}
