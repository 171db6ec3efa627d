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

/** Puts failures into words. Java's file exceptions give their cause only by their class. */
public final class Causes {
  private Causes() {}

  /** The cause, after the file if the exception names one. */
  public static String withFile(IOException e) {
    return e instanceof FileSystemException failure ? failure.getFile() + ": " + of(e) : of(e);
  }

  /** What lies at the bottom of a chain of exceptions, such as a full disk. */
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
