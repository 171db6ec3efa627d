package org.earmark.language.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How words are written in languages other than English. */
public final class Orthography {
  /** After the apostrophe of "l'homme" or "dell'arte", but not that of "auto's". */
  private static final Pattern ELISION = Pattern.compile("(?<=\\p{L}')(?=[aeiouyhà-æè-ïò-öù-ü])");

  private static final Pattern HANGUL = Pattern.compile("\\p{IsHangul}+");

  private Orthography() {}

  /**
   * A word as a letter-to-sound model reads it: in lower case with its accents, without ligatures,
   * and with Korean syllables as their letters.
   */
  public static String letters(String word) {
    String letters =
        Normalizer.normalize(word.replaceAll("[’‘ʼ´`]", "'"), Normalizer.Form.NFKC)
            .replace('İ', 'i')
            .toLowerCase(Locale.ROOT)
            .replaceAll("\\p{Cf}", "")
            .replace("ß", "ss")
            .replace("œ", "oe");
    return HANGUL
        .matcher(letters)
        .replaceAll(run -> Normalizer.normalize(run.group(), Normalizer.Form.NFD));
  }

  /** Splits after each elided word, which keeps its apostrophe. */
  public static List<String> elisions(String word) {
    return List.of(ELISION.split(word, -1));
  }

  /** The word, and what it may stand for if it was typed on an English keyboard. */
  public static List<String> spellings(String word, String language) {
    String umlauts = word.replace("ae", "ä").replace("oe", "ö").replaceAll("(?<![aeqä])ue", "ü");
    return language.equals("de") ? Stream.of(word, umlauts).distinct().toList() : List.of(word);
  }
}
