package org.earmark.spotter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Query by example: decodes likely pronunciations from recordings of a keyword. Unlike an acoustic
 * template, the pronunciations match any voice.
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class SpokenExamples {
  private static final double[] CHANGE_COSTS = {1, 2, 4};
  private static final int MAX_PRONUNCIATIONS = 4;

  /** How far a pronunciation's log weight falls for each nat that it scores below the best one. */
  private static final double DECAY = 0.3;

  private static final double MIN_WEIGHT = 0.05;

  /** A frame is speech if silence is less likely than this. */
  private static final double MAX_SILENCE_CONFIDENCE = Math.log(0.5);

  private SpokenExamples() {}

  /**
   * Returns the pronunciations, the likeliest first, or none if the examples hold no speech. The
   * examples must have every column loaded.
   */
  public static List<Pronunciation> pronunciations(List<Speech> examples) {
    Map<List<Phoneme>, Double> scores = new LinkedHashMap<>();
    for (Speech example : examples) {
      for (double cost : CHANGE_COSTS) {
        List<Phoneme> decoded =
            BestPath.phonemes(
                BestPath.frames(example.confidences(), new FrameSpan(0, example.frames()), cost));
        if (!decoded.isEmpty() && decoded.size() <= Pronunciation.MAX_PHONEMES) {
          scores.computeIfAbsent(decoded, h -> score(h, examples));
        }
      }
    }
    if (scores.isEmpty()) {
      return List.of();
    }
    List<Phoneme> first = Collections.max(scores.entrySet(), Map.Entry.comparingByValue()).getKey();
    for (int i = 0; i < first.size(); i++) {
      for (Phoneme other : Phoneme.ALL.subList(1, Phoneme.ALL.size())) {
        List<Phoneme> changed = new ArrayList<>(first);
        changed.set(i, other);
        if (BestPath.phonemes(changed).equals(changed)) {
          scores.computeIfAbsent(changed, c -> score(c, examples));
        }
      }
    }
    double best = Collections.max(scores.values());
    return scores.entrySet().stream()
        .sorted(Map.Entry.<List<Phoneme>, Double>comparingByValue().reversed())
        .limit(MAX_PRONUNCIATIONS)
        .filter(entry -> Math.exp(DECAY * (entry.getValue() - best)) >= MIN_WEIGHT)
        .map(
            entry ->
                new Pronunciation(
                    List.of(entry.getKey()), Math.exp(DECAY * (entry.getValue() - best)), true))
        .toList();
  }

  /**
   * Returns the span from the first frame of speech to the last, if there is any speech.
   *
   * @hidden
   */
  @Internal
  public static Optional<FrameSpan> speechSpan(Speech speech) {
    int[] frames =
        IntStream.range(0, speech.frames())
            .filter(
                t ->
                    speech.confidences().confidence(Phoneme.SIL.column(), t)
                        < MAX_SILENCE_CONFIDENCE)
            .toArray();
    return frames.length == 0
        ? Optional.empty()
        : Optional.of(new FrameSpan(frames[0], frames[frames.length - 1] + 1));
  }

  /** The mean log-probability of the best path through each example, less a cost for its length. */
  private static double score(List<Phoneme> phonemes, List<Speech> examples) {
    double sum = 0;
    for (Speech example : examples) {
      // The path is silence, the phonemes, then silence. Any state may absorb silence as a pause.
      double[] totals = new double[phonemes.size() + 1];
      Arrays.fill(totals, 1, totals.length, -1e6);
      for (int t = 0; t < example.frames(); t++) {
        double silence = example.confidences().confidence(Phoneme.SIL.column(), t);
        for (int j = phonemes.size(); j > 0; j--) {
          double own = example.confidences().confidence(phonemes.get(j - 1).column(), t);
          totals[j] = Math.max(totals[j - 1] + own, totals[j] + Math.max(own, silence));
        }
        totals[0] += silence;
      }
      sum += totals[phonemes.size()];
    }
    return sum / examples.size() - BestPath.CHANGE_COST * phonemes.size();
  }
}
