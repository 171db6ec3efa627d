package org.earmark.search;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earmark.acoustics.TextFiles;

/**
 * A user's own pronunciations, which take the place of all others. Immutable. A line is {@code
 * Siobhan = shiv awn} or {@code Siobhan = /SH IH V AO N/}; a word may have several lines.
 */
public final class Lexicon {
  public static final Lexicon EMPTY = new Lexicon(Map.of());

  private static final Pattern PAIR = Pattern.compile("([^=\\t]+?)\\h*[=\\t]\\h*(.+)");

  /** As CMUdict and forced aligners write it: {@code SIOBHAN(2) SH IH0 V AO1 N}. */
  private static final Pattern DICTIONARY_LINE = Pattern.compile("(\\H+?)(?:\\(\\d\\))?\\h+(.+)");

  private static final Pattern BARE_PHONEMES =
      Pattern.compile("[A-Z]{1,2}[012]?(\\h+[A-Z]{1,2}[012]?)++");

  /** How each word sounds, as it was written. Spellings are only pronounced when asked for. */
  private final Map<String, List<String>> entries;

  private Lexicon(Map<String, List<String>> entries) {
    this.entries = entries;
  }

  /** Reads a file, in the code page if it is not UTF-8 or UTF-16. */
  public static Lexicon read(Path file, Charset codePage) throws IOException {
    try {
      return parse(TextFiles.read(file, codePage));
    } catch (QueryException e) {
      throw new IOException(file + ", " + e.getMessage(), e);
    }
  }

  /** A line that cannot be used is a {@link QueryException} that names it. */
  public static Lexicon parse(String text) {
    Map<String, List<String>> entries = new HashMap<>();
    List<String> lines = text.lines().map(line -> line.replaceAll("^\\h+|\\h+$", "")).toList();
    for (int n = 0; n < lines.size(); n++) {
      String line = lines.get(n);
      try {
        if (!line.isEmpty() && !line.startsWith("#") && !line.startsWith(";;")) {
          add(line, entries);
        }
      } catch (QueryException e) {
        throw new QueryException("line " + (n + 1) + ": " + e.getMessage());
      }
    }
    return new Lexicon(entries);
  }

  /** This lexicon, but with the other's pronunciations for the words that the other has. */
  public Lexicon with(Lexicon other) {
    Map<String, List<String>> both = new HashMap<>(entries);
    both.putAll(other.entries);
    return new Lexicon(both);
  }

  /** As lines that {@link #parse} reads. */
  String toText() {
    var text = new StringBuilder();
    entries.forEach(
        (word, sounds) -> sounds.forEach(sound -> text.append(word + " = " + sound + "\n")));
    return text.toString();
  }

  /** Empty if the text is not a word or a phrase of this lexicon. */
  List<Reading> readings(String text) {
    List<Reading> readings = new ArrayList<>();
    for (String sound :
        entries.isEmpty()
            ? List.<String>of()
            : entries.getOrDefault(Folding.key(text), List.of())) {
      for (Reading reading :
          isPhonemes(sound) ? List.of(phonemes(sound)) : Pronouncer.pronounce(sound, EMPTY)) {
        // A sounds-like spelling may be in pieces, but it stands for the words that were typed.
        boolean oneWord = !text.contains(" ") && !isPhonemes(sound);
        var words = oneWord ? List.of(reading.pronunciation().phonemes()) : reading.words();
        readings.add(new Reading(words, reading.weight(), Answer.Source.LEXICON));
      }
    }
    return readings;
  }

  private static void add(String line, Map<String, List<String>> entries) {
    Matcher parts = PAIR.matcher(line);
    boolean paired = parts.matches();
    if (!paired) {
      parts = DICTIONARY_LINE.matcher(line);
    }
    if (!(paired || (parts.matches() && isPhonemes(parts.group(2))))
        || Folding.key(parts.group(1)).isEmpty()) {
      throw new QueryException(
          "expected WORD = sounds-like spelling, or WORD = /PHONEMES/, but found '" + line + "'");
    }
    String sound = parts.group(2).replaceAll("\\h+", " ");
    if (isPhonemes(sound)) {
      phonemes(sound);
    } else if (SpokenForms.of(sound).isEmpty()) {
      throw new QueryException("'" + sound + "' has no words that can be pronounced");
    }
    entries.computeIfAbsent(Folding.key(parts.group(1)), word -> new ArrayList<>()).add(sound);
  }

  private static boolean isPhonemes(String sound) {
    return sound.startsWith("/") || BARE_PHONEMES.matcher(sound).matches();
  }

  private static Reading phonemes(String sound) {
    return Pronouncer.ofPhonemes(sound.replace("/", ""));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Lexicon that && entries.equals(that.entries);
  }

  @Override
  public int hashCode() {
    return entries.hashCode();
  }
}
