package org.earmark.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.earmark.language.ipa.PhoneMap.Choice;
import org.earmark.spotter.Phoneme;
import org.jspecify.annotations.Nullable;

/** Viterbi alignment of a sentence's phones, each free to be heard as any of its choices. */
final class PhoneAligner {
  /** Neighbouring frames are far from independent, so each counts for less than one observation. */
  private static final double ACOUSTIC_SCALE = 0.5;

  /** A word, and the units of each of its pronunciations. */
  record Word(String text, List<List<String>> variants) {}

  /** What one unit of a word was heard as. */
  record Heard(String word, String unit, List<Phoneme> phonemes) {}

  private record Step(@Nullable Step before, Heard heard) {}

  /** For each number of frames, the best path that has used them up. */
  private static final class Paths {
    final double[] scores;
    final @Nullable Step[] steps;

    Paths(int frames) {
      scores = new double[frames + 1];
      steps = new Step[frames + 1];
      Arrays.fill(scores, Double.NEGATIVE_INFINITY);
    }

    void keepBest(Paths other, double extra, @Nullable Heard heard) {
      for (int t = 0; t < scores.length; t++) {
        if (other.scores[t] + extra > scores[t]) {
          scores[t] = other.scores[t] + extra;
          steps[t] = heard == null ? other.steps[t] : new Step(other.steps[t], heard);
        }
      }
    }
  }

  private final float[][] confidences;
  private final int frames;

  /** The confidences are by column, then by frame. */
  PhoneAligner(float[][] confidences) {
    this.confidences = confidences;
    frames = confidences[0].length;
  }

  /** Returns the best path's units, last first. Empty if the words do not fit in the frames. */
  List<Heard> align(List<Word> words, Function<String, List<Choice>> choices) {
    var paths = new Paths(frames);
    paths.scores[0] = 0;
    for (Word word : words) {
      paths.keepBest(through(paths, Phoneme.SIL), 0, null);
      var after = new Paths(frames);
      for (List<String> variant : word.variants()) {
        Paths inside = paths;
        for (String unit : variant) {
          inside = through(inside, word.text(), unit, choices.apply(unit));
        }
        after.keepBest(inside, 0, null);
      }
      paths = after;
    }
    paths.keepBest(through(paths, Phoneme.SIL), 0, null);
    List<Heard> heard = new ArrayList<>();
    for (Step step = paths.steps[frames]; step != null; step = step.before()) {
      heard.add(step.heard());
    }
    return heard;
  }

  private Paths through(Paths before, String word, String unit, List<Choice> choices) {
    var after = new Paths(frames);
    for (Choice choice : choices) {
      Paths paths = before;
      for (Phoneme phoneme : choice.phonemes()) {
        paths = through(paths, phoneme);
      }
      after.keepBest(
          paths, Math.log(choice.probability()), new Heard(word, unit, choice.phonemes()));
    }
    return after;
  }

  private Paths through(Paths before, Phoneme phoneme) {
    var after = new Paths(frames);
    for (int t = 0; t < frames; t++) {
      Paths from = before.scores[t] > after.scores[t] ? before : after;
      after.scores[t + 1] = from.scores[t] + ACOUSTIC_SCALE * confidences[phoneme.column()][t];
      after.steps[t + 1] = from.steps[t];
    }
    return after;
  }
}
