package org.earmark.language.ipa;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earmark.language.text.Orthography;

/**
 * A pronouncing dictionary in IPA, as the Montreal Forced Aligner, WikiPron and spreadsheets write
 * them. A line has a word, then a tab, a space, a comma or a semicolon, then its phones. Later
 * columns are ignored, and headings may give another order.
 */
public final class IpaDictionary {
  /** A file with a greater share of unreadable lines is refused. */
  private static final double MAX_BAD_SHARE = 0.1;

  private static final int MAX_TITLE_LINES = 5;
  private static final String ADVICE = "Each must have a word and then its phones in IPA";
  private static final Pattern SEPARATOR = Pattern.compile("[\t,;]");

  /** Row numbers, and the probabilities of newer MFA files. */
  private static final Pattern NUMBER = Pattern.compile("[\\d.]*");

  /** Comments, and the aligners' symbols for noise. */
  private static final Pattern NO_ENTRY =
      Pattern.compile("[\\h,;]*|\\h*(#|;;;|sep=).*|.*\\h(spn|sil)");

  private static final Pattern WORD_HEADING = Pattern.compile("(?i)words?|spelling|orthography");
  private static final Pattern PHONES_HEADING =
      Pattern.compile("(?i)ipa|phones|phonemes|pronunciations?|transcription");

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
    List<String> lines = text.replace("\"", "").lines().toList();
    int heading =
        IntStream.range(0, Math.min(lines.size(), MAX_TITLE_LINES))
            .filter(
                n ->
                    column(lines.get(n), PHONES_HEADING) >= 0
                        && column(lines.get(n), WORD_HEADING) >= 0)
            .findFirst()
            .orElse(-1);
    int wordColumn = heading < 0 ? -1 : column(lines.get(heading), WORD_HEADING);
    int phonesColumn = heading < 0 ? -1 : column(lines.get(heading), PHONES_HEADING);
    String firstProblem = "";
    int entries = 0;
    int bad = 0;
    int passedOver = 0;
    for (int n = heading + 1; n < lines.size(); n++) {
      if (NO_ENTRY.matcher(lines.get(n)).matches()) {
        continue;
      }
      entries++;
      List<String> cells = cells(lines.get(n), wordColumn, phonesColumn);
      String word = Orthography.letters(cells.get(0).replaceFirst("\\(\\d+\\)$", ""));
      List<List<String>> variants =
          cells.stream().skip(1).map(IpaPhones::parse).filter(phones -> !phones.isEmpty()).toList();
      Optional<String> problem = problem(cells.get(0), variants);
      if (problem.isPresent()) {
        firstProblem =
            bad++ == 0 ? name + ", line " + (n + 1) + ": " + problem.get() : firstProblem;
      } else if (word.matches("[\\p{L}\\p{M}']+")) {
        words.merge(
            word,
            variants,
            (known, more) -> Stream.concat(known.stream(), more.stream()).distinct().toList());
      } else {
        passedOver++;
      }
    }
    String count = bad + " of " + entries + " lines";
    if (entries == 0) {
      throw new IOException(name + " has no entries");
    } else if (bad > MAX_BAD_SHARE * entries) {
      throw new IOException(firstProblem + ". " + count + " cannot be read. " + ADVICE);
    } else if (2 * passedOver > entries) {
      throw new IOException(name + ": most lines do not begin with a single word. " + ADVICE);
    } else if (bad > 0) {
      warnings.accept(firstProblem + ". " + count + " were left out");
    }
  }

  private static List<String> split(String line) {
    return Stream.of(SEPARATOR.split(line, -1))
        .map(cell -> cell.replaceAll("^\\h+|\\h+$", ""))
        .toList();
  }

  private static int column(String line, Pattern heading) {
    List<String> cells = split(line);
    return IntStream.range(0, cells.size())
        .filter(n -> heading.matcher(cells.get(n)).matches())
        .findFirst()
        .orElse(-1);
  }

  /** The word, and its transcriptions. Only those between slashes may be several on a line. */
  private static List<String> cells(String line, int wordColumn, int phonesColumn) {
    List<String> cells = split(line);
    if (wordColumn >= 0) {
      return Stream.of(wordColumn, phonesColumn)
          .map(n -> n < cells.size() ? cells.get(n) : "")
          .toList();
    }
    List<String> filled =
        new ArrayList<>(cells.stream().filter(cell -> !NUMBER.matcher(cell).matches()).toList());
    if (filled.size() < 2 || filled.get(0).contains(" /")) {
      String first = filled.isEmpty() ? line : filled.remove(0);
      filled.addAll(0, List.of(first.split("\\h+([\\d.]+\\h+)*", 2)));
    }
    return IntStream.range(0, filled.size())
        .filter(n -> n < 2 || filled.get(n).startsWith("/"))
        .mapToObj(filled::get)
        .toList();
  }

  private static Optional<String> problem(String word, List<List<String>> variants) {
    return variants.isEmpty()
        ? Optional.of("'" + word.substring(0, Math.min(word.length(), 40)) + "' has no phones")
        : variants.stream()
            .flatMap(List::stream)
            .filter(phone -> !PhoneMap.embedded().knows(phone))
            .findFirst()
            .map(phone -> "'" + phone + "' is not a letter of the IPA");
  }
}
