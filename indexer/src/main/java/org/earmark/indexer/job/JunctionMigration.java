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

/**
 * Adds junctions (likely word boundaries, with the words recognised on either side) to recordings
 * that were indexed without them. It uses only stored data, and reads no audio.
 */
public final class JunctionMigration {
  private static final FrameSpan WHOLE = new FrameSpan(0, Integer.MAX_VALUE);

  private JunctionMigration() {}

  public static boolean isNeeded(Path folder) throws IOException {
    try (var index = SpeechIndex.open(folder);
        Snapshot snapshot = index.snapshot()) {
      return UtteranceDocuments.anyLacksJunctions(snapshot.searcher());
    }
  }

  /**
   * Rewrites the recordings that lack junctions, without committing. The writer must be open on the
   * index in {@code folder}.
   */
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
