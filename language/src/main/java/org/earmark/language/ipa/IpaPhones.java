package org.earmark.language.ipa;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a transcription in IPA as broad phones, so that dictionaries of different styles agree. A
 * phone is one letter, perhaps nasalised or long. Stress, tone and finer diacritics are dropped,
 * and an affricate or a diphthong is two phones.
 */
public final class IpaPhones {
  static final String NASAL = "\u0303";
  static final String LONG = "ː";

  private static final String VOWELS = "iyɨʉɯuɪʏʊeøɘɵɤoəɛœɜɞʌɔæɐaɶɑɒ";
  private static final String SYLLABIC = ".*[\u0329\u030d].*";
  private static final String NOT_SYLLABIC = ".*[\u032f\u0311].*";

  /** A letter and its modifiers. */
  private static final Pattern SEGMENT =
      Pattern.compile(
          "([^\\p{M}\\p{Lm}\\p{Sk}\\p{No}\\s.:'‿()|‖/\\[\\]-])([\\p{M}\\p{Lm}\\p{Sk}:]*)");

  private static final Map<String, String> GLIDES =
      Map.of("i", "j", "ɪ", "j", "e", "j", "u", "w", "ʊ", "w", "o", "w", "y", "ɥ", "ʏ", "ɥ");

  /** Other ways to write a letter, and letters that stand for two. */
  private static final Map<String, String> RESPELLED =
      Map.of("g", "ɡ", "ɚ", "əɹ", "ɝ", "ɜɹ", "ʦ", "ts", "ʣ", "dz", "ʧ", "tʃ", "ʤ", "dʒ", "ε", "ɛ");

  private IpaPhones() {}

  public static boolean isVowel(String phone) {
    return VOWELS.indexOf(phone.charAt(0)) >= 0;
  }

  /** Spaces between phones are optional. A symbol that is not IPA is returned as a phone too. */
  static List<String> parse(String transcription) {
    String text = Normalizer.normalize(transcription, Normalizer.Form.NFD).replace("c\u0327", "ç");
    for (Map.Entry<String, String> spelling : RESPELLED.entrySet()) {
      text = text.replace(spelling.getKey(), spelling.getValue());
    }
    List<String> phones = new ArrayList<>();
    for (Matcher segment = SEGMENT.matcher(text); segment.find(); ) {
      String letter = segment.group(1);
      String marks = segment.group(2);
      if (!VOWELS.contains(letter)) {
        if (!marks.isEmpty() && marks.matches(SYLLABIC)) {
          phones.add("ə");
        }
        phones.add(letter + (GLIDES.containsValue(letter) && marks.contains(NASAL) ? NASAL : ""));
        if (marks.contains("ʲ") && !text.substring(segment.end()).matches("\\s*[ij].*")) {
          phones.add("j");
        }
      } else if (marks.contains(NASAL)) {
        phones.add(letter + NASAL);
      } else if (!marks.isEmpty() && marks.matches(NOT_SYLLABIC)) {
        phones.add(GLIDES.getOrDefault(letter, letter));
      } else {
        phones.add(letter + (marks.contains(LONG) || marks.contains(":") ? LONG : ""));
      }
    }
    return phones;
  }
}
