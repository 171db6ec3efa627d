package org.earmark.language;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.language.lexicon.Inflections;
import org.earmark.language.text.TextFolding;
import org.earmark.language.text.TextNormaliser;
import org.earmark.spotter.Phoneme;

/**
 * The words or phrases that a typed term stands for, if it has a star or is searched with its
 * inflected forms. The likeliest come first, and no two sound alike.
 *
 * @param prefix the folded letters, if the term is one word with a star, and otherwise empty
 * @param complete false if there were more than {@link #MAX_CHOICES}
 * @param unlisted the typed beginnings that no known word has, which stand only for their own sound
 */
public record Expansion(
    List<Choice> choices, String prefix, boolean complete, List<String> unlisted) {
  /** Each choice needs its own search. */
  public static final int MAX_CHOICES = 48;

  /** A beginning with this many letters is also searched for itself, to find unlisted words. */
  private static final int MIN_SOUNDED_LETTERS = 5;

  /** Bounds the work for a short prefix. There are enough to fill the list despite homophones. */
  private static final int MAX_PROPOSALS = 4 * MAX_CHOICES;

  /** What comes before the last word of a chunk, that word, its star, and the punctuation after. */
  private static final Pattern LAST_WORD =
      Pattern.compile(
          "([^*]*?)((?<![\\p{L}\\p{N}])\\p{L}[\\p{L}\\p{M}'’]*+)(\\*?)([\\p{P}&&[^*]]*)");

  /** A word or a phrase, and its pronunciations. */
  public record Choice(String text, List<PronunciationVariant> variants) {}

  /** The first words of a phrase, and the sum of their ranks among their alternatives. */
  private record Proposal(String text, int cost) {}

  /** Whether a text without spaces ends in a word with a star. */
  public static boolean isPrefix(String chunk) {
    Matcher parts = LAST_WORD.matcher(chunk);
    return parts.matches() && !parts.group(3).isEmpty();
  }

  /**
   * Expands a term. One that has nothing to expand is its own only choice.
   *
   * @param wordBefore as for {@link Pronouncer#pronounce(String, String, UserLexicon)}
   */
  public static Expansion of(
      String text, String wordBefore, UserLexicon lexicon, boolean inflections) {
    List<String> chunks = List.of(text.strip().split(" ", -1));
    List<Proposal> proposals = List.of(new Proposal("", 0));
    List<String> unlisted = new ArrayList<>();
    String prefix = "";
    for (String chunk : chunks) {
      Matcher parts = LAST_WORD.matcher(chunk);
      List<String> alternatives = new ArrayList<>();
      if (isPrefix(chunk) && parts.matches()) {
        String letters = fold(parts.group(2));
        List<String> words = completions(letters, lexicon);
        if (words.isEmpty()) {
          unlisted.add(parts.group(2));
        }
        if (words.isEmpty() || letters.length() >= MIN_SOUNDED_LETTERS) {
          words.add(Math.min(words.size(), MAX_CHOICES - 1), letters);
        }
        words.forEach(word -> alternatives.add(parts.group(1) + word));
        prefix = chunks.size() == 1 && parts.group(1).isEmpty() ? TextFolding.letters(letters) : "";
      } else {
        alternatives.add(chunk);
        if (inflections && parts.matches()) {
          otherForms(parts.group(2), lexicon)
              .forEach(form -> alternatives.add(parts.group(1) + form));
        }
      }
      proposals = extend(proposals, alternatives);
    }
    List<Choice> choices = pronounce(proposals, wordBefore, lexicon);
    boolean complete = choices.size() <= MAX_CHOICES && proposals.size() < MAX_PROPOSALS;
    return new Expansion(choices.stream().limit(MAX_CHOICES).toList(), prefix, complete, unlisted);
  }

  private static List<String> completions(String letters, UserLexicon lexicon) {
    List<String> words = new ArrayList<>(lexicon.startingWith(letters.replace("'", "")));
    // A full stop marks an abbreviation or a letter's name.
    CmuDictionary.startingWith(letters).stream()
        .filter(word -> !word.contains("."))
        .forEach(words::add);
    return words;
  }

  private static List<String> otherForms(String typed, UserLexicon lexicon) {
    String word = fold(typed);
    // Of a name's forms, only the possessive keeps the user's pronunciation. The plural sounds
    // alike.
    if (!lexicon.entriesFor(typed).isEmpty() && !CmuDictionary.lists(word)) {
      return List.of(typed + "'s");
    }
    List<List<String>> tokens = TextNormaliser.of(typed);
    return tokens.size() == 1 && tokens.get(0).get(0).equals(word)
        ? Inflections.of(word)
        : List.of();
  }

  private static List<Proposal> extend(List<Proposal> heads, List<String> alternatives) {
    List<Proposal> longer = new ArrayList<>();
    for (Proposal head : heads) {
      for (int rank = 0; rank < Math.min(alternatives.size(), MAX_PROPOSALS); rank++) {
        longer.add(new Proposal(head.text() + " " + alternatives.get(rank), head.cost() + rank));
      }
    }
    return longer.stream()
        .sorted(Comparator.comparingInt(Proposal::cost))
        .limit(MAX_PROPOSALS)
        .toList();
  }

  /** Stops at one more than the limit, which shows that there are too many. */
  private static List<Choice> pronounce(
      List<Proposal> proposals, String wordBefore, UserLexicon lexicon) {
    Set<List<Phoneme>> sounds = new HashSet<>();
    List<Choice> choices = new ArrayList<>();
    for (int n = 0; n < proposals.size() && choices.size() <= MAX_CHOICES; n++) {
      String text = proposals.get(n).text().strip();
      List<PronunciationVariant> variants = Pronouncer.pronounce(text, wordBefore, lexicon);
      if (sounds.addAll(variants.stream().map(next -> next.pronunciation().phonemes()).toList())) {
        choices.add(new Choice(text, variants));
      }
    }
    return choices;
  }

  private static String fold(String word) {
    return TextFolding.ascii(word).toLowerCase(Locale.ROOT);
  }
}
