package org.earmark.indexer.job;

import java.io.IOException;
import java.util.List;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.IndexHeader;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.indexer.store.RecordingWriter;
import org.earmark.indexer.store.StoreReader;
import org.earmark.indexer.text.CueAligner;

/**
 * Brings an index from format 1 to format 2, without reading audio. Utterances need no change, so
 * the only work is to align the stored captions with the stored confidences.
 */
public final class FormatMigration {
  private FormatMigration() {}

  /**
   * Does nothing for a new index or a current one, and does not commit. The header changes last, so
   * a migration that was cut off runs again.
   */
  public static void run(RecordingWriter writer, StoreReader.Opener readers) throws IOException {
    if (writer.header().filter(header -> header.format() < IndexHeader.CURRENT_FORMAT).isEmpty()) {
      return;
    }
    List<Recording> captioned =
        writer.recordings().stream()
            .filter(recording -> !recording.captionStamp().isEmpty())
            .toList();
    if (!captioned.isEmpty()) {
      try (StoreReader reader = readers.open()) {
        for (Recording recording : captioned) {
          writer.update(
              recording,
              reader,
              old ->
                  new RecordingWriter.Contents(
                      old.recording(),
                      CueAligner.attach(old.utterances(), old.captions(), UtteranceText.CAPTIONS),
                      old.captions()));
        }
      }
    }
    writer.updateHeader(IndexHeader::inCurrentFormat);
  }
}
