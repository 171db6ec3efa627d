package org.earmark.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.SpeechIndex;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The same speech in every format that {@code make-formats} saves it in. */
class FileFormatsTest {
  private static final Path FORMATS = Sounds.ROOT.resolve("search/src/test/resources/formats");

  private static List<Hit> hits;

  @BeforeAll
  static void searchThemAll(@TempDir Path folder) throws IOException {
    new Indexer(folder).index(List.of(FORMATS, Sounds.DASHWOOD), 2, new IndexListener() {});
    try (var index = SpeechIndex.open(folder)) {
      hits = new Searcher(index).search("dashwood", SearchOptions.DEFAULTS.withLimit(100)).hits();
    }
  }

  static List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(FORMATS)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void givesTheHitThatTheOriginalGives(String name) {
    Hit original = hitsIn(Sounds.DASHWOOD.getFileName().toString()).get(0);

    assertThat(hitsIn(name))
        .singleElement()
        .satisfies(
            hit -> {
              assertThat(hit.startSeconds()).isCloseTo(original.startSeconds(), within(0.05));
              assertThat(hit.endSeconds()).isCloseTo(original.endSeconds(), within(0.05));
              assertThat(hit.channel())
                  .isEqualTo(
                      name.startsWith("speech-on")
                          ? Integer.parseInt(name.replaceAll("\\D", ""))
                          : 0);
              assertThat(hit.recording().warnings()).isEmpty();
            });
  }

  private static List<Hit> hitsIn(String name) {
    return hits.stream().filter(hit -> hit.recording().name().equals(name)).toList();
  }
}
