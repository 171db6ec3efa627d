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
 * One pronunciation, or several similar ones merged so that a single scan finds them all. A pattern
 * is a sequence of steps, and each step matches any phoneme that a pronunciation has there.
 *
 * <p>There is one step per phoneme of the shortest pronunciation. An extra phoneme of a longer one
 * is added to a neighbouring step, which can then cover both. So the pattern matches at least as
 * well as each of its pronunciations.
 */
public final class PronunciationPattern {
  /**
   * Pronunciations are merged if their edit distance is at most one, plus one for every this many
   * phonemes.
   */
  private static final int PHONEMES_PER_DIFFERENCE = 3;

  /**
   * A longer keyword is distinctive enough to be scanned for by itself, without boundary states.
   */
  private static final int MAX_STEPS = 38;

  public final List<Pronunciation> pronunciations;

  /** For each pronunciation, the step of each of its phonemes. */
  final List<int[]> steps = new ArrayList<>();

  /** The number of steps, not counting boundary states. */
  final int length;

  /** What the fast pass looks for. Its columns index {@link #columnSources}. */
  final ScanPattern scan;

  /** The same without boundary states. The word boundary's column is {@link #phonemeColumns}. */
  final ScanPattern phonemeScan;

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
      int[] phonemeSteps = stepsOf(pronunciation.phonemes(), shortest.phonemes());
      steps.add(phonemeSteps);
      int i = 0;
      for (List<Phoneme> word : pronunciation.words()) {
        for (Phoneme phoneme : word) {
          choices.get(phonemeSteps[i++]).add(phoneme);
        }
        pauses[phonemeSteps[i - 1]] = true;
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
    phonemeScan =
        new ScanPattern(
            Arrays.copyOfRange(stateColumns, first, first + length),
            Arrays.copyOfRange(mayPauseAfter, first, first + length),
            phonemeColumns + 1);
  }

  public static PronunciationPattern of(Pronunciation pronunciation, boolean withBoundaries) {
    return new PronunciationPattern(List.of(pronunciation), withBoundaries);
  }

  /**
   * Groups pronunciations into patterns. Each joins the first group whose first member is similar.
   */
  public static List<PronunciationPattern> of(
      Collection<Pronunciation> pronunciations, boolean withBoundaries) {
    List<List<Pronunciation>> groups = new ArrayList<>();
    for (Pronunciation pronunciation : pronunciations) {
      groups.stream()
          .filter(group -> areSimilar(group.get(0), pronunciation))
          .findFirst()
          .ifPresentOrElse(
              group -> group.add(pronunciation),
              () -> groups.add(new ArrayList<>(List.of(pronunciation))));
    }
    return groups.stream().map(group -> new PronunciationPattern(group, withBoundaries)).toList();
  }

  /** Returns the weight of the likeliest pronunciation. */
  double weight() {
    return pronunciations.stream().mapToDouble(Pronunciation::weight).max().orElseThrow();
  }

  /**
   * Returns how many spans to keep, relative to one likely pronunciation. An unlikely one needs
   * fewer. Several need fewer together than separately, because they match in the same spans.
   */
  double spanBudget() {
    double apart =
        pronunciations.stream()
            .mapToDouble(pronunciation -> Math.sqrt(pronunciation.weight()))
            .sum();
    return apart <= 1 ? apart : Math.sqrt(apart);
  }

  private static boolean areSimilar(Pronunciation first, Pronunciation second) {
    return first.length() <= MAX_STEPS
        && TrigramCandidates.canFind(first) == TrigramCandidates.canFind(second)
        && distances(first.phonemes(), second.phonemes())[first.length()][second.length()]
            <= 1 + first.length() / PHONEMES_PER_DIFFERENCE;
  }

  /**
   * Aligns a pronunciation to the shortest one, and returns each phoneme's step. Every step gets at
   * least one phoneme, in order, with as few mismatches as possible.
   */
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

  /** Returns the Levenshtein edit distance between every two prefixes. */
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
