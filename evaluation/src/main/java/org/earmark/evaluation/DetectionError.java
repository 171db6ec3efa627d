package org.earmark.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * A miss or a false alarm at the decision threshold of ATWV.
 *
 * @param span for a miss, the occurrence with the confidence of its hit; for a false alarm, the hit
 * @param referenceWords the reference's words in that span, or empty if it has no timed words
 * @param cost how much the error lowers its keyword's term-weighted value
 */
record DetectionError(String keyword, Span span, String referenceWords, Cause cause, double cost) {
  /**
   * Two words count as inflections of one stem if they differ in at most this many final letters.
   */
  private static final int MAX_SUFFIX_LETTERS = 3;

  /** The likely cause of an error, judged only from spelling and rank. Misses come first. */
  enum Cause {
    NO_HIT("Miss: no hit at any rank"),
    OUTRANKED("Miss: its hit is below a false one"),
    BELOW_THRESHOLD("Miss: its hit is above every false one, but under 0.5"),
    OTHER_FORM("False alarm: another form of the word"),
    LONGER_WORD("False alarm: inside a longer word"),
    PART_OF_PHRASE("False alarm: part of the phrase"),
    OTHER_WORDS("False alarm: other words"),
    NO_WORDS("False alarm: no timed word is there");

    final String text;

    Cause(String text) {
      this.text = text;
    }
  }

  static List<DetectionError> of(KeywordVerdicts verdicts, Reference reference) {
    Keyword keyword = verdicts.keyword();
    int occurrences = keyword.occurrences().size();
    List<DetectionError> errors = new ArrayList<>();
    List<Span> missed = new ArrayList<>(keyword.occurrences());
    boolean outranked = false;
    for (KeywordVerdicts.Verdict verdict : verdicts.verdicts()) {
      Span hit = verdict.hit();
      Span occurrence = verdict.matched().orElse(null);
      if (occurrence != null) {
        missed.remove(occurrence);
        if (hit.confidence() < Metrics.DECISION_THRESHOLD) {
          Cause cause = outranked ? Cause.OUTRANKED : Cause.BELOW_THRESHOLD;
          errors.add(miss(keyword, occurrence.withConfidence(hit.confidence()), cause, reference));
        }
      } else {
        outranked = true;
        if (hit.confidence() >= Metrics.DECISION_THRESHOLD) {
          String words = reference.wordsIn(hit);
          double cost = Metrics.BETA / Math.max(reference.seconds - occurrences, 1);
          errors.add(
              new DetectionError(keyword.text(), hit, words, causeOf(keyword.text(), words), cost));
        }
      }
    }
    missed.forEach(
        span -> errors.add(miss(keyword, span.withConfidence(0), Cause.NO_HIT, reference)));
    return errors;
  }

  boolean isMiss() {
    return cause.compareTo(Cause.BELOW_THRESHOLD) <= 0;
  }

  private static DetectionError miss(Keyword keyword, Span span, Cause cause, Reference reference) {
    return new DetectionError(
        keyword.text(), span, reference.wordsIn(span), cause, 1.0 / keyword.occurrences().size());
  }

  private static Cause causeOf(String keyword, String referenceWords) {
    List<String> wanted = List.of(keyword.toLowerCase(Locale.ROOT).strip().split("\\s+", -1));
    List<String> actual = List.of(referenceWords.split(" ", -1));
    if (referenceWords.isEmpty()) {
      return Cause.NO_WORDS;
    }
    if (wanted.stream().allMatch(word -> actual.stream().anyMatch(h -> shareAStem(word, h)))) {
      return Cause.OTHER_FORM;
    }
    if (wanted.size() > 1) {
      return Collections.disjoint(wanted, actual) ? Cause.OTHER_WORDS : Cause.PART_OF_PHRASE;
    }
    return referenceWords.contains(wanted.get(0)) ? Cause.LONGER_WORD : Cause.OTHER_WORDS;
  }

  private static boolean shareAStem(String first, String second) {
    int shared = Arrays.mismatch(first.toCharArray(), second.toCharArray());
    return shared < 0
        || (shared > MAX_SUFFIX_LETTERS
            && Math.max(first.length(), second.length()) - shared <= MAX_SUFFIX_LETTERS);
  }
}
