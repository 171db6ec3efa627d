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

/** One keyword's hits, best first, each with the occurrence that it claims, by NIST's rule. */
record KeywordVerdicts(Keyword keyword, List<Verdict> verdicts) {
  private static final double TOLERANCE_SECONDS = 0.5;

  /** A false alarm claims nothing. */
  record Verdict(Span hit, Optional<Span> claimed) {
    boolean right() {
      return claimed.isPresent();
    }
  }

  static KeywordVerdicts of(Keyword keyword, List<Span> hits) {
    List<Span> unclaimed = new ArrayList<>(keyword.occurrences());
    List<Verdict> verdicts = new ArrayList<>();
    for (Span hit :
        hits.stream().sorted(Comparator.comparingDouble(h -> -h.confidence())).toList()) {
      Optional<Span> claimed =
          unclaimed.stream()
              .filter(o -> o.holdsMiddleOf(hit, TOLERANCE_SECONDS))
              .min(Comparator.comparingDouble(o -> Math.abs(o.start() - hit.start())));
      claimed.ifPresent(unclaimed::remove);
      if (claimed.isPresent()
          || keyword.ignored().stream().noneMatch(span -> span.holdsMiddleOf(hit, 0))) {
        verdicts.add(new Verdict(hit, claimed));
      }
    }
    return new KeywordVerdicts(keyword, verdicts);
  }

  /** Hits of equal confidence share the precision at the end of their run. */
  double averagePrecision() {
    double total = 0;
    int right = 0;
    int rightBefore = 0;
    for (int i = 0; i < verdicts.size(); i++) {
      right += verdicts.get(i).right() ? 1 : 0;
      if (i + 1 == verdicts.size()
          || verdicts.get(i + 1).hit().confidence() != verdicts.get(i).hit().confidence()) {
        total += (right - rightBefore) * right / (i + 1.0);
        rightBefore = right;
      }
    }
    return total / keyword.occurrences().size();
  }

  /** Over all utterances, each scored by its best hit. Those without a hit tie. */
  AucTrial everyUtterance(Reference reference) {
    Map<Integer, Double> best = new HashMap<>();
    verdicts.forEach(
        verdict ->
            best.putIfAbsent(reference.utteranceAt(verdict.hit()), verdict.hit().confidence()));
    Set<Integer> holding =
        keyword.occurrences().stream().map(reference::utteranceAt).collect(Collectors.toSet());
    Function<Integer, Double> score =
        utterance -> best.getOrDefault(utterance, Double.NEGATIVE_INFINITY);
    return new AucTrial(
        holding.stream().map(score).toList(),
        IntStream.range(0, reference.utterances.size())
            .boxed()
            .filter(n -> !holding.contains(n))
            .map(score)
            .toList());
  }
}
