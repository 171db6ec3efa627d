package org.earmark.language.ipa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.earmark.language.files.BundledFiles;
import org.earmark.spotter.Phoneme;

/**
 * What the networks, which have heard only English, make of the phones of other languages. One
 * table serves every language. Its units are phones, and pairs such as affricates and diphthongs.
 */
public final class PhoneMap {
  /** How often a nasal vowel is heard with N after it, with NG, and alone. */
  private static final List<Choice> NASAL_ENDINGS =
      List.of(
          new Choice(List.of(Phoneme.N), 0.6),
          new Choice(List.of(Phoneme.NG), 0.2),
          new Choice(List.of(), 0.2));

  /** Some phonemes, or none, and the probability that they are what is heard. */
  public record Choice(List<Phoneme> phonemes, double probability) {}

  private static final class Embedded {
    static final BundledFiles FILES = new BundledFiles("/org/earmark/language/");
    static final PhoneMap MAP =
        new PhoneMap(FILES.text("phones.tsv") + FILES.text("phones-learned.tsv"));
  }

  private final Map<String, List<Choice>> table = new HashMap<>();

  /**
   * Parses lines of units with commas between them, and then choices, each after a tab. A choice is
   * phonemes and a weight. A later line replaces an earlier one.
   */
  public PhoneMap(String text) {
    for (String line :
        text.lines().filter(line -> !line.isBlank() && !line.startsWith("#")).toList()) {
      String[] cells = line.split("\t", -1);
      List<Choice> choices = Arrays.stream(cells).skip(1).map(PhoneMap::choice).toList();
      for (String unit : cells[0].split(", ", -1)) {
        table.put(unit, choices);
      }
    }
  }

  /** The table by articulatory similarity alone, which training starts from. */
  public static PhoneMap articulatory() {
    return new PhoneMap(Embedded.FILES.text("phones.tsv"));
  }

  /** The table in use: learned from alignments, for the phones that those had. */
  public static PhoneMap embedded() {
    return Embedded.MAP;
  }

  boolean knows(String phone) {
    return table.containsKey(phone.substring(0, 1));
  }

  /** Groups phones into the table's units, from the left. A doubled consonant is one unit. */
  public List<String> units(List<String> phones) {
    List<String> units = new ArrayList<>();
    int i = 0;
    while (i < phones.size()) {
      String next = i + 1 < phones.size() ? phones.get(i + 1) : "";
      String pair = phones.get(i) + " " + next;
      if (table.containsKey(pair)) {
        units.add(pair);
        i++;
      } else if (!phones.get(i).equals(next)) {
        units.add(phones.get(i));
      }
      i++;
    }
    return units;
  }

  /** A long or a nasal vowel that has no line of its own takes after the plain one. */
  public List<Choice> choices(String unit) {
    List<Choice> own = table.get(unit);
    List<Choice> plain = table.getOrDefault(unit.substring(0, 1), List.of());
    return own != null ? own : unit.endsWith(IpaPhones.NASAL) ? join(plain, NASAL_ENDINGS) : plain;
  }

  /** The likeliest ways to hear a word, best first. Each has a phoneme or more. */
  public List<Choice> map(List<String> phones, int limit) {
    List<Choice> beam = List.of(new Choice(List.of(), 1));
    for (String unit : units(phones)) {
      beam = join(beam, choices(unit)).stream().limit(2L * limit).toList();
    }
    return beam.stream().filter(choice -> !choice.phonemes().isEmpty()).limit(limit).toList();
  }

  /** Each head before each tail, best first. A phoneme that follows itself is heard once. */
  private static List<Choice> join(List<Choice> heads, List<Choice> tails) {
    Map<List<Phoneme>, Double> sums = new LinkedHashMap<>();
    for (Choice head : heads) {
      for (Choice tail : tails) {
        List<Phoneme> both = new ArrayList<>(head.phonemes());
        for (Phoneme phoneme : tail.phonemes()) {
          if (both.isEmpty() || both.get(both.size() - 1) != phoneme) {
            both.add(phoneme);
          }
        }
        sums.merge(both, head.probability() * tail.probability(), Double::sum);
      }
    }
    return sums.entrySet().stream()
        .map(entry -> new Choice(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparingDouble(Choice::probability).reversed())
        .toList();
  }

  private static Choice choice(String cell) {
    List<String> parts = List.of(cell.split(" ", -1));
    int last = parts.size() - 1;
    return new Choice(
        parts.subList(0, last).stream().map(Phoneme::valueOf).toList(),
        Double.parseDouble(parts.get(last)));
  }
}
