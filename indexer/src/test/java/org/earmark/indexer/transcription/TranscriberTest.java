package org.earmark.indexer.transcription;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Sounds;
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.recogniser.TimedWord;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Transcribed;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.queue.IndexQueue;
import org.earmark.indexer.store.IndexAccess;
import org.earmark.indexer.store.LuceneStore;
import org.earmark.indexer.store.SharedWriter;
import org.earmark.indexer.store.StoreReader;
import org.earmark.language.files.BundledFiles;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class TranscriberTest {
  private static final IndexListener QUIET = new IndexListener() {};

  @TempDir static Path longOne;
  @TempDir Path archive;
  @TempDir Path index;

  private final List<String> events = new CopyOnWriteArrayList<>();
  private final TranscriptionListener listener =
      new TranscriptionListener() {
        @Override
        public void done(Recording recording) {
          events.add("done " + recording.name());
        }

        @Override
        public void failure(Recording recording, String cause) {
          events.add(recording.name() + ": " + cause);
        }
      };

  /** Five minutes, which are three requests. */
  @BeforeAll
  static void writeALongRecording() throws IOException {
    float[] clip = Sounds.placed(Sounds.read(Sounds.DASHWOOD), 0, 8);
    float[] sound = new float[38 * clip.length];
    for (int at = 0; at < sound.length; at += clip.length) {
      System.arraycopy(clip, 0, sound, at, clip.length);
    }
    Sounds.write(longOne.resolve("long.wav"), sound);
  }

  @Test
  void aStoppedPassCarriesOnInsideALongRecordingAndDoesNothingTwice() throws IOException {
    Indexer indexer = indexed(longOne);
    List<FrameSpan> spans = stored(indexer).stream().map(u -> u.utterance().span()).toList();
    ScriptedEngine first = ScriptedEngine.ticking("a");
    first.beforeRequest =
        count -> {
          if (count == 1) {
            throw new IOException("stopped");
          }
        };
    assertThatThrownBy(() -> transcribe(indexer, first, false)).hasMessage("stopped");
    assertThat(recordings(indexer).get(0).transcribed().share()).isBetween(0.3, 0.6);
    assertThat(events).isEmpty();

    ScriptedEngine second = ScriptedEngine.ticking("a");
    transcribe(indexer, second, false);

    assertThat(Stream.concat(first.seen.stream(), second.seen.stream()).map(Utterance::span))
        .isEqualTo(spans);
    assertThat(stored(indexer))
        .allMatch(u -> u.network().equals(ScriptedEngine.NETWORK) && u.text().words().size() == 1)
        .map(u -> u.utterance().span())
        .isEqualTo(spans);
    assertThat(recordings(indexer).get(0).transcribed())
        .extracting(Transcribed::recogniser, Transcribed::share, Transcribed::languages)
        .containsExactly("a", 1.0, List.of("en"));
    assertThat(events).containsExactly("done long.wav");
  }

  @Test
  void aFullDiskAtAnyStepLeavesEveryUtteranceOnce() throws IOException {
    Indexer indexer = indexed(Sounds.SAMPLES.resolve("austen"));
    List<FrameSpan> spans = stored(indexer).stream().map(u -> u.utterance().span()).toList();
    int failures = 0;
    for (int room = 0;
        recordings(indexer).stream().anyMatch(r -> r.transcribed().share() < 1);
        room += 40_000) {
      long allowed = room;
      var writer =
          new SharedWriter(
              () -> {
                var disk = new MockDirectoryWrapper(new Random(allowed), FSDirectory.open(index));
                disk.setCheckIndexOnClose(false);
                disk.setMaxSizeInBytes(disk.sizeInBytes() + allowed);
                return LuceneStore.open(disk, index);
              },
              "the index");
      try (var transcriber =
          new Transcriber(
              new IndexAccess("the index", writer, indexer.access().readers(), id -> true),
              ScriptedEngine.ticking("a"))) {
        transcriber.transcribe(recording -> true, false, listener);
      } catch (IOException | IllegalStateException e) {
        failures++;
      }
      assertThat(stored(indexer)).map(u -> u.utterance().span()).isEqualTo(spans);
      assertThat(recordings(indexer))
          .filteredOn(r -> r.transcribed().share() == 1)
          .hasSameSizeAs(events);
    }
    assertThat(failures).isGreaterThan(1);
  }

  @Test
  void anotherRecogniserReplacesOnlyWhenItIsAskedTo() throws IOException {
    Indexer indexer = indexed(Sounds.DASHWOOD);
    transcribe(indexer, ScriptedEngine.ticking("a"), false);
    var textOnly = new ScriptedEngine("b", Optional.empty(), u -> List.of());

    assertThat(transcribe(indexer, textOnly, false).seconds()).isZero();
    assertThat(transcribe(indexer, textOnly, true).seconds()).isCloseTo(7.1, within(0.01));

    assertThat(stored(indexer))
        .allMatch(u -> u.text().source().equals("b") && u.network().equals(ScriptedEngine.NETWORK));
  }

  @Test
  void aFileThatChangedOrWentIsNamedAndTheRestGoOn() throws IOException {
    for (String name : List.of("changed.flac", "gone.flac", "same.flac")) {
      Files.copy(Sounds.DASHWOOD, archive.resolve(name));
    }
    Sounds.write(archive.resolve("silent.wav"), new float[Sounds.RATE]);
    Indexer indexer = indexed(archive);
    Files.copy(
        Sounds.SELFISH, archive.resolve("changed.flac"), StandardCopyOption.REPLACE_EXISTING);
    Files.delete(archive.resolve("gone.flac"));

    assertThat(transcribe(indexer, ScriptedEngine.ticking("a"), false).failed()).isEqualTo(2);

    assertThat(events)
        .containsExactly(
            "changed.flac: it has changed since it was indexed. Run earmark index first",
            "gone.flac: no such file or folder",
            "done same.flac");
    assertThat(recordings(indexer))
        .map(r -> r.transcribed().share())
        .containsExactly(0.0, 0.0, 1.0, 1.0);
  }

  @Test
  void resultsForAFileThatWasIndexedAgainMeanwhileAreDropped() throws IOException {
    Path file = Files.copy(Sounds.DASHWOOD, archive.resolve("a.flac"));
    Indexer indexer = indexed(archive);
    ScriptedEngine engine = ScriptedEngine.ticking("a");
    engine.beforeRequest =
        count -> {
          Files.setLastModifiedTime(file, FileTime.fromMillis(0));
          indexer.index(List.of(archive), 1, QUIET);
        };

    transcribe(indexer, engine, false);

    assertThat(stored(indexer)).isNotEmpty().noneMatch(u -> u.text().isPresent());
  }

  @Test
  void metadataCaptionsAndAnUpgradeKeepTheTranscript(@TempDir Path other) throws IOException {
    Files.copy(Sounds.DASHWOOD, archive.resolve("a.flac"));
    Indexer indexer = indexed(archive);
    transcribe(
        indexer,
        new ScriptedEngine("b", Optional.empty(), u -> List.of(new TimedWord("tick", u.span(), 1))),
        false);
    Files.writeString(
        archive.resolve("a.srt"), "1\n00:00:00,000 --> 00:00:02,000\nAnd Mr. John Dashwood\n");
    indexer
        .withMetadata(Files.writeString(other.resolve("t.csv"), "file,speaker\na.flac,Ann\n"))
        .index(List.of(archive), 1, QUIET);
    Files.write(
        other.resolve("network.onnx"),
        new BundledFiles("/org/earmark/acoustics/")
            .bytes("earlier/embedded/d1d2d1385cb7b8e9.onnx"));

    indexer.withModel(Model.read(other)).upgrade(1, QUIET);

    StoredUtterance kept = stored(indexer).get(0);
    assertThat(kept.recognised().words()).map(TranscriptWord::text).containsExactly("tick");
    assertThat(kept.text().words())
        .map(TranscriptWord::text)
        .containsExactly("And", "Mr.", "John", "Dashwood");
    assertThat(kept.network()).isEqualTo(Model.embedded().networkId());
    assertThat(indexer.access().header().orElseThrow().otherSpotters())
        .containsOnlyKeys(kept.network());
    assertThat(recordings(indexer).get(0).transcribed().share()).isEqualTo(1);
  }

  @Test
  void partsShareTheRecordingsOut() throws IOException {
    Indexer indexer = indexed(Sounds.SAMPLES.resolve("austen"));

    transcribe(indexer.withPart(1, 2), ScriptedEngine.ticking("a"), false);
    int first = events.size();
    transcribe(indexer.withPart(2, 2), ScriptedEngine.ticking("a"), false);

    assertThat(first)
        .isEqualTo(recordings(indexer).stream().filter(r -> r.id().hashCode() % 2 == 0).count());
    assertThat(events).hasSize(5).doesNotHaveDuplicates();
  }

  @Test
  @Timeout(120)
  void inTheQueueANewFileAndASearchGoAheadOfTheBacklog() throws Exception {
    Indexer indexer = indexed(longOne);
    Recording recording = recordings(indexer).get(0);
    Utterance last = stored(indexer).get(stored(indexer).size() - 1).utterance();
    ScriptedEngine engine = ScriptedEngine.ticking("a");
    var begun = new CompletableFuture<Boolean>();
    var indexing = new CompletableFuture<Boolean>();
    var checked = new CompletableFuture<Boolean>();
    engine.beforeRequest =
        count -> {
          begun.complete(true);
          indexing.join();
        };
    try (var queue = new IndexQueue(indexer, name -> engine, listener)) {
      queue.startTranscribing("a", false);
      begun.join();
      queue.submit(
          progress ->
              indexer.index(
                  List.of(Sounds.SELFISH),
                  1,
                  new IndexListener() {
                    @Override
                    public void progress(long done, long total) {
                      indexing.complete(true);
                      checked.join();
                    }
                  }));
      indexing.join();

      queue.transcribeNow(
          List.of(
              new Transcriber.Span(
                  recording, 0, new FrameSpan(last.span().end() - 1, last.span().end()))));

      List<StoredUtterance> meanwhile = stored(indexer);
      assertThat(meanwhile.get(meanwhile.size() - 1).text().isPresent()).isTrue();
      assertThat(meanwhile.get(meanwhile.size() - 2).text().isPresent()).isFalse();
      checked.complete(true);
      while (events.size() < 2) {
        Thread.sleep(20);
      }
      assertThat(recordings(indexer)).hasSize(2).allMatch(r -> r.transcribed().share() == 1);
      assertThat(queue.indexing().problem()).isEmpty();
    }
  }

  private Indexer indexed(Path path) throws IOException {
    var indexer = new Indexer(index);
    indexer.index(List.of(path), 2, QUIET);
    return indexer;
  }

  private Transcriber.Summary transcribe(Indexer indexer, Engine engine, boolean replace)
      throws IOException {
    try (var transcriber = new Transcriber(indexer.access(), engine)) {
      return transcriber.transcribe(recording -> true, replace, listener);
    }
  }

  private static List<Recording> recordings(Indexer indexer) throws IOException {
    try (StoreReader reader = indexer.access().readers().open()) {
      return reader.recordings();
    }
  }

  private static List<StoredUtterance> stored(Indexer indexer) throws IOException {
    List<StoredUtterance> all = new ArrayList<>();
    try (StoreReader reader = indexer.access().readers().open()) {
      for (Recording recording : reader.recordings()) {
        all.addAll(reader.utterances(recording.id()));
      }
    }
    return all;
  }
}
