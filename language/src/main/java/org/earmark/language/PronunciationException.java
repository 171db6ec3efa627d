package org.earmark.language;

/** Text that cannot be pronounced. The message is for the person who wrote it. */
public class PronunciationException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public PronunciationException(String message) {
    super(message);
  }
}
