package org.earmark.indexer.format;

/** How a text came by its language. */
public enum LanguageSource {
  /** Nothing told it, so it counts as English. */
  ASSUMED,
  /** The command line's {@code --language}. */
  OPTION,
  DETECTED,
  /** The recording's {@code language} column. */
  CATALOGUE
}
