package org.earmark.indexer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.earmark.acoustics.Utterance;
import org.earmark.spotter.FrameSpan;

/** Gives junctions to the recordings that lack them, from the index alone. */
final class JunctionMigration {
  private static final FrameSpan WHOLE = new FrameSpan(0, Integer.MAX_VALUE);

  private JunctionMigration() {}

  static boolean isDue(Path folder) throws IOException {
    try (var index = SpeechIndex.open(folder);
        Snapshot snapshot = index.snapshot()) {
      return Utterances.anyLacksJunctions(snapshot.searcher());
    }
  }

  /** The writer is that of the folder's index. This does not commit. */
  static void run(Path folder, RecordingWriter writer) throws IOException {
    try (var index = SpeechIndex.open(folder);
        Snapshot snapshot = index.snapshot()) {
      for (Recording recording : writer.recordings()) {
        List<Utterance> stored = snapshot.utterancesIn(recording.id(), WHOLE);
        if (stored.stream().allMatch(utterance -> utterance.speech().junctions().isEmpty())) {
          writer.rewrite(
              recording,
              stored.stream().map(Utterance::withJunctions).toList(),
              snapshot.catalogue().captions(recording.id()));
        }
      }
    }
  }
}
