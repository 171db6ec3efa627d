package org.earmark.indexer.transcription;

import org.earmark.indexer.Recording;

/** Hears how the second pass goes. Calls come one at a time. */
public interface TranscriptionListener {
  /** In seconds of recordings, of those that lacked the second pass when it began. */
  default void progress(double doneSeconds, double totalSeconds) {}

  /** A recording's second pass is whole and committed. */
  default void done(Recording recording) {}

  /** A recording could not be read. The rest go on. */
  default void failure(Recording recording, String cause) {}

  /** The pass is held up, as by another process that writes to the index. */
  default void waiting(String cause) {}

  /** Something is amiss with a recording, which is transcribed all the same. */
  default void warning(Recording recording, String text) {}
}
