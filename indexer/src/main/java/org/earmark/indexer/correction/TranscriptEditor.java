package org.earmark.indexer.correction;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.earmark.indexer.Recording;
import org.earmark.indexer.annotation.Annotation;
import org.earmark.indexer.annotation.Annotations;
import org.earmark.indexer.annotation.Change;
import org.earmark.indexer.annotation.Correction;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.job.FormatMigration;
import org.earmark.indexer.store.IndexAccess;
import org.earmark.indexer.store.RecordingWriter;
import org.earmark.indexer.store.StoreReader;
import org.earmark.indexer.text.CorrectedText;

/**
 * Corrects the transcripts of one index. A correction is stored with the annotations first, and
 * then laid over the recording's text, all under the index's write lock. Thread-safe.
 */
public final class TranscriptEditor {

  /** Nothing was changed, because a large index must first be {@link #migrate migrated}. */
  public static final class OutdatedIndexException extends IOException {
    private static final long serialVersionUID = 1;

    OutdatedIndexException(String notice) {
      super("the index is of an earlier format, so " + notice);
    }
  }

  private final IndexAccess index;
  private final Annotations annotations;

  public TranscriptEditor(IndexAccess index) {
    this.index = index;
    annotations = index.writer().annotations();
  }

  /** Returns an outcome for each edit, once those that were done are searchable. */
  public synchronized List<Edit.Outcome> correct(List<Edit> edits, String author)
      throws IOException {
    Edit.Outcome[] outcomes = new Edit.Outcome[edits.size()];
    Map<String, List<Integer>> byRecording =
        IntStream.range(0, edits.size())
            .boxed()
            .collect(Collectors.groupingBy(n -> edits.get(n).recording().id()));
    write(
        (writer, reader) -> {
          for (List<Integer> own : byRecording.values()) {
            Recording recording = edits.get(own.get(0)).recording();
            List<Correction> history = new ArrayList<>(annotations.corrections(recording.id()));
            List<StoredUtterance> stored =
                CorrectedText.apply(recording, reader.utterances(recording.id()), history);
            List<Change> changes = new ArrayList<>();
            for (int n : own) {
              outcomes[n] = edits.get(n).outcome(stored, author, after(history));
              if (outcomes[n] instanceof Edit.Done done && done.correction().isPresent()) {
                history.add(done.correction().get());
                stored = CorrectedText.add(stored, done.correction().get());
                changes.add(Change.put(done.correction().get()));
              }
            }
            annotations.edit(() -> changes);
            writer.update(recording, reader, contents -> contents);
          }
        });
    return List.of(outcomes);
  }

  /**
   * Takes a correction back, and returns nothing. If a later one lies on it, returns that and
   * changes nothing.
   */
  public synchronized Optional<Correction> undo(Recording recording, Correction correction)
      throws IOException {
    Optional<Correction> later =
        annotations.corrections(recording.id()).stream()
            .dropWhile(other -> !other.id().equals(correction.id()))
            .skip(1)
            .filter(
                other ->
                    other.place().channel() == correction.place().channel()
                        && other.place().span().overlap(correction.place().span()) > 0)
            .findFirst();
    if (later.isEmpty()) {
      write(
          (writer, reader) -> {
            annotations.edit(() -> List.of(Change.delete(correction.id())));
            writer.update(recording, reader, contents -> contents);
          });
    }
    return later;
  }

  /**
   * Brings the index up to date with the stored corrections of some recordings, as is needed after
   * an import, or after a kill between the two steps of a correction. It writes only if something
   * differs.
   */
  public void catchUp(Set<String> recordingIds) throws IOException {
    if (recordingIds.isEmpty()) {
      return;
    }
    List<Recording> behind = new ArrayList<>();
    try (StoreReader reader = index.readers().open()) {
      for (Recording recording : reader.recordings()) {
        if (recordingIds.contains(recording.id())) {
          List<StoredUtterance> stored = reader.utterances(recording.id());
          if (!CorrectedText.apply(recording, stored, annotations.corrections(recording.id()))
              .equals(stored)) {
            behind.add(recording);
          }
        }
      }
    }
    if (!behind.isEmpty()) {
      migrate();
      write(
          (writer, reader) -> {
            for (Recording recording : behind) {
              writer.update(recording, reader, contents -> contents);
            }
          });
    }
  }

  /** Brings an index of an earlier format to the current one, however long that takes. */
  public void migrate() throws IOException {
    index
        .writer()
        .run(
            writer -> {
              FormatMigration.run(writer, index.readers());
              return true;
            });
  }

  private interface Step {
    void run(RecordingWriter writer, StoreReader reader) throws IOException;
  }

  private void write(Step step) throws IOException {
    index
        .writer()
        .run(
            writer -> {
              Optional<String> notice = FormatMigration.notice(writer);
              if (notice.isPresent()) {
                throw new OutdatedIndexException(notice.get());
              }
              FormatMigration.run(writer, index.readers());
              // Other jobs share the writer, and a reader sees only what is committed.
              writer.commit();
              try (StoreReader reader = index.readers().open()) {
                step.run(writer, reader);
              }
              writer.commit();
              return true;
            });
  }

  /**
   * Corrections apply in the order of their times, so a clock that was set back must not date one
   * too early.
   */
  private static Instant after(List<Correction> history) {
    Instant now = Annotation.now();
    Instant least =
        history.isEmpty() ? now : history.get(history.size() - 1).modified().plusMillis(1);
    return now.isAfter(least) ? now : least;
  }
}
