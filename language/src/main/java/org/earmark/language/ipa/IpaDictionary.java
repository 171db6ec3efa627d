package org.earmark.language.ipa;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earmark.language.text.Orthography;

/**
 * A pronouncing dictionary in IPA, as the Montreal Forced Aligner, WikiPron and spreadsheets write
 * them. A line has a word, then a tab, a space, a comma or a semicolon, then its phones.
 */
public final class IpaDictionary {
  /** A file with a greater share of unreadable lines is refused. */
  private static final double MAX_BAD_SHARE = 0.1;

  /** The word, a variant's number, the probabilities of newer MFA files, and the phones. */
  private static final Pattern ENTRY =
      Pattern.compile("([^\\h,;]+?)(?:\\(\\d+\\))?[\\h,;]+(?:\\d+(?:[.,]\\d+)?[\\h,;]+)*(.+)");

  /** Comments, and the aligners' symbols for noise. */
  private static final Pattern NO_ENTRY =
      Pattern.compile("[\\h,;]*|(#|;;;|[<\\[]|sep=).*|.*\\h(spn|sil)");

  private static final Pattern HEADING =
      Pattern.compile("(?i).*\\b(ipa|phones|phonemes|pronunciations?|transcription)");

  private final Map<String, List<List<String>>> words = new LinkedHashMap<>();

  /** Each word, as {@link Orthography#letters} spells it, with its pronunciations. */
  public Map<String, List<List<String>>> words() {
    return words;
  }

  /**
   * Adds a file's entries. Phrases, and words with digits, hyphens or full stops, are passed over.
   *
   * @param name the file's, for messages
   * @param warnings told if a few lines could not be read
   */
  public void add(String name, String text, Consumer<String> warnings) throws IOException {
    List<String> lines = text.lines().toList();
    String firstProblem = "";
    int entries = 0;
    int bad = 0;
    for (int n = 0; n < lines.size(); n++) {
      String line = lines.get(n).replace("\"", "").replaceAll("^\\h+|[\\h,;]+$", "");
      if (NO_ENTRY.matcher(line).matches() || (entries == bad && HEADING.matcher(line).matches())) {
        continue;
      }
      entries++;
      Optional<String> problem = addEntry(line);
      if (problem.isPresent() && bad++ == 0) {
        firstProblem = "line " + (n + 1) + ": " + problem.get();
      }
    }
    String count = bad + " of " + entries + " lines";
    if (entries == 0) {
      throw new IOException(name + " has no entries");
    } else if (bad > MAX_BAD_SHARE * entries) {
      throw new IOException(
          name
              + ", "
              + firstProblem
              + ". "
              + count
              + " cannot be read. Each must have a word and then its phones in IPA");
    } else if (bad > 0) {
      warnings.accept(name + ", " + firstProblem + ". " + count + " were left out");
    }
  }

  /** Returns what is wrong with the line, if anything. */
  private Optional<String> addEntry(String line) {
    if (line.matches("[^\t]+ [^\t]+\t.*[^\\d.\t].*") && !line.matches("\\S+ +\t.*")) {
      return Optional.empty();
    }
    Matcher entry = ENTRY.matcher(line);
    if (!entry.matches()) {
      return Optional.of("'" + line.substring(0, Math.min(line.length(), 40)) + "' has no phones");
    }
    List<List<String>> variants = new ArrayList<>();
    for (String transcription : entry.group(2).split("[,;~]", -1)) {
      List<String> phones = IpaPhones.parse(transcription.replaceAll("[/\\[\\]]", ""));
      for (String phone : phones) {
        if (!PhoneMap.embedded().knows(phone)) {
          return Optional.of("'" + phone + "' is not a letter of the IPA");
        }
      }
      if (!phones.isEmpty()) {
        variants.add(phones);
      }
    }
    String word = Orthography.letters(entry.group(1));
    if (!variants.isEmpty() && word.matches("[\\p{L}\\p{M}']+")) {
      List<List<String>> known = words.computeIfAbsent(word, key -> new ArrayList<>());
      variants.stream()
          .distinct()
          .filter(variant -> !known.contains(variant))
          .toList()
          .forEach(known::add);
    }
    return Optional.empty();
  }
}
