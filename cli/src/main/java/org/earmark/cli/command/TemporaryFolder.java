package org.earmark.cli.command;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.util.IOUtils;

/** A temporary folder, which goes with all that is in it. */
record TemporaryFolder(Path path) implements Closeable {
  static TemporaryFolder create() throws IOException {
    return new TemporaryFolder(Files.createTempDirectory("earmark"));
  }

  /** A set keeps its recordings in {@code audio/}, or else anywhere. */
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
