package org.earmark.language;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.earmark.language.text.TextNormaliser;
import org.earmark.spotter.Phoneme;

/** Reads the spoken words of a transcript, in plain text or as captions, and pronounces them. */
public final class TranscriptReader {
  /** Notes such as [laughs], markup, and a speaker's label at the start of a line. */
  private static final Pattern UNSPOKEN =
      Pattern.compile(
          "\\[[^\\]]*]|<[^<>]*>|^\\h*(?:\\p{Lu}[\\p{Lu}\\d.' ]{0,30}|(?i:speaker|interviewer|interviewee) ?\\d*):(?=\\h|$)");

  private static final Pattern OUTER_PUNCTUATION =
      Pattern.compile("^[\\p{P}&&[^&%@]]+|[\\p{P}&&[^&%@]]+$");

  /** A word, the line that it is on, and its pronunciations. */
  public record Token(String text, int line, List<List<Phoneme>> pronunciations) {}

  private TranscriptReader() {}

  public static List<Token> read(String text, UserLexicon lexicon) {
    List<String> lines = text.lines().toList();
    Map<String, List<List<Phoneme>>> known = new HashMap<>();
    List<Token> tokens = new ArrayList<>();
    for (int n = 0; n < lines.size(); n++) {
      String line = lines.get(n);
      boolean numbersCue =
          line.strip().matches("\\d+") && n + 1 < lines.size() && lines.get(n + 1).contains("-->");
      if (line.contains("-->") || numbersCue || (n == 0 && line.startsWith("WEBVTT"))) {
        continue;
      }
      for (String chunk : UNSPOKEN.matcher(line).replaceAll(" ").split("[\\h\\p{Cc}—–]+|--+", -1)) {
        String word = OUTER_PUNCTUATION.matcher(chunk).replaceAll("");
        try {
          List<List<Phoneme>> pronunciations =
              known.computeIfAbsent(word, w -> pronunciations(w, lexicon));
          if (!pronunciations.isEmpty()) {
            tokens.add(new Token(word, n + 1, pronunciations));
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

  private static List<List<Phoneme>> pronunciations(String word, UserLexicon lexicon) {
    return lexicon.entriesFor(word).isEmpty() && TextNormaliser.of(word).isEmpty()
        ? List.of()
        : Pronouncer.pronounce(word, lexicon).stream()
            .map(variant -> variant.pronunciation().phonemes())
            .toList();
  }

  /** A plain transcript without its notes, markup and speaker labels. */
  public static String spokenText(String text) {
    return text.lines().map(line -> UNSPOKEN.matcher(line).replaceAll(" ")).collect(joining("\n"));
  }
}
