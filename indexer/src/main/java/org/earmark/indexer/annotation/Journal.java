package org.earmark.indexer.annotation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.lucene.util.IOUtils;

/**
 * The file of an index's annotations: one change on each line, only ever added to. Not thread-safe.
 */
final class Journal {
  static final String NAME = "annotations.jsonl";

  /**
   * A file of its own, because closing any handle of a file, as a reader does, releases its locks.
   */
  private static final String LOCK_NAME = "annotations.lock";

  /** What tells one state of the file from another. */
  record Stamp(long bytes, FileTime modified) {
    static final Stamp MISSING = new Stamp(0, FileTime.fromMillis(0));
  }

  private final Path file;

  /**
   * The length of the file as it was last read or written, less a last line that a kill cut short.
   */
  private long soundBytes;

  private boolean endsLine = true;

  Journal(Path folder) {
    file = folder.resolve(NAME);
  }

  Stamp stamp() throws IOException {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return new Stamp(attributes.size(), attributes.lastModifiedTime());
    } catch (NoSuchFileException e) {
      return Stamp.MISSING;
    }
  }

  /**
   * Replays the changes, and returns a message for each line that is damaged. Such a line stays in
   * the file.
   */
  List<String> read(Consumer<Change> changes) throws IOException {
    byte[] bytes = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
    List<String> problems = new ArrayList<>();
    soundBytes = bytes.length;
    for (int start = 0, number = 1; start < bytes.length; number++) {
      int end = start;
      while (end < bytes.length && bytes[end] != '\n') {
        end++;
      }
      String line = new String(bytes, start, end - start, UTF_8).replaceFirst("^\uFEFF", "");
      try {
        if (!line.isBlank()) {
          changes.accept(AnnotationJson.parse(line));
        }
      } catch (IOException e) {
        if (end == bytes.length) {
          soundBytes = start;
        } else {
          problems.add(file + ", line " + number + ", is left out: " + e.getMessage());
        }
      }
      start = end + 1;
    }
    endsLine = soundBytes == 0 || bytes[(int) soundBytes - 1] == '\n';
    return problems;
  }

  /** Waits until no other process changes the file, and keeps them out until it is closed. */
  Closeable lock() throws IOException {
    FileChannel channel = FileChannel.open(file.resolveSibling(LOCK_NAME), CREATE, WRITE);
    try {
      channel.lock();
      return channel;
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(channel);
      throw e;
    }
  }

  /**
   * Returns once the changes are on the disk. The caller holds the lock, and has read the file as
   * it is.
   */
  void append(List<Change> changes) throws IOException {
    var text = new StringBuilder(endsLine ? "" : "\n");
    changes.forEach(change -> text.append(AnnotationJson.line(change)).append('\n'));
    byte[] bytes = text.toString().getBytes(UTF_8);
    // Unlike a channel, this file is not closed by an interrupt, so a failed write can be undone.
    try (var out = new RandomAccessFile(file.toFile(), "rw")) {
      try {
        out.setLength(soundBytes);
        out.seek(soundBytes);
        out.write(bytes);
        out.getFD().sync();
      } catch (IOException e) {
        out.setLength(soundBytes);
        throw new IOException(file + " cannot be written: " + e.getMessage(), e);
      }
    }
    if (soundBytes == 0) {
      IOUtils.fsync(Objects.requireNonNull(file.getParent()), true);
    }
    soundBytes += bytes.length;
    endsLine = true;
  }
}
