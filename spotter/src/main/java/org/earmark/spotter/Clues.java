package org.earmark.spotter;

import java.util.List;

/**
 * What the {@link Verifier} reads of one timing. Nothing here lies more than {@link
 * Evidence#DISTANCES} frames outside it, or in a column that the alignment did not read.
 *
 * @param phonemes the values of {@link Each} for each phoneme
 * @param whole those of {@link Whole}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too hot to box.
record Clues(Pronunciation keyword, float[][] phonemes, float[] whole) {
  /** Of one phoneme, over its frames. */
  enum Each {
    MEAN_CONFIDENCE,
    BEST_CONFIDENCE,
    WORST_CONFIDENCE,
    /** The best within two frames to either side. */
    NEAR_CONFIDENCE,
    /** The logarithm of one less the summed confidence. */
    COST,
    PROBABILITY,
    /** The probabilities of the keyword's phonemes before and after it, and of silence. */
    PREVIOUS,
    NEXT,
    SILENCE,
    SUBSTITUTES,
    FARE,
    LOUDNESS,
    LOG_FRAMES,
    SQUEEZED,
    GAP,
    CHANGE,
    BOUNDARY_BEFORE,
    BOUNDARY_AFTER,
    STARTS_WORD,
    ENDS_WORD,
    FIRST,
    LAST
  }

  /** Of the keyword and all of its timing. */
  enum Whole {
    LOG_ODDS,
    SCORE,
    LENGTH,
    PHRASE,
    GUESSED,
    WEIGHT,
    RARITY,
    DOUBT,
    LOOP,
    LOOP_MEAN,
    DURATION,
    RATE,
    NEAR_DISTANCE,
    FAR_DISTANCE,
    DETOUR_BEFORE,
    DETOUR_AFTER,
    SILENCE_BEFORE,
    SILENCE_AFTER,
    /** The keyword's affinity for the words heard before and after it. */
    FIT_BEFORE,
    FIT_AFTER,
    /** That of the loop's own words there. */
    RIVAL_BEFORE,
    RIVAL_AFTER
  }

  static final int EACH = Each.values().length;
  static final int WHOLE = Whole.values().length;

  private static final int NEAR_FRAMES = 2;

  /** The log-odds are the calibration's. */
  static Clues of(Evidence evidence, Alignment alignment, double logOdds) {
    float[][] phonemes = new float[alignment.phonemes().size()][EACH];
    for (int i = 0; i < phonemes.length; i++) {
      readFrames(phonemes[i], evidence, i, alignment.phonemes().get(i));
      readEdges(phonemes[i], evidence, i, alignment.phonemes());
    }
    return new Clues(alignment.keyword(), phonemes, whole(evidence.speech, alignment, logOdds));
  }

  private static void readFrames(float[] clues, Evidence evidence, int i, FrameSpan span) {
    FrameSpan frames = span.shift(-evidence.window.start());
    double share = 1.0 / span.length();
    double best = Double.NEGATIVE_INFINITY;
    double worst = 0;
    double sum = 0;
    for (int t = frames.start(); t < frames.end(); t++) {
      double confidence = evidence.confidences[i][t];
      best = Math.max(best, confidence);
      worst = Math.min(worst, confidence);
      sum += confidence;
      add(clues, Each.PROBABILITY, share * evidence.probability(evidence.phoneme(i), t));
      add(clues, Each.SILENCE, share * evidence.probability(Phoneme.SIL, t));
      if (i > 0) {
        add(clues, Each.PREVIOUS, share * evidence.probability(evidence.phoneme(i - 1), t));
      }
      if (i + 1 < evidence.keyword.length()) {
        add(clues, Each.NEXT, share * evidence.probability(evidence.phoneme(i + 1), t));
      }
      add(clues, Each.SUBSTITUTES, share * evidence.gains[i][t]);
      add(clues, Each.FARE, share * evidence.fare(t));
      add(clues, Each.LOUDNESS, share * evidence.speech.loudness(evidence.window.start() + t));
    }
    add(clues, Each.MEAN_CONFIDENCE, share * sum);
    add(clues, Each.BEST_CONFIDENCE, best);
    add(clues, Each.WORST_CONFIDENCE, worst);
    add(clues, Each.COST, Math.log(1 - sum));
    FrameSpan near = span.widen(NEAR_FRAMES);
    for (int t = near.start(); t < near.end(); t++) {
      best = Math.max(best, confidence(evidence.speech, evidence.phoneme(i), t));
    }
    add(clues, Each.NEAR_CONFIDENCE, best);
  }

  private static void readEdges(float[] clues, Evidence evidence, int i, List<FrameSpan> timing) {
    FrameSpan span = timing.get(i);
    FrameSpan frames = span.shift(-evidence.window.start());
    add(clues, Each.LOG_FRAMES, Math.log(span.length()));
    add(clues, Each.SQUEEZED, flag(span.length() == 1));
    add(clues, Each.GAP, i == 0 ? 0 : Math.log(1 + span.start() - timing.get(i - 1).end()));
    add(clues, Each.CHANGE, evidence.distances[1][frames.start()]);
    add(clues, Each.BOUNDARY_BEFORE, evidence.boundaries[frames.start()]);
    add(clues, Each.BOUNDARY_AFTER, evidence.boundaries[frames.end()]);
    add(clues, Each.STARTS_WORD, flag(evidence.keyword.startsWord(i)));
    add(clues, Each.ENDS_WORD, flag(evidence.keyword.startsWord(i + 1)));
    add(clues, Each.FIRST, flag(i == 0));
    add(clues, Each.LAST, flag(i + 1 == timing.size()));
  }

  private static float[] whole(Speech speech, Alignment alignment, double logOdds) {
    Pronunciation keyword = alignment.keyword();
    double[] phi = alignment.features();
    int start = alignment.phonemes().get(0).start();
    int end = alignment.phonemes().get(keyword.length() - 1).end();
    float[] clues = new float[WHOLE];
    add(clues, Whole.LOG_ODDS, logOdds);
    add(clues, Whole.SCORE, alignment.score());
    add(clues, Whole.LENGTH, Math.log(keyword.length()));
    add(clues, Whole.PHRASE, flag(keyword.words().size() > 1));
    add(clues, Whole.GUESSED, flag(keyword.guessed()));
    add(clues, Whole.WEIGHT, phi[Feature.PRONUNCIATION.index()]);
    add(clues, Whole.RARITY, keyword.rarity());
    add(clues, Whole.DOUBT, speech.doubt());
    add(clues, Whole.LOOP, phi[Feature.WORD_LOOP.index()]);
    add(clues, Whole.LOOP_MEAN, phi[Feature.WORD_LOOP_MEAN.index()]);
    add(clues, Whole.DURATION, phi[Feature.DURATION.index()]);
    add(clues, Whole.RATE, phi[Feature.LOG_RATE.index()]);
    add(clues, Whole.NEAR_DISTANCE, phi[Feature.DISTANCE_1.index()]);
    add(clues, Whole.FAR_DISTANCE, phi[Feature.DISTANCE_4.index()]);
    add(clues, Whole.DETOUR_BEFORE, Math.log(1 + WordLoop.detour(speech.loop(), start)));
    add(clues, Whole.DETOUR_AFTER, Math.log(1 + WordLoop.detour(speech.loop(), in(speech, end))));
    add(
        clues,
        Whole.SILENCE_BEFORE,
        Math.exp(confidence(speech, Phoneme.SIL, start - NEAR_FRAMES)));
    add(clues, Whole.SILENCE_AFTER, Math.exp(confidence(speech, Phoneme.SIL, end + 1)));
    Junctions.Junction opening = speech.junctions().near(start);
    Junctions.Junction closing = speech.junctions().near(end);
    add(clues, Whole.FIT_BEFORE, opening.leadingTo(keyword.wording()));
    add(clues, Whole.FIT_AFTER, closing.following(keyword.wording()));
    add(clues, Whole.RIVAL_BEFORE, opening.affinity());
    add(clues, Whole.RIVAL_AFTER, closing.affinity());
    return clues;
  }

  private static double confidence(Speech speech, Phoneme phoneme, int frame) {
    return speech.confidences().confidence(phoneme.column(), in(speech, frame));
  }

  private static int in(Speech speech, int frame) {
    return Math.max(0, Math.min(frame, speech.frames() - 1));
  }

  private static double flag(boolean value) {
    return value ? 1 : 0;
  }

  @SuppressWarnings("EnumOrdinal") // Model files name the clues, so their order may change.
  private static void add(float[] clues, Enum<?> clue, double value) {
    clues[clue.ordinal()] += (float) value;
  }
}
