package org.earmark.indexer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.FSDirectory;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.store.RecordingWriter;
import org.earmark.spotter.SpotterModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexerTest {
  @TempDir Path archive;
  @TempDir Path index;

  private final Map<String, String> failures = new TreeMap<>();
  private final List<Double> shares = new ArrayList<>();

  @Test
  void namesRecordingsByTheirPathBelowTheFolder() throws IOException {
    add("austen/one.flac", Sounds.DASHWOOD);

    assertThat(run(archive).seconds()).isCloseTo(7.1, within(0.001));
    assertThat(recordings())
        .singleElement()
        .satisfies(
            r -> {
              assertThat(r.name()).isEqualTo("austen/one.flac");
              assertThat(r.path()).hasSameBinaryContentAs(Sounds.DASHWOOD);
            });
    assertThat(shares).isSorted().endsWith(1.0);
  }

  @Test
  void anUnreadableFileIsNamedWithItsCauseAndTheRestGoOn() throws IOException {
    Files.writeString(archive.resolve("a.mp3"), "These are notes, and no sound.");
    Files.createFile(archive.resolve("b.wav"));
    Files.writeString(archive.resolve("notes.txt"), "These are notes.");
    add("c.flac", Sounds.DASHWOOD);

    Indexer.Summary summary = run(archive, archive.resolve("missing"));

    assertThat(List.of(summary.indexed(), summary.skipped(), summary.failed()))
        .containsExactly(1, 1, 3);
    assertThat(failures.get("a.mp3")).contains("not a known audio format");
    assertThat(failures.get("b.wav")).contains("the file is empty");
    assertThat(failures.get("missing")).contains("no such file");
  }

  @Test
  void aSecondRunReadsOnlyWhatChanged() throws IOException {
    add("a.flac", Sounds.DASHWOOD);
    add("b.flac", Sounds.DASHWOOD);
    run(archive);
    add("b.flac", Sounds.SELFISH);

    Indexer.Summary summary = run(archive);

    assertThat(List.of(summary.indexed(), summary.unchanged())).containsExactly(1, 1);
    assertThat(recordings()).extracting(Recording::seconds).containsExactlyInAnyOrder(7.1, 5.3);
  }

  @Test
  void aFileThatVanishedOrBrokeKeepsItsRecording() throws IOException {
    Path gone = add("a.flac", Sounds.DASHWOOD);
    Path broken = add("b.flac", Sounds.SELFISH);
    run(archive);
    Files.delete(gone);
    Files.writeString(broken, "overwritten");

    assertThat(run(archive).failed()).isEqualTo(1);
    assertThat(recordings()).hasSize(2);
  }

  @Test
  void aFailureIsKeptUntilTheFileCanBeRead() throws IOException {
    Files.createFile(archive.resolve("a.flac"));
    run(archive);
    assertThat(storedFailures())
        .containsExactly(
            new Catalogue.Failure(
                "a.flac", archive.toRealPath().resolve("a.flac"), "the file is empty"));

    add("a.flac", Sounds.DASHWOOD);
    run(archive);
    assertThat(storedFailures()).isEmpty();
  }

  @Test
  void aMetadataRowOverridesTagsAndSurvivesReindexing() throws IOException {
    Path opus = Sounds.SAMPLES.resolve("synthetic/orchard-memories.opus");
    add("a.opus", opus);
    run(archive);
    assertThat(recordings().get(0).metadata())
        .containsEntry("comment", "Synthetic speech (flite, voice rms)");

    Path table =
        Files.writeString(archive.resolve("facts.csv"), "File,Comment,Tape No.\na,Mine,7\n");
    new Indexer(index).withMetadata(table).index(List.of(), 1, new IndexListener() {});
    add("a.opus", Sounds.DASHWOOD);
    run(archive);

    assertThat(recordings().get(0).metadata()).isEqualTo(Map.of("comment", "Mine", "tape_no", "7"));
  }

  @Test
  void twoFilesWithOneNameGetDistinctNames() throws IOException {
    add("1990/tape.flac", Sounds.DASHWOOD);
    add("1991/tape.flac", Sounds.SELFISH);

    run(archive.resolve("1990"), archive.resolve("1991"));

    assertThat(recordings())
        .extracting(Recording::name)
        .containsExactlyInAnyOrder("tape.flac", "1991/tape.flac");
  }

  @Test
  void linksNeitherLoopNorRepeatAFile() throws IOException {
    Path file = add("inner/a.flac", Sounds.DASHWOOD);
    Files.createSymbolicLink(archive.resolve("inner/up"), archive);
    Files.createSymbolicLink(archive.resolve("again.flac"), file);

    assertThat(run(archive, file).indexed()).isEqualTo(1);
    assertThat(failures).isEmpty();
  }

  @Test
  void refusesAFolderThatHoldsOtherFiles() throws IOException {
    Path precious = Files.copy(Sounds.DASHWOOD, index.resolve("_0.flac"));

    assertThatThrownBy(() -> run(archive)).hasMessageContaining("holds other files");
    assertThat(precious).exists();
  }

  @Test
  void keepsUnrelatedFilesWithLuceneLikeNamesInAnIndexFolder() throws IOException {
    run(archive);
    Path precious = Files.copy(Sounds.DASHWOOD, index.resolve("_take1.flac"));

    assertThatThrownBy(() -> run(archive)).hasMessageContaining("_take1.flac");
    assertThat(precious).exists();
  }

  @Test
  void refusesASecondWriter() throws IOException {
    try (var unused = RecordingWriter.open(FSDirectory.open(index), index, Duration.ZERO)) {
      assertThatThrownBy(() -> run(archive)).hasMessageContaining("another Earmark is writing");
    }
  }

  @Test
  void refusesAFormatFromTheFuture() throws IOException {
    run(archive);
    rewriteHeader("earmark.format", "99");

    assertThatThrownBy(() -> SpeechIndex.open(index)).hasMessageContaining("has index format 99");
  }

  @Test
  void neverMixesTwoNetworks() throws IOException {
    add("a.flac", Sounds.DASHWOOD);
    run(archive);
    rewriteHeader("earmark.network", "0123");

    assertThatThrownBy(() -> run(archive)).hasMessageContaining("was made with network 0123");
    assertThat(recordings()).hasSize(1);
  }

  @Test
  void keepsAnIndexsOwnWeightsUnlessAModelIsGiven() throws IOException {
    String own =
        SpotterModel.parse(Model.embedded().spotter().toText() + "duration.ZH = 9 9").toText();
    run(archive);
    rewriteHeader("earmark.spotter", own);

    run(archive);
    assertThat(weights()).isEqualTo(own);

    new Indexer(index)
        .withModel(Model.embedded())
        .index(List.of(archive), 1, new IndexListener() {});
    assertThat(weights()).isEqualTo(Model.embedded().spotter().toText());
  }

  @Test
  void openingAMissingIndexLeavesNothingBehind() {
    assertThatThrownBy(() -> SpeechIndex.open(index.resolve("typo")))
        .hasMessageContaining("there is no index");
    assertThat(index).isEmptyDirectory();
  }

  private Path add(String name, Path source) throws IOException {
    Files.createDirectories(archive.resolve(name).getParent());
    return Files.copy(source, archive.resolve(name), StandardCopyOption.REPLACE_EXISTING);
  }

  private Indexer.Summary run(Path... paths) throws IOException {
    return new Indexer(index)
        .index(
            List.of(paths),
            2,
            new IndexListener() {
              @Override
              public void progress(long doneBytes, long totalBytes) {
                shares.add(doneBytes / (double) totalBytes);
              }

              @Override
              public void failure(Path file, String cause) {
                failures.put(file.getFileName().toString(), cause);
              }
            });
  }

  private List<Recording> recordings() throws IOException {
    try (var opened = SpeechIndex.open(index);
        Snapshot snapshot = opened.snapshot()) {
      return snapshot.catalogue().recordings();
    }
  }

  private List<Catalogue.Failure> storedFailures() throws IOException {
    try (var opened = SpeechIndex.open(index);
        Snapshot snapshot = opened.snapshot()) {
      return snapshot.catalogue().failures();
    }
  }

  private String weights() throws IOException {
    try (var opened = SpeechIndex.open(index);
        Snapshot snapshot = opened.snapshot()) {
      return snapshot.spotter().toText();
    }
  }

  private void rewriteHeader(String key, String value) throws IOException {
    try (var directory = FSDirectory.open(index);
        var writer = new IndexWriter(directory, new IndexWriterConfig())) {
      Map<String, String> data = new HashMap<>();
      writer.getLiveCommitData().forEach(entry -> data.put(entry.getKey(), entry.getValue()));
      data.put(key, value);
      writer.setLiveCommitData(data.entrySet());
    }
  }
}
