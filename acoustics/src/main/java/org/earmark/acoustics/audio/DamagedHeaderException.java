package org.earmark.acoustics.audio;

import java.io.IOException;

/** A file or a part of one is of a known format, but cannot be opened. */
final class DamagedHeaderException extends IOException {
  private static final long serialVersionUID = 1;

  DamagedHeaderException(String cause) {
    super(cause);
  }
}
