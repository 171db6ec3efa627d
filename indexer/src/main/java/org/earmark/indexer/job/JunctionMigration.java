package org.earmark.indexer.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceDocuments;

/** Gives junctions to the utterances that lack them, from the stored confidences alone. */
public final class JunctionMigration {
  private JunctionMigration() {}

  public static boolean isNeeded(Path folder) throws IOException {
    try (var index = SpeechIndex.open(folder);
        Snapshot snapshot = index.snapshot()) {
      return UtteranceDocuments.anyLacksJunctions(snapshot.searcher());
    }
  }

  /** Whether a recording's first pass was made before junctions were stored. */
  public static boolean isNeeded(List<StoredUtterance> utterances) {
    List<StoredUtterance> firstPass =
        utterances.stream().filter(stored -> stored.network().isEmpty()).toList();
    return !firstPass.isEmpty() && firstPass.stream().allMatch(JunctionMigration::lacksJunctions);
  }

  public static List<StoredUtterance> apply(List<StoredUtterance> utterances) {
    return utterances.stream()
        .map(
            stored ->
                lacksJunctions(stored)
                    ? stored.withSpeech(stored.utterance().withJunctions(), stored.network())
                    : stored)
        .toList();
  }

  private static boolean lacksJunctions(StoredUtterance stored) {
    return stored.utterance().speech().junctions().isEmpty();
  }
}
