package org.earmark.language.analysis;

import java.lang.Character.UnicodeScript;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Joins words as their script does: without spaces in Chinese, Japanese, Thai and their like. */
public final class Spacing {
  private static final Set<UnicodeScript> UNSPACED =
      EnumSet.of(
          UnicodeScript.HAN,
          UnicodeScript.HIRAGANA,
          UnicodeScript.KATAKANA,
          UnicodeScript.THAI,
          UnicodeScript.LAO,
          UnicodeScript.KHMER,
          UnicodeScript.MYANMAR,
          UnicodeScript.TIBETAN);

  /** No such script has a character below this. */
  private static final int FIRST_UNSPACED = 0xE00;

  private Spacing() {}

  /** The words as running text. */
  public static String join(List<String> words) {
    var text = new StringBuilder();
    String previous = "";
    for (String word : words) {
      text.append(between(previous, word)).append(word);
      previous = word.isEmpty() ? previous : word;
    }
    return text.toString();
  }

  /** What stands between two words: a space, or nothing. */
  public static String between(String previous, String next) {
    if (previous.isEmpty() || next.isEmpty()) {
      return "";
    }
    int last = previous.codePointBefore(previous.length());
    int first = next.codePointAt(0);
    boolean joined =
        isUnspaced(last)
            ? isUnspaced(first) || Character.isDigit(first)
            : isUnspaced(first) && Character.isDigit(last);
    return joined || isWidePunctuation(last) || isWidePunctuation(first) ? "" : " ";
  }

  /** Whether a character is of a script that leaves no spaces between its words. */
  public static boolean isUnspaced(int character) {
    // The long vowel marks and the half-width voicing marks belong to no one script.
    return character >= FIRST_UNSPACED
        && (UNSPACED.contains(UnicodeScript.of(character))
            || "ーｰﾞﾟ\u3099\u309A".indexOf(character) >= 0);
  }

  /** These signs bring their own white space. */
  private static boolean isWidePunctuation(int character) {
    return "、。，．！？：；「」『』（）【】《》〈〉・".indexOf(character) >= 0;
  }
}
