package org.earmark.indexer;

import java.nio.file.Path;

/** Receives progress events during indexing. Calls come from many threads, but one at a time. */
public interface IndexListener {
  /** How many bytes of the new and changed files have been read. */
  default void progress(long doneBytes, long totalBytes) {}

  /** Called when a recording is committed, so that it is searchable and will survive a crash. */
  default void done(Path file) {}

  /** Called after each indexing pass while folders are being watched. */
  default void passEnded(Indexer.Summary summary) {}

  /** A file was used, although something is wrong with it. */
  default void warning(Path file, String message) {}

  /** Called when a file or folder cannot be read. Indexing continues with the others. */
  default void failure(Path file, String cause) {}
}
