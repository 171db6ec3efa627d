package org.earmark.language.text;

import com.ibm.icu.text.Transliterator;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Folds differences in how a text is typed: accents, ligatures, curly quotes and case. */
public final class TextFolding {
  /** Holds the transliterator, which loads on first use because plain ASCII does not need it. */
  private static final class Icu {
    static final Transliterator TO_ASCII =
        Transliterator.getInstance("NFKC; [:Cf:] Remove; Latin-ASCII");
  }

  private TextFolding() {}

  /** Latin letters and punctuation as ASCII, in their case. Other scripts stay as they are. */
  public static String ascii(String text) {
    // This and letters run for each word that a search reads, where streams would be too slow.
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) >= 128) {
        return Icu.TO_ASCII.transliterate(text.replace('´', '\''));
      }
    }
    return text;
  }

  /** The runs of letters and digits, in lower case. An apostrophe does not end one. */
  public static List<String> words(String text) {
    String plain = ascii(text).toLowerCase(Locale.ROOT).replace("'", "");
    return Arrays.stream(plain.split("[^\\p{L}\\p{N}\\p{M}]+"))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /** Returns a lookup key that ignores case, accents and punctuation. */
  public static String key(String text) {
    return String.join(" ", words(text));
  }

  /** The letters and digits alone, so that texts compare whatever their spaces and punctuation. */
  public static String letters(String text) {
    String plain = ascii(text);
    var letters = new StringBuilder(plain.length());
    for (int at = 0; at < plain.length(); at += Character.charCount(plain.codePointAt(at))) {
      if (Character.isLetterOrDigit(plain.codePointAt(at))) {
        letters.appendCodePoint(Character.toLowerCase(plain.codePointAt(at)));
      }
    }
    return letters.toString();
  }

  /** Whether a text has no letter of another script than the Latin one. */
  public static boolean isLatin(String text) {
    return text.codePoints()
        .filter(c -> c >= 128 && Character.isLetter(c))
        .mapToObj(Character.UnicodeScript::of)
        .allMatch(
            script ->
                script == Character.UnicodeScript.LATIN
                    || script == Character.UnicodeScript.COMMON);
  }
}
