package org.earmark.indexer;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.earmark.spotter.Internal;

/**
 * Formats exceptions as error messages for users. Java's file exceptions often state the cause only
 * through their class, so their own message is not enough.
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class Causes {
  private Causes() {}

  /** Returns the error message, prefixed with the file if the exception names one. */
  public static String withFile(IOException e) {
    return e instanceof FileSystemException failure ? failure.getFile() + ": " + of(e) : of(e);
  }

  /**
   * Returns the error message for the root cause of an exception, such as a full disk.
   *
   * @hidden
   */
  @Internal
  public static String ofRoot(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof OutOfMemoryError) {
      return "Java ran out of memory. Give it more, as with JAVA_OPTS=-Xmx4g, or use fewer --threads";
    }
    return root instanceof IOException cause ? withFile(cause) : root.toString();
  }

  /** Returns the error message for an exception. */
  public static String of(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException) {
      return "a file is in the way of this folder";
    }
    if (e instanceof CorruptIndexException || e instanceof IndexFormatTooOldException) {
      return "the index is damaged; index the recordings into a new folder. " + e.getMessage();
    }
    String reason = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
    return Objects.requireNonNullElse(reason, e.toString());
  }
}
