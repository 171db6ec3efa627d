package org.earmark.cli.command;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.util.IOUtils;
import org.earmark.acoustics.platform.NativeLibraries;

/** A temporary folder that is deleted, with its contents, when it is closed. */
record TemporaryFolder(Path path) implements Closeable {
  static TemporaryFolder create() throws IOException {
    try {
      return new TemporaryFolder(Files.createTempDirectory("earmark"));
    } catch (IOException e) {
      throw NativeLibraries.unusableTemporaryFolder(e);
    }
  }

  /**
   * Returns the folder that holds a speech set's recordings: its {@code audio/} subfolder if there
   * is one, and otherwise the set's own folder.
   */
  static Path audioOf(Path set) throws IOException {
    if (!Files.isDirectory(set)) {
      throw new IOException(set + " is not a folder");
    }
    return Files.isDirectory(set.resolve("audio")) ? set.resolve("audio") : set;
  }

  @Override
  public void close() throws IOException {
    IOUtils.rm(path);
  }
}
