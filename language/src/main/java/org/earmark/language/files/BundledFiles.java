package org.earmark.language.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The data files in one folder of Earmark's jars. The folder's name ends with a slash. */
public record BundledFiles(String folder) {
  public boolean has(String name) {
    return BundledFiles.class.getResource(folder + name) != null;
  }

  public String text(String name) {
    return new String(bytes(name), UTF_8);
  }

  public byte[] bytes(String name) {
    try (InputStream in = BundledFiles.class.getResourceAsStream(folder + name)) {
      if (in == null) {
        throw new IOException("this build of Earmark lacks its " + name);
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
