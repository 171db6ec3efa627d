package org.earmark.indexer.transcription;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.recogniser.LanguagePrior;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.spotter.FrameSpan;

/**
 * Some utterances of one recording that wait for the second pass.
 *
 * @param seconds their part of the recording's length, pauses included
 * @param excerpt whether they are parts of stored utterances, which still wait afterwards
 * @param languages what is known of the recording's
 */
record Work(
    Recording recording,
    List<Utterance> utterances,
    double seconds,
    boolean excerpt,
    LanguagePrior languages) {
  /** A request's samples are held in memory, and a kill loses the requests that are under way. */
  private static final int MAX_FRAMES = 120 * FrameSpan.FRAMES_PER_SECOND;

  /**
   * Splits the wanted utterances of a recording into pieces of work.
   *
   * @throws IOException if its file is no longer the one that was indexed
   */
  static List<Work> of(
      Recording recording,
      List<StoredUtterance> stored,
      Predicate<StoredUtterance> wanted,
      LanguagePrior languages)
      throws IOException {
    List<Utterance> utterances =
        stored.stream()
            .filter(wanted)
            .map(StoredUtterance::utterance)
            .sorted(
                Comparator.comparingInt(Utterance::channel).thenComparingInt(Utterance::startFrame))
            .toList();
    if (!utterances.isEmpty()) {
      requireUnchanged(recording);
    }
    double secondsPerFrame =
        recording.seconds() / (double) Math.max(StoredUtterance.frames(stored), 1);
    List<Work> pieces = new ArrayList<>();
    int first = 0;
    int frames = 0;
    for (int n = 0; n < utterances.size(); n++) {
      frames += utterances.get(n).speech().frames();
      if (frames >= MAX_FRAMES || n + 1 == utterances.size()) {
        pieces.add(
            new Work(
                recording,
                utterances.subList(first, n + 1),
                frames * secondsPerFrame,
                false,
                languages));
        first = n + 1;
        frames = 0;
      }
    }
    return pieces;
  }

  /** For a search, which counts no progress. Throws as {@link #of} does. */
  static Work urgent(
      Recording recording, Utterance utterance, boolean excerpt, LanguagePrior languages)
      throws IOException {
    requireUnchanged(recording);
    return new Work(recording, List.of(utterance), 0, excerpt, languages);
  }

  private static void requireUnchanged(Recording recording) throws IOException {
    var now = Recording.Stamp.of(Files.readAttributes(recording.path(), BasicFileAttributes.class));
    if (!recording.source().stamp().equals(now)) {
      throw new IOException("it has changed since it was indexed. Run earmark index first");
    }
  }
}
