package org.earmark.indexer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.earmark.acoustics.Sounds;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UpkeepTest {
  @TempDir Path folder;

  private Path archive;
  private Path index;
  private final List<String> events = new ArrayList<>();
  private final IndexListener listener =
      new IndexListener() {
        @Override
        public void done(Path file) {
          events.add("done " + file.getFileName());
        }

        @Override
        public void warning(Path file, String message) {
          events.add(message);
        }

        @Override
        public void failure(Path file, String cause) {
          events.add("failed " + file.getFileName());
        }
      };

  @BeforeEach
  void indexTwoBoxes() throws IOException {
    archive = folder.resolve("archive");
    index = folder.resolve("index");
    Files.copy(Sounds.DASHWOOD, Files.createDirectories(archive.resolve("box")).resolve("a.flac"));
    Files.copy(Sounds.SELFISH, Files.createDirectories(archive.resolve("box2")).resolve("b.flac"));
    new Indexer(index).index(List.of(archive), 2, new IndexListener() {});
  }

  @Test
  void pruningRemovesOnlyWhatHasGoneFromTheGivenFolder() throws IOException {
    Files.move(archive.resolve("box/a.flac"), archive.resolve("box/renamed.flac"));
    Files.delete(archive.resolve("box2/b.flac"));

    assertThat(prune(archive.resolve("box")).pruned()).isEqualTo(1);
    assertThat(names()).containsExactly("box2/b.flac", "renamed.flac");
  }

  @Test
  void pruningLeavesAnUnmountedDiskAlone() throws IOException {
    IOUtils.rm(archive);
    prune(archive);
    prune(Files.createDirectory(archive));

    assertThat(names()).hasSize(2);
    assertThat(events)
        .satisfiesExactly(
            first -> assertThat(first).isEqualTo("failed archive"),
            second -> assertThat(second).contains("unmounted disk"));
  }

  @Test
  void aMovedArchiveIsNotReindexedAndItsOldPathCanBeReused() throws IOException {
    Path moved = Files.move(archive, folder.resolve("moved"));

    assertThat(new Upkeep(index).move(archive, moved)).isEqualTo(2);
    Files.copy(Sounds.SELFISH, Files.createDirectories(archive.resolve("box")).resolve("a.flac"));
    new Indexer(index).index(List.of(moved, archive), 1, listener);

    assertThat(events).containsExactly("done a.flac");
    assertThat(names()).containsExactly("archive/box/a.flac", "box/a.flac", "box2/b.flac");
    assertThat(new Upkeep(index).check()).isEmpty();
  }

  @Test
  void aMoveToWhereARecordingIsMissingChangesNothing() throws IOException {
    Path copy = Files.createDirectories(folder.resolve("copy/box")).getParent();
    Files.copy(Sounds.DASHWOOD, copy.resolve("box/a.flac"));

    assertThatThrownBy(() -> new Upkeep(index).move(archive, copy))
        .hasMessageContaining("b.flac is missing, so nothing was moved");
    assertThat(new Upkeep(index).check()).isEmpty();
  }

  @Test
  void removingAFolderLeavesItsNeighbourAndTheFiles() throws IOException {
    assertThat(new Upkeep(index).remove(List.of("box"))).containsExactly("box/a.flac");

    assertThat(names()).containsExactly("box2/b.flac");
    assertThat(archive.resolve("box/a.flac")).exists();
    assertThat(new Upkeep(index).remove(List.of(archive.resolve("box2/b.flac").toString())))
        .hasSize(1);
  }

  @Test
  void oneWrongNameRemovesNothing() throws IOException {
    for (String wrong : List.of("box3", "")) {
      assertThatThrownBy(() -> new Upkeep(index).remove(List.of("box", wrong)))
          .hasMessageContaining("nothing was removed");
    }
    assertThat(names()).hasSize(2);
  }

  @Test
  void aCheckFindsMissingAndChangedFilesAndAFlippedBit() throws IOException {
    Files.delete(archive.resolve("box/a.flac"));
    Files.writeString(archive.resolve("box2/b.flac"), "changed");
    assertThat(new Upkeep(index).check())
        .satisfiesExactly(
            first -> assertThat(first).endsWith("a.flac is missing"),
            second -> assertThat(second).contains("b.flac has changed"));

    try (Stream<Path> files = Files.list(index)) {
      Path segment =
          files.filter(file -> file.toString().endsWith(".cfs")).findFirst().orElseThrow();
      byte[] bytes = Files.readAllBytes(segment);
      bytes[bytes.length / 2] ^= 1;
      Files.write(segment, bytes);
    }
    assertThat(new Upkeep(index).check()).singleElement().asString().contains("damaged");
  }

  @Test
  void aWatchWaitsForAFileToSettleAndNamesABadOneOnce() throws IOException {
    var watch = new Indexer(index).watcher(List.of(archive), 1, listener);
    Files.createFile(archive.resolve("bad.wav"));
    Path growing = Files.writeString(archive.resolve("new.flac"), "fLaC");
    watch.step();
    Files.write(growing, Files.readAllBytes(Sounds.DASHWOOD));

    watch.step();
    assertThat(events).containsExactly("failed bad.wav");

    watch.step();
    watch.step();
    assertThat(events).containsExactly("failed bad.wav", "done new.flac");
  }

  private Indexer.Summary prune(Path root) throws IOException {
    return new Indexer(index).withPruning().index(List.of(root), 1, listener);
  }

  private List<String> names() throws IOException {
    try (var opened = SpeechIndex.open(index);
        Snapshot snapshot = opened.snapshot()) {
      return snapshot.catalogue().recordings().stream().map(Recording::name).toList();
    }
  }
}
