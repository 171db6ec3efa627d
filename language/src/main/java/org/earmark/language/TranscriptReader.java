package org.earmark.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.earmark.language.text.TextNormaliser;
import org.earmark.language.transcript.WrittenText;
import org.earmark.spotter.Phoneme;

/** Pronounces the spoken words of a transcript, in plain text or as captions, for alignment. */
public final class TranscriptReader {

  private static final Pattern OUTER_PUNCTUATION =
      Pattern.compile("^[\\p{P}&&[^&%@]]+|[\\p{P}&&[^&%@]]+$");

  private static final Pattern AMOUNT =
      Pattern.compile("(?i)[$£€¥][\\d,.]+ (thousand|million|billion|trillion)");

  /** A word, the line that it is on, and its pronunciations. */
  public record Token(String text, int line, List<List<Phoneme>> pronunciations) {}

  private TranscriptReader() {}

  public static List<Token> read(String text, UserLexicon lexicon) {
    List<String> lines = WrittenText.parse(text).lines();
    Map<List<String>, List<List<Phoneme>>> known = new HashMap<>();
    List<Token> tokens = new ArrayList<>();
    for (int n = 0; n < lines.size(); n++) {
      List<String> words =
          Stream.of(lines.get(n).split("[ —–]+|--+"))
              .map(chunk -> OUTER_PUNCTUATION.matcher(chunk).replaceAll(""))
              .toList();
      for (int w = 0; w < words.size(); w++) {
        // Only a numeral depends on the word before it.
        String before =
            w > 0 && words.get(w).matches("(?i)[ivxlcdm]+('s)?") ? words.get(w - 1) : "";
        try {
          List<List<Phoneme>> pronunciations =
              known.computeIfAbsent(
                  List.of(asSaid(words, w), before),
                  key -> pronunciations(key.get(0), key.get(1), lexicon));
          if (!pronunciations.isEmpty()) {
            tokens.add(new Token(words.get(w), n + 1, pronunciations));
          }
        } catch (PronunciationException e) {
          throw new PronunciationException("line " + (n + 1) + ": " + e.getMessage());
        }
      }
    }
    if (tokens.isEmpty()) {
      throw new PronunciationException("it holds no words");
    }
    return tokens;
  }

  private static List<List<Phoneme>> pronunciations(
      String word, String before, UserLexicon lexicon) {
    return lexicon.entriesFor(word).isEmpty() && TextNormaliser.of(word).isEmpty()
        ? List.of()
        : Pronouncer.pronounce(word, before, lexicon).stream()
            .map(variant -> variant.pronunciation().phonemes())
            .toList();
  }

  /** In "$5 million", the currency is said after the second word. */
  private static String asSaid(List<String> words, int w) {
    if (isAmount(words, w)) {
      return words.get(w).substring(1);
    }
    if (!isAmount(words, w - 1)) {
      return words.get(w);
    }
    String two = TextNormaliser.of(words.get(w - 1).charAt(0) + "2").get(0).get(0);
    return words.get(w) + two.substring(two.indexOf(' '));
  }

  private static boolean isAmount(List<String> words, int w) {
    return w >= 0
        && w + 1 < words.size()
        && AMOUNT.matcher(words.get(w) + " " + words.get(w + 1)).matches();
  }
}
