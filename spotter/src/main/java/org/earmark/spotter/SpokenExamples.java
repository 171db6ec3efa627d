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
 * The likely pronunciations of a keyword that was spoken. Unlike a template, they fit any voice.
 */
public final class SpokenExamples {
  private static final double[] CHANGE_COSTS = {1, 2, 4};
  private static final int MOST = 4;

  /** What a pronunciation loses for each nat by which it fits an example worse than the best. */
  private static final double DECAY = 0.3;

  private static final double MIN_WEIGHT = 0.05;

  /** A frame is speech if silence is less likely than this. */
  private static final double SPOKEN = Math.log(0.5);

  private SpokenExamples() {}

  /** The likeliest first. Empty if no speech was heard. The examples need every column. */
  public static List<Pronunciation> pronunciations(List<Speech> examples) {
    Map<List<Phoneme>, Double> fits = new LinkedHashMap<>();
    for (Speech example : examples) {
      for (double cost : CHANGE_COSTS) {
        List<Phoneme> heard =
            BestPath.phonemes(
                BestPath.frames(example.confidences(), new FrameSpan(0, example.frames()), cost));
        if (!heard.isEmpty() && heard.size() <= Pronunciation.MAX_PHONEMES) {
          fits.computeIfAbsent(heard, h -> fit(h, examples));
        }
      }
    }
    if (fits.isEmpty()) {
      return List.of();
    }
    List<Phoneme> first = Collections.max(fits.entrySet(), Map.Entry.comparingByValue()).getKey();
    for (int i = 0; i < first.size(); i++) {
      for (Phoneme other : Phoneme.ALL.subList(1, Phoneme.ALL.size())) {
        List<Phoneme> changed = new ArrayList<>(first);
        changed.set(i, other);
        if (BestPath.phonemes(changed).equals(changed)) {
          fits.computeIfAbsent(changed, c -> fit(c, examples));
        }
      }
    }
    double best = Collections.max(fits.values());
    return fits.entrySet().stream()
        .sorted(Map.Entry.<List<Phoneme>, Double>comparingByValue().reversed())
        .limit(MOST)
        .filter(way -> Math.exp(DECAY * (way.getValue() - best)) >= MIN_WEIGHT)
        .map(
            way ->
                new Pronunciation(
                    List.of(way.getKey()), Math.exp(DECAY * (way.getValue() - best)), true))
        .toList();
  }

  /** From the first frame of speech to the last. */
  static Optional<FrameSpan> spoken(Speech speech) {
    int[] frames =
        IntStream.range(0, speech.frames())
            .filter(t -> speech.confidences().confidence(Phoneme.SIL.column(), t) < SPOKEN)
            .toArray();
    return frames.length == 0
        ? Optional.empty()
        : Optional.of(new FrameSpan(frames[0], frames[frames.length - 1] + 1));
  }

  /** The mean log-probability of the best path through each example, less a cost for its length. */
  private static double fit(List<Phoneme> phonemes, List<Speech> examples) {
    double sum = 0;
    for (Speech example : examples) {
      // Silence, the phonemes, and silence. Any state may take a frame of silence as a pause.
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
