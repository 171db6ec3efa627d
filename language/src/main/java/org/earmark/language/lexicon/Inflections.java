package org.earmark.language.lexicon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earmark.language.files.BundledFiles;
import org.earmark.spotter.Phoneme;

/**
 * Finds the inflected forms of an English word: plurals, possessives, verb forms and comparatives.
 *
 * <p>Spelling rules propose forms, and the dictionary confirms those that also sound like the word
 * with an ending. So "hoping" is a form of "hope" but not of "hop", which a stemmer cannot tell.
 */
public final class Inflections {
  /** Each line is a word and its irregular forms. A line of one word marks it as having none. */
  private static final List<List<String>> IRREGULAR =
      new String(new BundledFiles("/org/earmark/language/").bytes("irregular-forms.txt"), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .flatMap(line -> Stream.of(line.split(", ")))
          .map(entry -> List.of(entry.split(" ")))
          .toList();

  private static final int MIN_BASE_LETTERS = 3;
  private static final List<String> ENDINGS = List.of("s", "ed", "ing", "er", "est");

  private Inflections() {}

  /** The other forms of a word in lower case, the commonest first. It may be any form itself. */
  public static List<String> of(String word) {
    Set<String> forms = new TreeSet<>();
    for (String base : bases(word.replaceFirst("'s?$", ""))) {
      forms.add(base);
      IRREGULAR.stream().filter(row -> row.get(0).equals(base)).forEach(forms::addAll);
      forms.addAll(regular(base));
    }
    forms.remove(word);
    return forms.stream().sorted(Comparator.comparingDouble(CmuDictionary::rarity)).toList();
  }

  /** The word itself, and each word that it is a form of. */
  private static Set<String> bases(String word) {
    if (isInvariable(word)) {
      return Set.of(word);
    }
    Set<String> bases = new TreeSet<>(Set.of(word));
    IRREGULAR.stream().filter(row -> row.contains(word)).forEach(row -> bases.add(row.get(0)));
    boolean listed = CmuDictionary.lists(word);
    for (int end = Math.max(word.length() - 4, 1); end < word.length(); end++) {
      for (String last : List.of("", "e", "y", "ie")) {
        String base = word.substring(0, end) + last;
        boolean inflects =
            listed
                ? regular(base).contains(word)
                : ENDINGS.stream()
                    .limit(3)
                    .anyMatch(ending -> spellings(base, ending).contains(word));
        if (inflects && (CmuDictionary.lists(base) || word.equals(base + "s"))) {
          bases.add(base);
        }
      }
    }
    return bases;
  }

  private static List<String> regular(String base) {
    if (isInvariable(base) || (base.length() < MIN_BASE_LETTERS && !base.equals("go"))) {
      return List.of();
    }
    List<String> forms = new ArrayList<>(confirmed(base, "s"));
    if (forms.isEmpty() && !base.matches(".{2,}(ed|ing|est|[^s]s)") && !isIrregular(base)) {
      // It sounds like the plural, and can be pronounced for a word of any source.
      forms.add(base + "'s");
    }
    forms.addAll(confirmed(base, "ed"));
    forms.addAll(confirmed(base, "ing"));
    // Without a superlative, a word in -er is no comparative, as "corner" shows.
    if (!confirmed(base, "er").isEmpty() && !confirmed(base, "est").isEmpty()) {
      forms.addAll(confirmed(base, "er"));
      forms.addAll(confirmed(base, "est"));
    }
    return forms;
  }

  private static List<String> confirmed(String base, String ending) {
    return spellings(base, ending).stream()
        .filter(form -> !isInvariable(form) && soundsInflected(base, form))
        .toList();
  }

  private static List<String> spellings(String base, String ending) {
    String cut = base.substring(0, base.length() - 1);
    boolean endsInY = base.matches(".*[^aeiou]y");
    if (ending.equals("s")) {
      return base.matches(".*(s|x|z|sh)")
          ? List.of(base + "es", base + base.substring(cut.length()) + "es")
          : endsInY
              ? List.of(cut + "ies", base + "s")
              : base.matches(".*(o|ch)") ? List.of(base + "es", base + "s") : List.of(base + "s");
    }
    if (ending.equals("ing") && base.endsWith("e")) {
      return List.of(base.replaceFirst("ie$", "y").replaceFirst("e$", "") + "ing", base + "ing");
    }
    if (base.endsWith("e") || (endsInY && !ending.equals("ing"))) {
      return List.of(cut + (endsInY ? "i" : "") + ending);
    }
    if (base.matches("(.*[^aeiou]|.*qu)?[aeiou][^aeiouwxy]")) {
      String doubled = base + (base.endsWith("c") ? "k" : base.substring(cut.length())) + ending;
      // A word of one syllable always doubles its last letter.
      return base.matches("[^aeiouy]*..") ? List.of(doubled) : List.of(doubled, base + ending);
    }
    return List.of(base + ending);
  }

  private static boolean soundsInflected(String base, String form) {
    return CmuDictionary.variants(base).stream()
        .anyMatch(
            stem ->
                CmuDictionary.variants(form).stream()
                    .anyMatch(
                        whole ->
                            whole.size() >= stem.size()
                                && outline(whole).startsWith(outline(stem))));
  }

  /** Without the weak vowels and the voicing, which an ending may change. */
  private static String outline(List<Phoneme> phonemes) {
    return phonemes.stream()
        .map(
            phoneme ->
                switch (phoneme) {
                  case AH, IH, IY -> "";
                  case Z -> "S ";
                  case DH -> "TH ";
                  case ER -> "R ";
                  default -> phoneme.name() + " ";
                })
        .collect(Collectors.joining());
  }

  private static boolean isIrregular(String word) {
    return IRREGULAR.stream().anyMatch(row -> row.contains(word));
  }

  private static boolean isInvariable(String word) {
    return IRREGULAR.contains(List.of(word));
  }
}
