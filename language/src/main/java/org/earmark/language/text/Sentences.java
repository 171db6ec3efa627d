package org.earmark.language.text;

import java.util.regex.Pattern;

/** Finds where sentences end in written words. */
public final class Sentences {
  private static final Pattern SENTENCE_END = Pattern.compile(".*[.!?…。！？؟।][\"'”’»」』)\\]]*");

  private static final Pattern ABBREVIATION =
      Pattern.compile("(?i)(mr|mrs|ms|dr|prof|st|vs|(\\p{L}\\.)*\\p{L})\\.");

  private Sentences() {}

  /** Whether a sentence ends with this word, which has its punctuation. */
  public static boolean endsWith(String word) {
    return SENTENCE_END.matcher(word).matches() && !ABBREVIATION.matcher(word).matches();
  }
}
