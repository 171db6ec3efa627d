package org.earmark.spotter.scoring;

import java.util.ArrayList;
import java.util.List;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.wordloop.WordLoopScores;

/** The vector φ of one timing, straight from the definitions in {@link Feature}. */
public final class FeatureFunctions {
  /** What the word loop's features charge for an inserted frame, in nats. */
  static final double INSERTED_FRAME_COST = 1;

  /** Brings a log-posterior near the size of the other features. */
  static final double LOOP_SCALE = 0.1;

  private final Evidence evidence;
  private final Pronunciation keyword;
  private final double share;
  private final double[] phi = new double[Feature.COUNT];
  private double posterior;

  private FeatureFunctions(Evidence evidence, double share) {
    this.evidence = evidence;
    this.keyword = evidence.keyword;
    this.share = share;
  }

  /**
   * Computes φ for a timing given in the utterance's frames. Per-phoneme terms are multiplied by
   * the share, which is 1/L or 1.
   */
  public static double[] of(Evidence evidence, List<FrameSpan> timing, double share) {
    var functions = new FeatureFunctions(evidence, share);
    List<FrameSpan> spans = new ArrayList<>();
    timing.forEach(span -> spans.add(span.shift(-evidence.window.start())));
    for (int i = 0; i < spans.size(); i++) {
      functions.addPhoneme(i, spans.get(i));
      if (i > 0) {
        functions.addTransition(i, spans.get(i - 1), spans.get(i));
      }
    }
    functions.addKeyword(spans.get(0).start(), spans.get(spans.size() - 1).end());
    return functions.phi;
  }

  private void addPhoneme(int i, FrameSpan span) {
    double confidence = 0;
    double gain = 0;
    for (int t = span.start(); t < span.end(); t++) {
      confidence += evidence.confidences[i][t];
      gain += evidence.gains[i][t];
    }
    Phoneme phoneme = evidence.phoneme(i);
    add(Feature.CONFIDENCE, share * confidence / span.length());
    add(Feature.LENGTH_CONFIDENCE, confidence / span.length());
    add(Feature.CONFUSION, share * gain / span.length());
    add(
        Feature.DURATION,
        share * evidence.statistics.durations().logDensity(phoneme, span.length()));
    add(Feature.LOG_RATE, share * evidence.statistics.durations().logRate(phoneme, span.length()));
    if (span.length() == 1) {
      add(Feature.SINGLE_FRAME, share);
      add(Feature.DELETION, share * evidence.statistics.confusions().logDeletionRate(phoneme));
      add(Feature.DELETED_CONFIDENCE, share * confidence);
    }
    posterior += WordLoopScores.FRAME_WEIGHT * confidence;
  }

  private void addTransition(int i, FrameSpan before, FrameSpan span) {
    int boundary = span.start();
    for (int j = 0; j < Evidence.DISTANCES; j++) {
      phi[Feature.DISTANCE_1.index() + j] += share * evidence.distances[j][boundary];
    }
    double change = rate(i, span) - rate(i - 1, before);
    add(Feature.RATE_CHANGE, share * change * change);
    if (keyword.startsWord(i)) {
      add(Feature.PHRASE_BOUNDARY, share * evidence.boundaries[boundary]);
      posterior +=
          WordLoopScores.BOUNDARY_WEIGHT
              * (evidence.boundaries[before.end()] + evidence.boundaries[boundary]);
      for (int t = before.end(); t < boundary; t++) {
        add(Feature.PAUSE, share * evidence.silence(t));
        posterior += WordLoopScores.FRAME_WEIGHT * evidence.silence(t);
      }
    } else {
      add(Feature.NO_INNER_BOUNDARY, share * evidence.noBoundaries[boundary]);
      add(Feature.INSERTION, share * (boundary - before.end()));
      posterior +=
          2 * WordLoopScores.BOUNDARY_WEIGHT * evidence.noBoundaries[boundary]
              - INSERTED_FRAME_COST * (boundary - before.end());
    }
  }

  private void addKeyword(int start, int end) {
    add(Feature.WORD_START, evidence.boundaries[start]);
    add(Feature.WORD_END, evidence.boundaries[end]);
    add(Feature.PRONUNCIATION, Math.log(keyword.weight()));
    posterior +=
        WordLoopScores.BOUNDARY_WEIGHT * (evidence.boundaries[start] + evidence.boundaries[end]);
    posterior -= keyword.rarity() + evidence.boundaryCost(start);
    for (int t = start; t < end; t++) {
      posterior += evidence.backgroundCost(t);
    }
    add(Feature.WORD_LOOP, LOOP_SCALE * posterior);
    add(Feature.WORD_LOOP_MEAN, share * posterior);
  }

  private double rate(int i, FrameSpan span) {
    return span.length() / evidence.statistics.durations().of(evidence.phoneme(i)).mean();
  }

  private void add(Feature feature, double value) {
    phi[feature.index()] += value;
  }
}
