package org.earmark.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;

/**
 * What an index is scanned for: one pronunciation, or several that are much alike. Each step of it
 * is any of the phonemes that they have there.
 *
 * <p>The steps are those of the shortest. A phoneme that another has besides joins a step next to
 * it, which may last for both. So wherever a pronunciation matches, the outline does as well.
 */
final class Outline {
  /** Pronunciations share an outline if they differ in one phoneme, and one more for so many. */
  private static final int PHONEMES_A_DIFFERENCE = 3;

  /** A longer outline could have more kinds of step than there are columns to name them by. */
  private static final int MOST_STEPS = Phoneme.ALL.size() - 2;

  final List<Pronunciation> ways;

  /** By way, the step of each phoneme. */
  final List<int[]> steps = new ArrayList<>();

  /** Without the edges. */
  final int length;

  /** What the fast pass looks for. Its phonemes only name columns. */
  final Pronunciation keyword;

  /** For each column that a step names, the phonemes that it is the best of. */
  final Map<Integer, Set<Phoneme>> columns = new LinkedHashMap<>();

  /**
   * The column that stands for a word boundary, if the keyword has that as a step at each end. In a
   * large index, such edges keep "wheel" from being crowded out by every "we'll" and "wheelchair".
   */
  final OptionalInt edge;

  private Outline(List<Pronunciation> ways, boolean edged) {
    this.ways = ways;
    Pronunciation shortest = Collections.min(ways, Comparator.comparingInt(Pronunciation::length));
    length = shortest.length();
    List<Set<Phoneme>> choices = new ArrayList<>();
    shortest.phonemes().forEach(phoneme -> choices.add(EnumSet.of(phoneme)));
    boolean[] pauses = new boolean[length];
    for (Pronunciation way : ways) {
      int[] own = stepsOf(way.phonemes(), shortest.phonemes());
      steps.add(own);
      int i = 0;
      for (List<Phoneme> word : way.words()) {
        for (Phoneme phoneme : word) {
          choices.get(own[i++]).add(phoneme);
        }
        pauses[own[i - 1]] = true;
      }
    }
    List<Set<Phoneme>> kinds = choices.stream().distinct().toList();
    List<List<Phoneme>> words = new ArrayList<>();
    for (int step = 0; step < length; step++) {
      if (step == 0 || pauses[step - 1]) {
        words.add(new ArrayList<>());
      }
      Phoneme name = Phoneme.ALL.get(1 + kinds.indexOf(choices.get(step)));
      words.get(words.size() - 1).add(name);
      columns.put(name.column(), choices.get(step));
    }
    edge = edged && length <= MOST_STEPS ? OptionalInt.of(1 + kinds.size()) : OptionalInt.empty();
    edge.ifPresent(
        column -> {
          words.get(0).add(0, Phoneme.ALL.get(column));
          words.get(words.size() - 1).add(Phoneme.ALL.get(column));
        });
    keyword = new Pronunciation(words, 1, false);
  }

  static Outline of(Pronunciation way, boolean edged) {
    return new Outline(List.of(way), edged);
  }

  /** Each way joins the first outline that it is near. */
  static List<Outline> of(Collection<Pronunciation> ways, boolean edged) {
    List<List<Pronunciation>> groups = new ArrayList<>();
    for (Pronunciation way : ways) {
      groups.stream()
          .filter(group -> areNear(group.get(0), way))
          .findFirst()
          .ifPresentOrElse(
              group -> group.add(way), () -> groups.add(new ArrayList<>(List.of(way))));
    }
    return groups.stream().map(group -> new Outline(group, edged)).toList();
  }

  /** That of its likeliest way. */
  double weight() {
    return ways.stream().mapToDouble(Pronunciation::weight).max().orElseThrow();
  }

  /**
   * How many places it needs, against one likely pronunciation. An unlikely one needs fewer, and
   * several need fewer than they would apart, since they match in the same places.
   */
  double share() {
    double apart = ways.stream().mapToDouble(way -> Math.sqrt(way.weight())).sum();
    return apart <= 1 ? apart : Math.sqrt(apart);
  }

  private static boolean areNear(Pronunciation first, Pronunciation second) {
    return first.length() <= MOST_STEPS
        && Ballot.canFind(first) == Ballot.canFind(second)
        && distances(first.phonemes(), second.phonemes())[first.length()][second.length()]
            <= 1 + first.length() / PHONEMES_A_DIFFERENCE;
  }

  /** Every step gets a phoneme or more, in order, and as many as can be get their own. */
  private static int[] stepsOf(List<Phoneme> longer, List<Phoneme> shortest) {
    int[][] cost = new int[longer.size() + 1][shortest.size() + 1];
    Arrays.stream(cost).forEach(row -> Arrays.fill(row, longer.size() + 1));
    cost[0][0] = 0;
    for (int i = 1; i <= longer.size(); i++) {
      for (int step = 1; step <= shortest.size(); step++) {
        cost[i][step] =
            Math.min(cost[i - 1][step - 1], cost[i - 1][step])
                + (longer.get(i - 1) == shortest.get(step - 1) ? 0 : 1);
      }
    }
    int[] steps = new int[longer.size()];
    for (int i = longer.size(), step = shortest.size(); i > 0; i--) {
      steps[i - 1] = step - 1;
      step -= cost[i - 1][step - 1] <= cost[i - 1][step] ? 1 : 0;
    }
    return steps;
  }

  /** Levenshtein's table. */
  private static int[][] distances(List<Phoneme> first, List<Phoneme> second) {
    int[][] table = new int[first.size() + 1][second.size() + 1];
    for (int i = 0; i <= first.size(); i++) {
      for (int j = 0; j <= second.size(); j++) {
        table[i][j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    Math.min(table[i - 1][j], table[i][j - 1]) + 1,
                    table[i - 1][j - 1] + (first.get(i - 1) == second.get(j - 1) ? 0 : 1));
      }
    }
    return table;
  }
}
