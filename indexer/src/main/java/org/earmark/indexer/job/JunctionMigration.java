package org.earmark.indexer.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.format.UtteranceDocuments;
import org.earmark.indexer.store.RecordingWriter;
import org.earmark.spotter.FrameSpan;

/** Gives junctions to the recordings that lack them, from the index alone. */
public final class JunctionMigration {
  private static final FrameSpan WHOLE = new FrameSpan(0, Integer.MAX_VALUE);

  private JunctionMigration() {}

  public static boolean isDue(Path folder) throws IOException {
    try (var index = SpeechIndex.open(folder);
        Snapshot snapshot = index.snapshot()) {
      return UtteranceDocuments.anyLacksJunctions(snapshot.searcher());
    }
  }

  /** The writer is that of the folder's index. This does not commit. */
  public static void run(Path folder, RecordingWriter writer) throws IOException {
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
