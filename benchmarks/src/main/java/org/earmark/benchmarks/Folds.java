package org.earmark.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.search.Transcript;

/** Splits a speech set's speakers in two. A recording's speaker is its file name up to a hyphen. */
final class Folds {
  static final int COUNT = 2;

  private Folds() {}

  /** The recordings of every other speaker, in the order of their names. */
  static Predicate<Recording> fold(Snapshot index, int fold) throws IOException {
    List<String> speakers = speakers(index.catalogue().recordings());
    return recording -> speakers.indexOf(speakerOf(recording)) % COUNT == fold;
  }

  static List<String> speakers(List<Recording> recordings) {
    return recordings.stream().map(Folds::speakerOf).distinct().sorted().toList();
  }

  static String speakerOf(Recording recording) {
    return Transcript.nameOf(recording.name()).replaceFirst("-.*", "");
  }
}
