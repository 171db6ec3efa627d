package org.earmark.search.candidates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.kernel.ScanPattern;

/**
 * What an index is scanned for: one pronunciation, or several that are much alike. Each step of it
 * is any of the phonemes that they have there.
 *
 * <p>The steps are those of the shortest. A phoneme that another has besides joins a step next to
 * it, which may last for both. So wherever a pronunciation matches, the outline does as well.
 */
public final class PronunciationPattern {
  /** Pronunciations share an outline if they differ in one phoneme, and one more for so many. */
  private static final int PHONEMES_PER_DIFFERENCE = 3;

  /**
   * A longer keyword is distinctive enough to be scanned for by itself, without boundary states.
   */
  private static final int MAX_STEPS = 38;

  public final List<Pronunciation> pronunciations;

  /** By way, the step of each phoneme. */
  final List<int[]> steps = new ArrayList<>();

  /** Without the edges. */
  final int length;

  /** What the fast pass looks for. Its columns index {@link #columnSources}. */
  final ScanPattern scan;

  /**
   * For each column of the scan, the columns of a posteriorgram that it is the maximum of. The
   * distinct sets of phonemes come first, then the word boundary, then silence.
   */
  final List<int[]> columnSources = new ArrayList<>();

  /** How many of those columns are sets of phonemes. */
  final int phonemeColumns;

  private PronunciationPattern(List<Pronunciation> pronunciations, boolean withBoundaries) {
    this.pronunciations = pronunciations;
    Pronunciation shortest =
        Collections.min(pronunciations, Comparator.comparingInt(Pronunciation::length));
    length = shortest.length();
    List<Set<Phoneme>> choices = new ArrayList<>();
    shortest.phonemes().forEach(phoneme -> choices.add(EnumSet.of(phoneme)));
    boolean[] pauses = new boolean[length];
    for (Pronunciation pronunciation : pronunciations) {
      int[] own = stepsOf(pronunciation.phonemes(), shortest.phonemes());
      steps.add(own);
      int i = 0;
      for (List<Phoneme> word : pronunciation.words()) {
        for (Phoneme phoneme : word) {
          choices.get(own[i++]).add(phoneme);
        }
        pauses[own[i - 1]] = true;
      }
    }
    List<Set<Phoneme>> distinct = choices.stream().distinct().toList();
    phonemeColumns = distinct.size();
    distinct.forEach(set -> columnSources.add(set.stream().mapToInt(Phoneme::column).toArray()));
    columnSources.add(new int[] {Posteriorgram.BOUNDARY});
    columnSources.add(new int[] {Phoneme.SIL.column()});

    // In a large index, a boundary state at each end keeps "wheel" from being crowded out by every
    // "wheelchair".
    int first = withBoundaries && length <= MAX_STEPS ? 1 : 0;
    int[] stateColumns = new int[length + 2 * first];
    boolean[] mayPauseAfter = new boolean[stateColumns.length];
    Arrays.fill(stateColumns, phonemeColumns);
    for (int step = 0; step < length; step++) {
      stateColumns[first + step] = distinct.indexOf(choices.get(step));
      mayPauseAfter[first + step] = pauses[step] && step + 1 < length;
    }
    scan = new ScanPattern(stateColumns, mayPauseAfter, phonemeColumns + 1);
  }

  public static PronunciationPattern of(Pronunciation pronunciation, boolean withBoundaries) {
    return new PronunciationPattern(List.of(pronunciation), withBoundaries);
  }

  /** Each way joins the first outline that it is near. */
  public static List<PronunciationPattern> of(
      Collection<Pronunciation> pronunciations, boolean withBoundaries) {
    List<List<Pronunciation>> groups = new ArrayList<>();
    for (Pronunciation pronunciation : pronunciations) {
      groups.stream()
          .filter(group -> areNear(group.get(0), pronunciation))
          .findFirst()
          .ifPresentOrElse(
              group -> group.add(pronunciation),
              () -> groups.add(new ArrayList<>(List.of(pronunciation))));
    }
    return groups.stream().map(group -> new PronunciationPattern(group, withBoundaries)).toList();
  }

  /** That of its likeliest way. */
  double weight() {
    return pronunciations.stream().mapToDouble(Pronunciation::weight).max().orElseThrow();
  }

  /**
   * How many places it needs, against one likely pronunciation. An unlikely one needs fewer, and
   * several need fewer than they would apart, since they match in the same places.
   */
  double spanBudget() {
    double apart =
        pronunciations.stream()
            .mapToDouble(pronunciation -> Math.sqrt(pronunciation.weight()))
            .sum();
    return apart <= 1 ? apart : Math.sqrt(apart);
  }

  private static boolean areNear(Pronunciation first, Pronunciation second) {
    return first.length() <= MAX_STEPS
        && TrigramCandidates.canFind(first) == TrigramCandidates.canFind(second)
        && distances(first.phonemes(), second.phonemes())[first.length()][second.length()]
            <= 1 + first.length() / PHONEMES_PER_DIFFERENCE;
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
