package org.earmark.language;

/**
 * Where a pronunciation came from. A phrase takes the source of its words that is latest in this
 * order.
 */
public enum PronunciationSource {
  DICTIONARY,
  SPELLING,
  LEXICON,
  GIVEN
}
