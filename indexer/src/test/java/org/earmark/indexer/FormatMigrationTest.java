package org.earmark.indexer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.date.DateReadings;
import org.earmark.indexer.date.DayOrder;
import org.earmark.indexer.format.CatalogueDocuments;
import org.earmark.indexer.format.CatalogueIndex;
import org.earmark.indexer.format.DocumentKind;
import org.earmark.indexer.format.IndexHeader;
import org.earmark.indexer.format.RecordingFields;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceDocuments;
import org.earmark.indexer.job.FormatMigration;
import org.earmark.indexer.store.IndexFolder;
import org.earmark.indexer.store.LuceneStore;
import org.earmark.indexer.store.RecordingWriter;
import org.earmark.indexer.store.StoreReader;
import org.earmark.spotter.FrameSpan;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatMigrationTest {
  private static final IndexListener QUIET = new IndexListener() {};
  private static final List<String> DATES = List.of("01/02/1987", "14/02/1987", "1990");

  @TempDir static Path shared;
  private static List<StoredUtterance> speech;

  @TempDir Path index;

  @BeforeAll
  static void analyse() throws IOException {
    new Indexer(shared).index(List.of(Sounds.DASHWOOD), 1, QUIET);
    try (var reader = new SnapshotReader(SpeechIndex.open(shared))) {
      speech = reader.utterances(reader.recordings().get(0).id());
    }
  }

  @ParameterizedTest
  @CsvSource({"1, false", "1, true", "2, false", "2, true"})
  void aMigrationRewritesEverythingFromWhatIsStored(int format, boolean byUpgrade)
      throws IOException {
    writeOldIndex(format);

    if (byUpgrade) {
      new Indexer(index).upgrade(1, QUIET);
    } else {
      new Indexer(index).index(List.of(), 1, QUIET);
    }

    assertMigrated(format);
  }

  @Test
  void aMigrationThatIsKilledAtAnyPointLeavesTheOldIndexOrTheNew() throws IOException {
    writeOldIndex(2);
    int kills = 0;
    for (int writes = 0; format() == 2; writes += 3) {
      if (!migrateUntilKilled(writes)) {
        kills++;
        try (var opened = SpeechIndex.open(index);
            Snapshot snapshot = opened.snapshot()) {
          assertThat(snapshot.searcher().count(februaryFirst())).isEqualTo(format() == 2 ? 0 : 1);
          assertThat(CatalogueIndex.of(snapshot.searcher()).searcher().count(februaryFirst()))
              .isEqualTo(1);
          assertThat(snapshot.searcher().count(new FieldExistsQuery(UtteranceDocuments.FRAMES)))
              .isEqualTo(DATES.size() * speech.size());
        }
      }
    }

    assertThat(kills).isGreaterThan(3);
    assertMigrated(2);
  }

  @Test
  void aStoreThatCannotBeReadBackKeepsTakingRecordings() throws IOException {
    writeOldIndex(2);

    try (var writer = RecordingWriter.open(IndexFolder.existing(index), index, Duration.ZERO)) {
      FormatMigration.run(writer, new StoreReader.WriteOnly("the store"));

      assertThat(writer.header().orElseThrow().format()).isEqualTo(2);
    }
  }

  /** After some operations the disk takes no more, and nothing is cleaned up, as after a kill. */
  private boolean migrateUntilKilled(int operations) throws IOException {
    var left = new AtomicInteger(operations);
    var disk =
        new FilterDirectory(IndexFolder.existing(index)) {
          @Override
          public IndexOutput createOutput(String name, IOContext context) throws IOException {
            step();
            return super.createOutput(name, context);
          }

          @Override
          public void rename(String from, String to) throws IOException {
            step();
            super.rename(from, to);
          }

          @Override
          public void deleteFile(String name) throws IOException {
            if (left.get() >= 0) {
              super.deleteFile(name);
            }
          }

          private void step() throws IOException {
            if (left.decrementAndGet() < 0) {
              throw new IOException("killed");
            }
          }
        };
    try (var writer = RecordingWriter.open(disk, index, Duration.ZERO)) {
      FormatMigration.run(writer, () -> new SnapshotReader(SpeechIndex.open(index)));
      return true;
    } catch (IOException | AlreadyClosedException e) {
      assertThat(e).hasStackTraceContaining("killed");
      return false;
    }
  }

  private void assertMigrated(int from) throws IOException {
    assertThat(format()).isEqualTo(IndexHeader.CURRENT_FORMAT);
    try (var opened = SpeechIndex.open(index);
        Snapshot snapshot = opened.snapshot()) {
      IndexSearcher searcher = snapshot.searcher();
      assertThat(searcher.count(februaryFirst())).isEqualTo(1);
      assertThat(searcher.count(new TermQuery(new Term("old", "yes")))).isZero();
      assertThat(searcher.count(new TermQuery(new Term(UtteranceDocuments.TEXT, "dashwood"))))
          .isEqualTo(from == 1 ? 1 : 0);
      assertThat(snapshot.catalogue().recordings())
          .map(recording -> recording.metadata())
          .isEqualTo(DATES.stream().map(date -> Map.of("date", date)).toList());
      assertThat(snapshot.catalogue().captions("0").cues()).hasSize(1);
      assertThat(snapshot.catalogue().failures()).hasSize(1);
      assertThat(snapshot.utterancesIn("2", new FrameSpan(0, 2000)).get(0).speech().loop())
          .isEqualTo(speech.get(0).utterance().speech().loop());
    }
  }

  /** Matches the first date only if it took the order of the second. */
  private static Query februaryFirst() {
    return RecordingFields.overlapping(
        "date",
        DayOrder.MONTH_FIRST,
        DateReadings.of("1987-02-01").orElseThrow().extent(DayOrder.DAY_FIRST));
  }

  private int format() throws IOException {
    try (var opened = SpeechIndex.open(index);
        Snapshot snapshot = opened.snapshot()) {
      return snapshot.header().format();
    }
  }

  /** Its recordings have no audio files. The first has captions, and a failure. */
  private void writeOldIndex(int format) throws IOException {
    try (var store = LuceneStore.open(IndexFolder.existingOrNew(index), index)) {
      store.setHeader(IndexHeader.of(Model.embedded()).inFormat(format).toCommitData());
      for (int n = 0; n < DATES.size(); n++) {
        String id = Integer.toString(n);
        var source =
            new Recording.Source(
                "file:///gone/" + id, new Recording.Stamp(0, 0), 7, 1, Map.of(), List.of());
        var recording =
            new Recording(id, id, source, Map.of("date", DATES.get(n)), n == 0 ? "stamp" : "");
        List<Document> block = new ArrayList<>();
        speech.forEach(stored -> block.add(UtteranceDocuments.toDocument(id, stored)));
        block.forEach(utterance -> utterance.add(new StringField("old", "yes", Field.Store.NO)));
        block.add(CatalogueDocuments.stored(recording));
        if (n == 0) {
          block.add(
              CatalogueDocuments.of(
                  new Captions(
                      List.of(new Captions.Cue(new FrameSpan(0, 85), "And Mr. John Dashwood"))),
                  id));
          block.add(
              CatalogueDocuments.of(new Catalogue.Failure(id, recording.path(), "it broke"), id));
        }
        store.replace(new Term(DocumentKind.RECORDING_ID, id), block);
      }
      store.commit();
    }
  }
}
