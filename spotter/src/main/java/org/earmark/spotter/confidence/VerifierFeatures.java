package org.earmark.spotter.confidence;

import java.util.List;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.scoring.Alignment;
import org.earmark.spotter.scoring.Evidence;
import org.earmark.spotter.scoring.Feature;
import org.earmark.spotter.wordloop.Junction;
import org.earmark.spotter.wordloop.WordLoopScores;

/**
 * The input features of the {@link Verifier} for one alignment. They read no frame more than {@link
 * Evidence#DISTANCES} frames outside it, and no column that the alignment did not read.
 *
 * @param phonemeFeatures the values of {@link PhonemeFeature} for each phoneme
 * @param keywordFeatures those of {@link KeywordFeature}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too hot to box.
public record VerifierFeatures(
    Pronunciation keyword, float[][] phonemeFeatures, float[] keywordFeatures) {
  /** The features of one phoneme, computed over its frames. */
  enum PhonemeFeature {
    MEAN_CONFIDENCE("mean_confidence"),
    BEST_CONFIDENCE("best_confidence"),
    WORST_CONFIDENCE("worst_confidence"),
    /** The highest confidence in the phoneme's frames or within two frames of them. */
    NEAR_CONFIDENCE("near_confidence"),
    /** The logarithm of one less the summed confidence. */
    COST("cost"),
    PROBABILITY("probability"),
    /** The probabilities of the keyword's phonemes before and after it, and of silence. */
    PREVIOUS("previous"),
    NEXT("next"),
    SILENCE("silence"),
    SUBSTITUTES("substitutes"),
    BACKGROUND_COST("fare"),
    LOUDNESS("loudness"),
    LOG_FRAMES("log_frames"),
    SINGLE_FRAME("squeezed"),
    GAP("gap"),
    CHANGE("change"),
    BOUNDARY_BEFORE("boundary_before"),
    BOUNDARY_AFTER("boundary_after"),
    STARTS_WORD("starts_word"),
    ENDS_WORD("ends_word"),
    FIRST("first"),
    LAST("last");

    private final String key;

    PhonemeFeature(String key) {
      this.key = key;
    }

    /** Its name in model files, which must never change. */
    String key() {
      return key;
    }
  }

  /** The features of the keyword and its whole alignment. */
  enum KeywordFeature {
    LOG_ODDS("log_odds"),
    SCORE("score"),
    LENGTH("length"),
    PHRASE("phrase"),
    GUESSED("guessed"),
    WEIGHT("weight"),
    UNIGRAM_COST("rarity"),
    UNCERTAINTY("doubt"),
    LOOP("loop"),
    LOOP_MEAN("loop_mean"),
    DURATION("duration"),
    RATE("rate"),
    NEAR_DISTANCE("near_distance"),
    FAR_DISTANCE("far_distance"),
    BOUNDARY_COST_BEFORE("detour_before"),
    BOUNDARY_COST_AFTER("detour_after"),
    SILENCE_BEFORE("silence_before"),
    SILENCE_AFTER("silence_after"),
    /**
     * The pointwise mutual information (PMI) of the keyword with the words decoded before and after
     * it.
     */
    PMI_BEFORE("fit_before"),
    PMI_AFTER("fit_after"),
    /**
     * The PMI of the word loop's own words at the same boundaries, which the keyword competes with.
     */
    COMPETITOR_PMI_BEFORE("rival_before"),
    COMPETITOR_PMI_AFTER("rival_after");

    private final String key;

    KeywordFeature(String key) {
      this.key = key;
    }

    /** Its name in model files, which must never change. */
    String key() {
      return key;
    }
  }

  public static final int PHONEME_FEATURES = PhonemeFeature.values().length;
  public static final int KEYWORD_FEATURES = KeywordFeature.values().length;

  private static final int NEAR_FRAMES = 2;

  /** Computes the features of an alignment, given the calibration's log-odds for it. */
  public static VerifierFeatures of(Evidence evidence, Alignment alignment, double logOdds) {
    float[][] phonemes = new float[alignment.phonemes().size()][PHONEME_FEATURES];
    for (int i = 0; i < phonemes.length; i++) {
      readFrames(phonemes[i], evidence, i, alignment.phonemes().get(i));
      readBoundaries(phonemes[i], evidence, i, alignment.phonemes());
    }
    return new VerifierFeatures(
        alignment.keyword(), phonemes, keywordFeatures(evidence.speech, alignment, logOdds));
  }

  private static void readFrames(float[] features, Evidence evidence, int i, FrameSpan span) {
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
      add(
          features,
          PhonemeFeature.PROBABILITY,
          share * evidence.probability(evidence.phoneme(i), t));
      add(features, PhonemeFeature.SILENCE, share * evidence.probability(Phoneme.SIL, t));
      if (i > 0) {
        add(
            features,
            PhonemeFeature.PREVIOUS,
            share * evidence.probability(evidence.phoneme(i - 1), t));
      }
      if (i + 1 < evidence.keyword.length()) {
        add(
            features,
            PhonemeFeature.NEXT,
            share * evidence.probability(evidence.phoneme(i + 1), t));
      }
      add(features, PhonemeFeature.SUBSTITUTES, share * evidence.gains[i][t]);
      add(features, PhonemeFeature.BACKGROUND_COST, share * evidence.backgroundCost(t));
      add(
          features,
          PhonemeFeature.LOUDNESS,
          share * evidence.speech.loudness(evidence.window.start() + t));
    }
    add(features, PhonemeFeature.MEAN_CONFIDENCE, share * sum);
    add(features, PhonemeFeature.BEST_CONFIDENCE, best);
    add(features, PhonemeFeature.WORST_CONFIDENCE, worst);
    add(features, PhonemeFeature.COST, Math.log(1 - sum));
    FrameSpan near = span.widen(NEAR_FRAMES);
    for (int t = near.start(); t < near.end(); t++) {
      best = Math.max(best, confidence(evidence.speech, evidence.phoneme(i), t));
    }
    add(features, PhonemeFeature.NEAR_CONFIDENCE, best);
  }

  private static void readBoundaries(
      float[] features, Evidence evidence, int i, List<FrameSpan> timing) {
    FrameSpan span = timing.get(i);
    FrameSpan frames = span.shift(-evidence.window.start());
    add(features, PhonemeFeature.LOG_FRAMES, Math.log(span.length()));
    add(features, PhonemeFeature.SINGLE_FRAME, flag(span.length() == 1));
    add(
        features,
        PhonemeFeature.GAP,
        i == 0 ? 0 : Math.log(1 + span.start() - timing.get(i - 1).end()));
    add(features, PhonemeFeature.CHANGE, evidence.distances[1][frames.start()]);
    add(features, PhonemeFeature.BOUNDARY_BEFORE, evidence.boundaries[frames.start()]);
    add(features, PhonemeFeature.BOUNDARY_AFTER, evidence.boundaries[frames.end()]);
    add(features, PhonemeFeature.STARTS_WORD, flag(evidence.keyword.startsWord(i)));
    add(features, PhonemeFeature.ENDS_WORD, flag(evidence.keyword.startsWord(i + 1)));
    add(features, PhonemeFeature.FIRST, flag(i == 0));
    add(features, PhonemeFeature.LAST, flag(i + 1 == timing.size()));
  }

  private static float[] keywordFeatures(Speech speech, Alignment alignment, double logOdds) {
    Pronunciation keyword = alignment.keyword();
    double[] phi = alignment.features();
    int start = alignment.phonemes().get(0).start();
    int end = alignment.phonemes().get(keyword.length() - 1).end();
    float[] features = new float[KEYWORD_FEATURES];
    add(features, KeywordFeature.LOG_ODDS, logOdds);
    add(features, KeywordFeature.SCORE, alignment.score());
    add(features, KeywordFeature.LENGTH, Math.log(keyword.length()));
    add(features, KeywordFeature.PHRASE, flag(keyword.words().size() > 1));
    add(features, KeywordFeature.GUESSED, flag(keyword.guessed()));
    add(features, KeywordFeature.WEIGHT, phi[Feature.PRONUNCIATION.index()]);
    add(features, KeywordFeature.UNIGRAM_COST, keyword.rarity());
    add(features, KeywordFeature.UNCERTAINTY, speech.doubt());
    add(features, KeywordFeature.LOOP, phi[Feature.WORD_LOOP.index()]);
    add(features, KeywordFeature.LOOP_MEAN, phi[Feature.WORD_LOOP_MEAN.index()]);
    add(features, KeywordFeature.DURATION, phi[Feature.DURATION.index()]);
    add(features, KeywordFeature.RATE, phi[Feature.LOG_RATE.index()]);
    add(features, KeywordFeature.NEAR_DISTANCE, phi[Feature.DISTANCE_1.index()]);
    add(features, KeywordFeature.FAR_DISTANCE, phi[Feature.DISTANCE_4.index()]);
    add(
        features,
        KeywordFeature.BOUNDARY_COST_BEFORE,
        Math.log(1 + WordLoopScores.boundaryCost(speech.loop(), start)));
    add(
        features,
        KeywordFeature.BOUNDARY_COST_AFTER,
        Math.log(1 + WordLoopScores.boundaryCost(speech.loop(), clamp(speech, end))));
    add(
        features,
        KeywordFeature.SILENCE_BEFORE,
        Math.exp(confidence(speech, Phoneme.SIL, start - NEAR_FRAMES)));
    add(features, KeywordFeature.SILENCE_AFTER, Math.exp(confidence(speech, Phoneme.SIL, end + 1)));
    Junction opening = speech.junctions().near(start);
    Junction closing = speech.junctions().near(end);
    add(features, KeywordFeature.PMI_BEFORE, opening.pmiBefore(keyword.wording()));
    add(features, KeywordFeature.PMI_AFTER, closing.pmiAfter(keyword.wording()));
    add(features, KeywordFeature.COMPETITOR_PMI_BEFORE, opening.pmi());
    add(features, KeywordFeature.COMPETITOR_PMI_AFTER, closing.pmi());
    return features;
  }

  private static double confidence(Speech speech, Phoneme phoneme, int frame) {
    return speech.confidences().confidence(phoneme.column(), clamp(speech, frame));
  }

  private static int clamp(Speech speech, int frame) {
    return Math.max(0, Math.min(frame, speech.frames() - 1));
  }

  private static double flag(boolean value) {
    return value ? 1 : 0;
  }

  @SuppressWarnings("EnumOrdinal") // Model files name the features, so order is free.
  private static void add(float[] features, Enum<?> feature, double value) {
    features[feature.ordinal()] += (float) value;
  }
}
