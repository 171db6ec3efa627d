package org.earmark.acoustics;

import java.io.IOException;
import org.earmark.spotter.Internal;

/** A file could be read, but is of no known audio or video format, or has no sound track. */
public final class NotAudioException extends IOException {
  private static final long serialVersionUID = 1;

  @Internal
  public NotAudioException(String cause) {
    super(cause);
  }
}
