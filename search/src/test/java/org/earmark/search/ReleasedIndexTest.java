package org.earmark.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.Upkeep;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * An index as format 1 wrote it, with an earlier embedded network. It holds the Dashwood clip as
 * {@code /archive/clip.flac}, with captions, a row of metadata and one failed file. Never make it
 * again: it stands for the indexes that users have.
 */
class ReleasedIndexTest {
  private static final double CONFIDENCE_WHEN_WRITTEN = 0.88347;

  @TempDir Path index;
  @TempDir Path archive;

  @BeforeEach
  void copy() throws IOException {
    try (Stream<Path> files =
        Files.list(Sounds.ROOT.resolve("search/src/test/resources/index-format-1"))) {
      for (Path file : files.toList()) {
        Files.copy(file, index.resolve(file.getFileName()));
      }
    }
  }

  @Test
  void opensWholeAndSearchesWithItsOwnWeights() throws IOException {
    Hit hit = search("leisure speaker:reader");

    assertThat(hit.confidence()).isCloseTo(CONFIDENCE_WHEN_WRITTEN, within(1e-4));
    assertThat(hit.startSeconds()).isCloseTo(2.25, within(0.1));
    assertThat(hit.recording().metadata()).isEqualTo(Map.of("speaker", "A reader"));
    assertThat(search("dashwood").context()).isEqualTo("And Mr. John Dashwood");
    try (var opened = SpeechIndex.open(index);
        Snapshot snapshot = opened.snapshot()) {
      assertThat(snapshot.networkId()).isNotEqualTo(Model.embedded().networkId());
      assertThat(snapshot.catalogue().failures())
          .extracting(Catalogue.Failure::name)
          .containsExactly("empty.wav");
    }
  }

  @Test
  void anUpgradeThatLacksARecordingChangesNothing() throws IOException {
    assertThatThrownBy(() -> new Indexer(index).upgrade(1, new IndexListener() {}))
        .hasMessageContaining("the index is unchanged");

    assertThat(search("leisure").confidence()).isCloseTo(CONFIDENCE_WHEN_WRITTEN, within(1e-4));
  }

  @Test
  void afterAMoveAndAnUpgradeItTakesNewRecordings() throws IOException {
    String id = search("dashwood").recording().id();
    Files.copy(Sounds.DASHWOOD, archive.resolve("clip.flac"));
    Files.copy(Sounds.SELFISH, archive.resolve("new.flac"));
    var indexer = new Indexer(index);
    assertThatThrownBy(() -> indexer.index(List.of(archive), 1, new IndexListener() {}))
        .hasMessageContaining("earmark upgrade");

    new Upkeep(index).move(Path.of("/archive"), archive);
    indexer.upgrade(1, new IndexListener() {});

    assertThat(indexer.index(List.of(archive), 1, new IndexListener() {}).indexed()).isEqualTo(1);
    assertThat(search("dashwood speaker:reader").recording().id()).isEqualTo(id);
    assertThat(search("selfish").recording().name()).isEqualTo("new.flac");
  }

  private Hit search(String query) throws IOException {
    try (var opened = SpeechIndex.open(index)) {
      return new Searcher(opened).search(query, SearchOptions.DEFAULTS).hits().get(0);
    }
  }
}
