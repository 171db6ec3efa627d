package org.earmark.indexer.transcription;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import org.earmark.indexer.Causes;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.store.StoreReader;
import org.earmark.indexer.text.CatalogueLanguage;

/** The recordings that wait for the second pass, handed out a piece at a time. Not thread-safe. */
final class Backlog {
  private final Iterator<Recording> recordings;
  private final BiPredicate<Recording, StoredUtterance> wanted;
  private final LanguageChoice choice;
  private final BooleanSupplier paused;
  private final TranscriptionListener listener;
  private final boolean empty;
  private final double totalSeconds;
  private final Queue<Work> pieces = new ArrayDeque<>();
  private final Set<String> failedIds = new HashSet<>();
  private double doneSeconds;

  Backlog(
      List<Recording> recordings,
      double totalSeconds,
      BiPredicate<Recording, StoredUtterance> wanted,
      LanguageChoice choice,
      BooleanSupplier paused,
      TranscriptionListener listener) {
    this.recordings = recordings.iterator();
    this.totalSeconds = totalSeconds;
    this.wanted = wanted;
    this.choice = choice;
    this.paused = paused;
    this.listener = listener;
    empty = recordings.isEmpty();
  }

  /** Whether it had no recording from the start. */
  boolean isEmpty() {
    return empty;
  }

  boolean wants(Recording recording, StoredUtterance utterance) {
    return wanted.test(recording, utterance);
  }

  /** Empty at the end, and while the pass is paused. */
  Optional<Work> next(StoreReader reader, Checkpoint checkpoint) throws IOException {
    if (paused.getAsBoolean()) {
      return Optional.empty();
    }
    while (pieces.isEmpty() && recordings.hasNext()) {
      Recording recording = recordings.next();
      List<StoredUtterance> stored = reader.utterances(recording.id());
      try {
        pieces.addAll(
            Work.of(
                recording,
                stored,
                next -> wants(recording, next),
                choice.prior(recording, stored)));
        String written = CatalogueLanguage.written(recording);
        if (!pieces.isEmpty() && !written.isEmpty() && CatalogueLanguage.of(recording).isEmpty()) {
          listener.warning(
              recording,
              "the catalogue gives its language as '"
                  + written
                  + "', which Whisper does not know, so that is ignored");
        }
        if (pieces.isEmpty()) {
          // It has no speech, and that is noted so that it waits no longer.
          checkpoint.add(recording, List.of());
        }
      } catch (IOException e) {
        fail(recording, e);
      }
    }
    return Optional.ofNullable(pieces.poll());
  }

  void done(Work work) {
    doneSeconds += work.seconds();
    listener.progress(Math.min(doneSeconds, totalSeconds), totalSeconds);
  }

  /** The rest of that recording is given up. */
  void failed(Work work, IOException cause) {
    pieces.removeIf(piece -> piece.recording().id().equals(work.recording().id()));
    fail(work.recording(), cause);
  }

  Transcriber.Summary summary() {
    return new Transcriber.Summary(
        doneSeconds, failedIds.size(), !pieces.isEmpty() || recordings.hasNext());
  }

  private void fail(Recording recording, IOException cause) {
    if (failedIds.add(recording.id())) {
      listener.failure(recording, Causes.of(cause));
    }
  }
}
