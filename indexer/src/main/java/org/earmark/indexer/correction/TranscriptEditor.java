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
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Recording;
import org.earmark.indexer.annotation.Annotation;
import org.earmark.indexer.annotation.Annotations;
import org.earmark.indexer.annotation.Change;
import org.earmark.indexer.annotation.Correction;
import org.earmark.indexer.annotation.Place;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.job.FormatMigration;
import org.earmark.indexer.store.IndexAccess;
import org.earmark.indexer.store.RecordingWriter;
import org.earmark.indexer.store.StoreReader;
import org.earmark.indexer.text.CorrectedText;
import org.earmark.indexer.text.CorrectionAligner;
import org.earmark.indexer.text.TranscriptPassage;
import org.earmark.indexer.text.WordRun;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;

/**
 * Corrects the transcripts of one index. A correction is stored with the annotations first, and
 * then laid over the recording's text, all under the index's write lock. Thread-safe.
 */
public final class TranscriptEditor {
  public static final int MAX_SECONDS = 60;
  public static final int MAX_CHARACTERS = 2000;

  /** New words may reach this far into the pauses beside the old ones. */
  private static final int SLACK_FRAMES = FrameSpan.FRAMES_PER_SECOND;

  /**
   * A wish to replace the words in a span.
   *
   * @param was the words that the person saw there
   */
  public record Edit(Recording recording, int channel, FrameSpan span, String was, String text) {}

  /** What became of an edit. */
  public sealed interface Outcome {}

  /** The text reads as wished. There is no correction if it did already. */
  public record Done(Optional<Correction> correction) implements Outcome {}

  /** Nothing was changed, because the words there are not those that the person saw. */
  public record Conflict(String current) implements Outcome {}

  /** Nothing was changed, because the index has no speech near the span. */
  public record NoSpeech() implements Outcome {}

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
  public synchronized List<Outcome> correct(List<Edit> edits, String author) throws IOException {
    Outcome[] outcomes = new Outcome[edits.size()];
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
              outcomes[n] = outcome(edits.get(n), stored, author, after(history));
              if (outcomes[n] instanceof Done done && done.correction().isPresent()) {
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

  private static Outcome outcome(
      Edit edit, List<StoredUtterance> stored, String author, Instant time) {
    List<Utterance> speech =
        stored.stream()
            .map(StoredUtterance::utterance)
            .filter(utterance -> utterance.channel() == edit.channel())
            .toList();
    List<TranscriptWord> words =
        TranscriptPassage.words(
            TranscriptPassage.withoutRepeats(stored.stream().map(TranscriptPassage::of).toList()),
            edit.channel());
    List<String> wanted = Correction.split(edit.text());
    List<String> seen = Correction.split(edit.was());
    WordRun run = WordRun.in(words, edit.span(), seen);
    if (run.text(words).equals(String.join(" ", wanted))) {
      return new Done(Optional.empty());
    }
    if (!run.text(words).equals(String.join(" ", seen))) {
      return new Conflict(run.text(words));
    }
    if (seen.isEmpty()
        && speech.stream().noneMatch(utterance -> utterance.span().overlap(edit.span()) > 0)) {
      return new NoSpeech();
    }
    // Equal words at both ends are left alone. One old word stays in the run, to give an inserted
    // word a place.
    List<String> old = run.texts(words);
    int most = Math.min(old.size() - 1, wanted.size());
    int head = 0;
    while (head < most && old.get(head).equals(wanted.get(head))) {
      head++;
    }
    int tail = 0;
    while (head + tail < most
        && old.get(old.size() - 1 - tail).equals(wanted.get(wanted.size() - 1 - tail))) {
      tail++;
    }
    var changed = new WordRun(run.from() + head, run.to() - tail);
    FrameSpan replaced =
        changed.of(words).stream()
            .map(TranscriptWord::span)
            .reduce(FrameSpan::union)
            .orElse(edit.span());
    List<Correction.Word> timed =
        CorrectionAligner.align(
            wanted.subList(head, wanted.size() - tail),
            speech,
            window(words, changed, replaced),
            replaced);
    FrameSpan span = timed.stream().map(Correction.Word::span).reduce(replaced, FrameSpan::union);
    return new Done(
        Optional.of(
            new Correction(
                Annotation.newId(),
                Place.of(edit.recording(), edit.channel(), span),
                changed.text(words),
                timed,
                author,
                time)));
  }

  /** The replaced words' span, and the pauses beside it. */
  private static FrameSpan window(List<TranscriptWord> words, WordRun run, FrameSpan replaced) {
    FrameSpan wide = replaced.widen(SLACK_FRAMES);
    int start = run.from() == 0 ? 0 : words.get(run.from() - 1).span().end();
    int end = run.to() == words.size() ? wide.end() : words.get(run.to()).span().start();
    return new FrameSpan(
        Math.min(Math.max(start, wide.start()), replaced.start()),
        Math.max(Math.min(end, wide.end()), replaced.end()));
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
