package org.earmark.indexer;

import java.nio.file.Path;

/** Hears how indexing goes. Calls come from many threads, but one at a time. */
public interface IndexListener {
  /** How many bytes of the new and changed files have been read. */
  default void progress(long doneBytes, long totalBytes) {}

  /** A recording is committed: it is searchable, and no crash can take it back. */
  default void done(Path file) {}

  /** While folders are watched, a round of indexing has ended. */
  default void passEnded(Indexer.Summary summary) {}

  /** A file was used, although something is wrong with it. */
  default void warning(Path file, String message) {}

  /** A file or folder could not be read. The rest go on. */
  default void failure(Path file, String cause) {}
}
