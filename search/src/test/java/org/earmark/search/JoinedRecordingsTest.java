package org.earmark.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.earmark.acoustics.Clips;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.SpeechIndex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JoinedRecordingsTest {
  private static final Path PIECES = Sounds.ROOT.resolve("acoustics/src/test/resources/pieces");

  @Test
  void theClipOfEachHitHoldsItsWord(@TempDir Path folder) throws IOException {
    Path archive = Files.createDirectory(folder.resolve("archive"));
    for (String name :
        List.of("mp2.ts", "ac3-other-id.ts", "mp2-later.ts", "vorbis.ogg", "speex-wideband.ogg")) {
      Path joined = archive.resolve(name.replaceFirst(".*\\.", "joined."));
      Files.write(
          joined,
          Files.readAllBytes(PIECES.resolve(name)),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    }
    List<Hit> hits = hits(archive, folder.resolve("index"));
    Path clips = Files.createDirectory(folder.resolve("clips"));
    for (Hit hit : hits) {
      byte[] clip =
          Clips.wav(
              hit.recording().path(),
              hit.channel(),
              hit.startSeconds() - 0.5,
              hit.endSeconds() + 0.5);
      Files.write(clips.resolve(hits.indexOf(hit) + ".wav"), clip);
    }

    assertThat(hits).hasSize(5);
    assertThat(hits(clips, folder.resolve("index of clips")))
        .hasSize(5)
        .allSatisfy(hit -> assertThat(hit.startSeconds()).isCloseTo(0.5, within(0.05)));
  }

  private static List<Hit> hits(Path recordings, Path folder) throws IOException {
    new Indexer(folder).index(List.of(recordings), 2, new IndexListener() {});
    try (var index = SpeechIndex.open(folder)) {
      return new Searcher(index)
          .search("dashwood", SearchOptions.DEFAULTS.withMinConfidence(0.5))
          .hits();
    }
  }
}
