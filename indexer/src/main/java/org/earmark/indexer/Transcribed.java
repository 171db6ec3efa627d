package org.earmark.indexer;

import org.earmark.spotter.Internal;

/**
 * How far the second pass has come in a recording.
 *
 * @param recogniser the one that did all of it so far. Empty for none, or for several
 * @param share of the recording's speech, from 0 to 1
 * @hidden
 */
@Internal
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public record Transcribed(String recogniser, double share) {
  public static final Transcribed NOT_YET = new Transcribed("", 0);
}
