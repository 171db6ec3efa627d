package org.earmark.language;

/** Where a pronunciation came from. That of a phrase is the last of these that any word has. */
public enum PronunciationSource {
  DICTIONARY,
  SPELLING,
  LEXICON,
  GIVEN
}
