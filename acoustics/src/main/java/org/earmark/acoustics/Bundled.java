package org.earmark.acoustics;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The data files inside this module's jar. */
final class Bundled {
  private Bundled() {}

  static boolean has(String name) {
    return Bundled.class.getResource(name) != null;
  }

  static byte[] bytes(String name) {
    try (InputStream in = Bundled.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException("this build of Earmark lacks its " + name);
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
