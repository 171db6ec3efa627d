package org.earmark.acoustics.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A file in the cache, and what it must hold. Hashing a model takes up to a second, so a stamp
 * beside the file records that it was verified, and counts until the file is modified.
 */
record CachedFile(Path path, long bytes, String sha256) {
  boolean isIntact() throws IOException {
    if (!Files.isRegularFile(path) || Files.size(path) != bytes) {
      return false;
    }
    if (Files.isReadable(stampFile()) && Arrays.equals(Files.readAllBytes(stampFile()), stamp())) {
      return true;
    }
    if (!Sha256.of(path).equals(sha256)) {
      return false;
    }
    markVerified();
    return true;
  }

  void markVerified() {
    try {
      Files.write(stampFile(), stamp());
    } catch (IOException e) {
      // A cache that cannot be written to still works, and is hashed at each use.
    }
  }

  private Path stampFile() {
    return path.resolveSibling("." + path.getFileName() + ".verified");
  }

  private byte[] stamp() throws IOException {
    return (sha256 + " " + Files.getLastModifiedTime(path) + "\n").getBytes(UTF_8);
  }
}
