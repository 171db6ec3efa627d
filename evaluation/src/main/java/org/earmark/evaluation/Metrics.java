package org.earmark.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Computes one run's metrics, such as AUC, MAP, MTWV and ATWV, for each group of keywords. */
final class Metrics {
  /**
   * The confidence from which a hit counts as a detection in the actual term-weighted value (ATWV).
   */
  static final double DECISION_THRESHOLD = 0.5;

  /** The weight of false alarms relative to misses in NIST's term-weighted value (TWV). */
  static final double BETA = 999.9;

  /**
   * A point of the detection error trade-off (DET) curve: the false-alarm and miss rates at a
   * threshold, averaged over keywords.
   */
  record DetPoint(double threshold, double falseAlarms, double misses) {
    double twv() {
      return 1 - misses - BETA * falseAlarms;
    }
  }

  private final Outcome run;
  private final Map<String, KeywordVerdicts> keywordVerdicts = new HashMap<>();

  /**
   * The threshold that maximises TWV over all keywords. Every group's maximum term-weighted value
   * (MTWV) uses this same threshold.
   */
  private final double bestThreshold;

  Metrics(Outcome run) {
    this.run = run;
    run.keywords(Keyword.ALL)
        .forEach(
            keyword ->
                keywordVerdicts.put(keyword.id(), KeywordVerdicts.of(keyword, run.hits(keyword))));
    bestThreshold =
        detCurve(Keyword.ALL).stream()
            .max(Comparator.comparingDouble(DetPoint::twv))
            .orElseThrow()
            .threshold();
  }

  /**
   * Returns a group's metrics by name, in display order. A metric that cannot be computed for this
   * run is omitted.
   */
  Map<String, Number> of(String group) {
    Map<String, Number> metrics = new LinkedHashMap<>();
    List<KeywordVerdicts> groupVerdicts = keywordVerdicts(group);
    metrics.put("keywords", groupVerdicts.size());
    run.trials(group).stream()
        .mapToDouble(AucTrial::auc)
        .average()
        .ifPresent(auc -> metrics.put("AUC20", auc));
    if (!run.searched) {
      return metrics;
    }
    groupVerdicts.stream()
        .map(j -> j.everyUtterance(run.reference))
        .filter(AucTrial::isUsable)
        .mapToDouble(AucTrial::auc)
        .average()
        .ifPresent(auc -> metrics.put("AUC", auc));
    metrics.put(
        "MAP",
        groupVerdicts.stream()
            .mapToDouble(KeywordVerdicts::averagePrecision)
            .average()
            .orElseThrow());
    List<DetPoint> points = detCurve(group);
    metrics.put("MTWV", twvAt(points, bestThreshold));
    metrics.put("ATWV", twvAt(points, DECISION_THRESHOLD));
    List<KeywordVerdicts.Verdict> verdicts =
        groupVerdicts.stream().flatMap(j -> j.verdicts().stream()).toList();
    double[] boundaryErrors =
        verdicts.stream()
            .flatMapToDouble(
                v ->
                    v.matched().stream()
                        .flatMapToDouble(
                            o ->
                                DoubleStream.of(
                                    v.hit().start() - o.start(), v.hit().end() - o.end())))
            .map(Math::abs)
            .toArray();
    metrics.put(
        "Recall",
        boundaryErrors.length
            / 2.0
            / groupVerdicts.stream().mapToInt(j -> j.keyword().occurrences().size()).sum());
    calibrationError(verdicts).ifPresent(error -> metrics.put("ECE", error));
    if (boundaryErrors.length > 0) {
      metrics.put("Edge", (int) Math.rint(1000 * new Median().evaluate(boundaryErrors)));
    }
    return metrics;
  }

  /**
   * Returns the DET curve, from the highest threshold to the lowest. For the false-alarm rate, each
   * second of speech counts as one trial.
   */
  List<DetPoint> detCurve(String group) {
    List<KeywordVerdicts> groupVerdicts = keywordVerdicts(group);
    NavigableMap<Double, double[]> steps = new TreeMap<>(Comparator.reverseOrder());
    for (KeywordVerdicts scored : groupVerdicts) {
      int occurrences = scored.keyword().occurrences().size();
      for (KeywordVerdicts.Verdict verdict : scored.verdicts()) {
        double[] step = steps.computeIfAbsent(verdict.hit().confidence(), c -> new double[2]);
        step[verdict.correct() ? 1 : 0] +=
            1
                / (verdict.correct()
                    ? occurrences
                    : Math.max(run.reference.seconds - occurrences, 1))
                / groupVerdicts.size();
      }
    }
    List<DetPoint> points = new ArrayList<>(List.of(new DetPoint(Double.POSITIVE_INFINITY, 0, 1)));
    steps.forEach(
        (threshold, step) -> {
          DetPoint last = points.get(points.size() - 1);
          points.add(
              new DetPoint(threshold, last.falseAlarms() + step[0], last.misses() - step[1]));
        });
    return points;
  }

  List<KeywordVerdicts> keywordVerdicts(String group) {
    return run.keywords(group).stream()
        .map(keyword -> Objects.requireNonNull(keywordVerdicts.get(keyword.id())))
        .toList();
  }

  private static double twvAt(List<DetPoint> points, double threshold) {
    return points.stream()
        .filter(point -> point.threshold() >= threshold)
        .reduce((a, b) -> b)
        .orElseThrow()
        .twv();
  }

  /**
   * Returns the expected calibration error (ECE) of the hits with a confidence of 0.1 or more, in
   * nine bins of equal width.
   */
  private static OptionalDouble calibrationError(List<KeywordVerdicts.Verdict> verdicts) {
    double[] bins = new double[10];
    int count = 0;
    for (KeywordVerdicts.Verdict verdict : verdicts) {
      double confidence = verdict.hit().confidence();
      if (confidence >= 0.1 && confidence <= 1) {
        bins[Math.min(9, (int) (confidence * 10))] += confidence - (verdict.correct() ? 1 : 0);
        count++;
      }
    }
    return count == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(Arrays.stream(bins).map(Math::abs).sum() / count);
  }
}
