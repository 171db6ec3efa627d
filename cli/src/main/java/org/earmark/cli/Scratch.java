package org.earmark.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.util.IOUtils;

/** A temporary folder, which goes with all that is in it. */
record Scratch(Path path) implements Closeable {
  static Scratch create() throws IOException {
    return new Scratch(Files.createTempDirectory("earmark"));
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
