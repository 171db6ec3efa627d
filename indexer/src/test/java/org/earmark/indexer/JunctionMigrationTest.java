package org.earmark.indexer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.Term;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Sounds;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.format.CatalogueDocuments;
import org.earmark.indexer.format.DocumentKind;
import org.earmark.indexer.format.UtteranceDocuments;
import org.earmark.indexer.store.IndexFolder;
import org.earmark.indexer.store.LuceneStore;
import org.earmark.spotter.FrameSpan;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JunctionMigrationTest {
  private static final IndexListener QUIET = new IndexListener() {};

  @TempDir Path folder;
  private Path index;

  private record Stored(
      Recording recording,
      Utterance utterance,
      Captions captions,
      List<Catalogue.Failure> failures) {
    byte[] junctions() {
      return utterance.speech().junctions().bytes();
    }
  }

  @BeforeEach
  void indexARecordingThatThenBreaksAndGoes() throws IOException {
    index = folder.resolve("index");
    Path clip = Files.copy(Sounds.DASHWOOD, folder.resolve("a.flac"));
    Files.writeString(folder.resolve("a.srt"), "1\n00:00:01,000 --> 00:00:02,000\nDashwood\n");
    new Indexer(index).index(List.of(clip), 1, QUIET);
    Files.writeString(clip, "fLaC");
    new Indexer(index).index(List.of(clip), 1, QUIET);
    Files.delete(clip);
  }

  @Test
  void anUpgradeAddsJunctionsAndKeepsTheRest() throws IOException {
    Stored fresh = read();
    Utterance own = fresh.utterance();
    dropJunctions();
    assertThat(read().junctions()).isEmpty();

    new Indexer(index).upgrade(1, QUIET);

    Stored upgraded = read();
    assertThat(upgraded.junctions().length)
        .isPositive()
        .isCloseTo(fresh.junctions().length, withinPercentage(20));
    assertThat(upgraded.utterance().span()).isEqualTo(own.span());
    assertThat(upgraded.utterance().speech().loop()).isEqualTo(own.speech().loop());
    assertThat(upgraded.captions().cues()).hasSize(1).isEqualTo(fresh.captions().cues());
    assertThat(upgraded.failures()).hasSize(1).isEqualTo(fresh.failures());
  }

  @Test
  void anUpgradeLeavesJunctionsThatAreThere() throws IOException {
    byte[] before = read().junctions();

    new Indexer(index).upgrade(1, QUIET);

    assertThat(read().junctions()).isNotEmpty().isEqualTo(before);
  }

  @Test
  void indexingWithAModelAsksForTheUpgradeUntilItIsDone() throws IOException {
    List<String> warnings = new ArrayList<>();
    var listener =
        new IndexListener() {
          @Override
          public void warning(Path file, String message) {
            warnings.add(message);
          }
        };
    Indexer indexer = new Indexer(index).withModel(Model.embedded());
    dropJunctions();

    indexer.index(List.of(), 1, listener);
    assertThat(warnings).singleElement().asString().contains("earmark upgrade");

    indexer.upgrade(1, listener);
    indexer.index(List.of(), 1, listener);
    assertThat(warnings).hasSize(1);
  }

  private void dropJunctions() throws IOException {
    Stored stored = read();
    Document bare = UtteranceDocuments.toDocument(stored.recording().id(), stored.utterance());
    bare.removeField("earmark.junctions");
    try (var store = LuceneStore.open(IndexFolder.existing(index), index)) {
      String id = stored.recording().id();
      store.replace(
          new Term(DocumentKind.RECORDING_ID, id),
          List.of(
              bare,
              CatalogueDocuments.of(stored.captions(), id),
              CatalogueDocuments.of(stored.recording()),
              CatalogueDocuments.of(stored.failures().get(0), id)));
      store.commit();
    }
  }

  private Stored read() throws IOException {
    try (var opened = SpeechIndex.open(index);
        Snapshot snapshot = opened.snapshot()) {
      Catalogue catalogue = snapshot.catalogue();
      Recording recording = catalogue.recordings().get(0);
      return new Stored(
          recording,
          snapshot.utterancesIn(recording.id(), new FrameSpan(0, 2000)).get(0),
          catalogue.captions(recording.id()),
          catalogue.failures());
    }
  }
}
