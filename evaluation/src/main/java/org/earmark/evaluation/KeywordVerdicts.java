package org.earmark.evaluation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One keyword's hits, best first, each matched to a reference occurrence by NIST's rule: the hit's
 * midpoint must lie within half a second of the occurrence, and an occurrence matches at most one
 * hit.
 */
record KeywordVerdicts(Keyword keyword, List<Verdict> verdicts) {
  private static final double TOLERANCE_SECONDS = 0.5;

  /** A hit and the occurrence that it matches, which is empty for a false alarm. */
  record Verdict(Span hit, Optional<Span> matched) {
    boolean correct() {
      return matched.isPresent();
    }
  }

  static KeywordVerdicts of(Keyword keyword, List<Span> hits) {
    List<Span> unmatched = new ArrayList<>(keyword.occurrences());
    List<Verdict> verdicts = new ArrayList<>();
    for (Span hit :
        hits.stream().sorted(Comparator.comparingDouble(h -> -h.confidence())).toList()) {
      Optional<Span> matched =
          unmatched.stream()
              .filter(o -> o.containsMidpointOf(hit, TOLERANCE_SECONDS))
              .min(Comparator.comparingDouble(o -> Math.abs(o.start() - hit.start())));
      matched.ifPresent(unmatched::remove);
      if (matched.isPresent()
          || keyword.ignored().stream().noneMatch(span -> span.containsMidpointOf(hit, 0))) {
        verdicts.add(new Verdict(hit, matched));
      }
    }
    return new KeywordVerdicts(keyword, verdicts);
  }

  /**
   * Returns the average precision. Hits that tie in confidence all get the precision after the last
   * of them, so their order does not matter.
   */
  double averagePrecision() {
    double total = 0;
    int correct = 0;
    int correctBefore = 0;
    for (int i = 0; i < verdicts.size(); i++) {
      correct += verdicts.get(i).correct() ? 1 : 0;
      if (i + 1 == verdicts.size()
          || verdicts.get(i + 1).hit().confidence() != verdicts.get(i).hit().confidence()) {
        total += (correct - correctBefore) * correct / (i + 1.0);
        correctBefore = correct;
      }
    }
    return total / keyword.occurrences().size();
  }

  /**
   * Returns an AUC trial over all utterances rather than a sample. Each utterance is scored by its
   * best hit, and those without a hit tie for last.
   */
  AucTrial everyUtterance(Reference reference) {
    Map<Integer, Double> best = new HashMap<>();
    verdicts.forEach(
        verdict ->
            best.putIfAbsent(reference.utteranceAt(verdict.hit()), verdict.hit().confidence()));
    Set<Integer> containing =
        keyword.occurrences().stream().map(reference::utteranceAt).collect(Collectors.toSet());
    Function<Integer, Double> score =
        utterance -> best.getOrDefault(utterance, Double.NEGATIVE_INFINITY);
    return new AucTrial(
        containing.stream().map(score).toList(),
        IntStream.range(0, reference.utterances.size())
            .boxed()
            .filter(n -> !containing.contains(n))
            .map(score)
            .toList());
  }
}
