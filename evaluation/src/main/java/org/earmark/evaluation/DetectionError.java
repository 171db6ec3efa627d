package org.earmark.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * A miss or a false alarm at the threshold of ATWV.
 *
 * @param span the occurrence with the confidence of its hit, or else the false hit
 * @param said the reference's words there, if it has timed words
 * @param cost what it takes from its keyword's term-weighted value
 */
record DetectionError(String keyword, Span span, String said, Cause cause, double cost) {
  /** An inflection adds or changes no more letters than this. */
  private static final int ENDING = 3;

  /** As far as spelling and rank tell. */
  enum Cause {
    UNFOUND("Miss: no hit at any rank"),
    OUTRANKED("Miss: its hit is below a false one"),
    UNSURE("Miss: its hit is above every false one, but under 0.5"),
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

  static List<DetectionError> of(KeywordVerdicts judgement, Reference reference) {
    Keyword keyword = judgement.keyword();
    int said = keyword.occurrences().size();
    List<DetectionError> mistakes = new ArrayList<>();
    List<Span> unfound = new ArrayList<>(keyword.occurrences());
    boolean outranked = false;
    for (KeywordVerdicts.Verdict verdict : judgement.verdicts()) {
      Span hit = verdict.hit();
      Span occurrence = verdict.claimed().orElse(null);
      if (occurrence != null) {
        unfound.remove(occurrence);
        if (hit.confidence() < Metrics.DECISION) {
          Cause cause = outranked ? Cause.OUTRANKED : Cause.UNSURE;
          mistakes.add(
              miss(keyword, occurrence.withConfidence(hit.confidence()), cause, reference));
        }
      } else {
        outranked = true;
        if (hit.confidence() >= Metrics.DECISION) {
          String words = reference.wordsIn(hit);
          double cost = Metrics.BETA / Math.max(reference.seconds - said, 1);
          mistakes.add(
              new DetectionError(keyword.text(), hit, words, causeOf(keyword.text(), words), cost));
        }
      }
    }
    unfound.forEach(
        span -> mistakes.add(miss(keyword, span.withConfidence(0), Cause.UNFOUND, reference)));
    return mistakes;
  }

  boolean isMiss() {
    return cause.compareTo(Cause.UNSURE) <= 0;
  }

  private static DetectionError miss(Keyword keyword, Span span, Cause cause, Reference reference) {
    return new DetectionError(
        keyword.text(), span, reference.wordsIn(span), cause, 1.0 / keyword.occurrences().size());
  }

  private static Cause causeOf(String keyword, String said) {
    List<String> wanted = List.of(keyword.toLowerCase(Locale.ROOT).strip().split("\\s+", -1));
    List<String> heard = List.of(said.split(" ", -1));
    if (said.isEmpty()) {
      return Cause.NO_WORDS;
    }
    if (wanted.stream().allMatch(word -> heard.stream().anyMatch(h -> shareAStem(word, h)))) {
      return Cause.OTHER_FORM;
    }
    if (wanted.size() > 1) {
      return Collections.disjoint(wanted, heard) ? Cause.OTHER_WORDS : Cause.PART_OF_PHRASE;
    }
    return said.contains(wanted.get(0)) ? Cause.LONGER_WORD : Cause.OTHER_WORDS;
  }

  private static boolean shareAStem(String first, String second) {
    int shared = Arrays.mismatch(first.toCharArray(), second.toCharArray());
    return shared < 0
        || (shared > ENDING && Math.max(first.length(), second.length()) - shared <= ENDING);
  }
}
