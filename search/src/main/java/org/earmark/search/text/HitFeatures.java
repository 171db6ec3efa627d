package org.earmark.search.text;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.earmark.spotter.confidence.LogisticRegression;
import org.earmark.spotter.text.TextMatch;

/**
 * The terms of {@link LanguageWeights}. None depends on the language, or on a shard's statistics.
 */
public final class HitFeatures {
  private static final double MAX_LOG_ODDS = 12;

  /** In lower case, the names are keys of the weights' file. */
  private enum Term {
    BIAS,
    NO_WORDS,
    /** The letters are the query's. The next four are for that case. */
    EXACT,
    EXACT_PROBABILITY,
    EXACT_SIZE,
    EXACT_CUT_OTHERWISE,
    EXACT_CUTS,
    /** This and the next are for other letters. */
    LIKENESS,
    NEAR,
    NEAR_SQUARED,
    NEAR_SIZE,
    SIZE,
    SAME_READING,
    SPELLING,
    CHARACTERS,
    CUTS,
    CUT_OTHERWISE,
    SAME_STEM,
    NESTED,
    PROBABILITY,
    CERTAINTY,
    NEAR_CERTAINTY,
    UTTERANCE_PROBABILITY,
    /** This and the rest need sound. */
    LOG_ODDS,
    POSITIVE_LOG_ODDS,
    EXACT_LOG_ODDS,
    HAS_RIVAL,
    RIVAL_LOG_ODDS,
    LENGTH,
    PHRASE,
    OVERLAP,
    PHONEME_LIKENESS,
    SAME_PHONEMES
  }

  public static final List<String> NAMES =
      Stream.of(Term.values()).map(term -> term.name().toLowerCase(Locale.ROOT)).toList();

  private final double[] terms = new double[NAMES.size()];
  private final HitEvidence hit;

  private HitFeatures(HitEvidence hit) {
    this.hit = hit;
  }

  public static double[] of(HitEvidence hit) {
    var features = new HitFeatures(hit);
    features.set(Term.BIAS, 1);
    features.set(Term.NO_WORDS, flag(hit.run().isEmpty() && hit.kind() != HitEvidence.Kind.SOUND));
    hit.run().ifPresent(features::setText);
    hit.sound().ifPresent(features::setSound);
    return features.terms;
  }

  private void setText(TokenRun run) {
    TextQuery query = hit.query();
    double size = Math.log(Math.max(2, Math.min(query.size(), 16)) / 7);
    double probability = run.words().stream().mapToDouble(TimedText::probability).min().orElse(1);
    if (run.isExact()) {
      set(Term.EXACT, 1);
      set(Term.EXACT_PROBABILITY, probability);
      set(Term.EXACT_SIZE, size);
      set(Term.EXACT_CUT_OTHERWISE, flag(query.isCutOtherwise(run)));
      set(Term.EXACT_CUTS, run.cuts());
      return;
    }
    double near = 2 * Math.max(run.likeness() - 0.5, 0);
    set(Term.LIKENESS, run.likeness());
    set(Term.NEAR, near);
    set(Term.NEAR_SQUARED, near * near);
    set(Term.NEAR_SIZE, near * size);
    set(Term.SIZE, size);
    set(Term.SAME_READING, flag(run.reading() == 1));
    set(Term.SPELLING, run.likeness() - run.spelling());
    set(Term.CHARACTERS, flag(query.isInCharacters()));
    set(Term.CUTS, run.cuts());
    set(Term.CUT_OTHERWISE, flag(query.isCutOtherwise(run)));
    set(Term.SAME_STEM, flag(query.sharesStems(run)));
    set(Term.NESTED, flag(query.isNested(run)));
    set(Term.PROBABILITY, probability);
    double certainty = -Math.log(1.01 - probability) / 4;
    set(Term.CERTAINTY, certainty);
    set(Term.NEAR_CERTAINTY, near * certainty);
    set(Term.UTTERANCE_PROBABILITY, run.text().meanProbability());
  }

  private void setSound(HitEvidence.Sound sound) {
    double logOdds = scaledLogOdds(sound.confidence());
    double length = Math.log(Math.max(3, Math.min(sound.keyword().length(), 16)) / 7.0);
    set(Term.LOG_ODDS, logOdds);
    set(Term.POSITIVE_LOG_ODDS, Math.max(logOdds, 0));

    set(Term.LENGTH, length);
    set(Term.PHRASE, flag(sound.keyword().words().size() > 1));
    hit.run()
        .ifPresent(
            run -> {
              set(Term.OVERLAP, TextQuery.overlap(run, hit.span()));
              if (run.isExact()) {
                set(Term.EXACT_LOG_ODDS, logOdds);
              } else if (hit.kind() == HitEvidence.Kind.BOTH) {
                double likeness =
                    TextMatch.best("", List.of(sound.keyword()), hit.span(), run.words()).sound();
                set(Term.PHONEME_LIKENESS, likeness);
                set(Term.SAME_PHONEMES, flag(likeness == 1));
                set(Term.HAS_RIVAL, flag(sound.rival().isPresent()));
                set(Term.RIVAL_LOG_ODDS, sound.rival().map(HitFeatures::scaledLogOdds).orElse(0.0));
              }
            });
  }

  private static double scaledLogOdds(double confidence) {
    return Math.max(-MAX_LOG_ODDS, Math.min(LogisticRegression.logOdds(confidence), MAX_LOG_ODDS))
        / 4;
  }

  private static double flag(boolean value) {
    return value ? 1 : 0;
  }

  @SuppressWarnings("EnumOrdinal") // The file names the terms, so their order may change.
  private void set(Term term, double value) {
    terms[term.ordinal()] = value;
  }
}
