package org.earmark.acoustics.audio;

import java.io.IOException;

/** A file, a part or a track is of a known format, but its description cannot be used. */
final class DamagedHeaderException extends IOException {
  private static final long serialVersionUID = 1;

  DamagedHeaderException(String cause) {
    super(cause);
  }
}
