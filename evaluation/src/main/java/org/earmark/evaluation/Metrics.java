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

/** A run's figures for each group of keywords. */
final class Metrics {
  /** The confidence at which ATWV decides. */
  static final double DECISION = 0.5;

  /** What NIST's term-weighted value charges for false alarms against misses. */
  static final double BETA = 999.9;

  /** Mean rates over the keywords, of the hits that reach a threshold. */
  record Point(double threshold, double falseAlarms, double misses) {
    double value() {
      return 1 - misses - BETA * falseAlarms;
    }
  }

  private final Outcome run;
  private final Map<String, KeywordVerdicts> judgements = new HashMap<>();

  /** The best single threshold for all keywords. Each group's MTWV is taken there. */
  private final double bestThreshold;

  Metrics(Outcome run) {
    this.run = run;
    run.keywords(Keyword.ALL)
        .forEach(
            keyword ->
                judgements.put(keyword.id(), KeywordVerdicts.of(keyword, run.hits(keyword))));
    bestThreshold =
        tradeOff(Keyword.ALL).stream()
            .max(Comparator.comparingDouble(Point::value))
            .orElseThrow()
            .threshold();
  }

  /** By name, in the order to show them. One that cannot be had is left out. */
  Map<String, Number> of(String group) {
    Map<String, Number> figures = new LinkedHashMap<>();
    List<KeywordVerdicts> part = judgements(group);
    figures.put("keywords", part.size());
    run.trials(group).stream()
        .mapToDouble(AucTrial::auc)
        .average()
        .ifPresent(auc -> figures.put("AUC20", auc));
    if (!run.searched) {
      return figures;
    }
    part.stream()
        .map(j -> j.everyUtterance(run.reference))
        .filter(AucTrial::isUsable)
        .mapToDouble(AucTrial::auc)
        .average()
        .ifPresent(auc -> figures.put("AUC", auc));
    figures.put(
        "MAP",
        part.stream().mapToDouble(KeywordVerdicts::averagePrecision).average().orElseThrow());
    List<Point> points = tradeOff(group);
    figures.put("MTWV", valueAt(points, bestThreshold));
    figures.put("ATWV", valueAt(points, DECISION));
    List<KeywordVerdicts.Verdict> verdicts =
        part.stream().flatMap(j -> j.verdicts().stream()).toList();
    double[] edges =
        verdicts.stream()
            .flatMapToDouble(
                v ->
                    v.claimed().stream()
                        .flatMapToDouble(
                            o ->
                                DoubleStream.of(
                                    v.hit().start() - o.start(), v.hit().end() - o.end())))
            .map(Math::abs)
            .toArray();
    figures.put(
        "Recall",
        edges.length / 2.0 / part.stream().mapToInt(j -> j.keyword().occurrences().size()).sum());
    calibrationError(verdicts).ifPresent(error -> figures.put("ECE", error));
    if (edges.length > 0) {
      figures.put("Edge", (int) Math.rint(1000 * new Median().evaluate(edges)));
    }
    return figures;
  }

  /** From the highest threshold down. There is one trial for each second of speech. */
  List<Point> tradeOff(String group) {
    List<KeywordVerdicts> part = judgements(group);
    NavigableMap<Double, double[]> steps = new TreeMap<>(Comparator.reverseOrder());
    for (KeywordVerdicts judgement : part) {
      int said = judgement.keyword().occurrences().size();
      for (KeywordVerdicts.Verdict verdict : judgement.verdicts()) {
        double[] step = steps.computeIfAbsent(verdict.hit().confidence(), c -> new double[2]);
        step[verdict.right() ? 1 : 0] +=
            1 / (verdict.right() ? said : Math.max(run.reference.seconds - said, 1)) / part.size();
      }
    }
    List<Point> points = new ArrayList<>(List.of(new Point(Double.POSITIVE_INFINITY, 0, 1)));
    steps.forEach(
        (threshold, step) -> {
          Point last = points.get(points.size() - 1);
          points.add(new Point(threshold, last.falseAlarms() + step[0], last.misses() - step[1]));
        });
    return points;
  }

  List<KeywordVerdicts> judgements(String group) {
    return run.keywords(group).stream()
        .map(keyword -> Objects.requireNonNull(judgements.get(keyword.id())))
        .toList();
  }

  private static double valueAt(List<Point> points, double threshold) {
    return points.stream()
        .filter(point -> point.threshold() >= threshold)
        .reduce((a, b) -> b)
        .orElseThrow()
        .value();
  }

  /** Of the hits from 0.1 on, in nine bins. */
  private static OptionalDouble calibrationError(List<KeywordVerdicts.Verdict> verdicts) {
    double[] bins = new double[10];
    int count = 0;
    for (KeywordVerdicts.Verdict verdict : verdicts) {
      double confidence = verdict.hit().confidence();
      if (confidence >= 0.1 && confidence <= 1) {
        bins[Math.min(9, (int) (confidence * 10))] += confidence - (verdict.right() ? 1 : 0);
        count++;
      }
    }
    return count == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(Arrays.stream(bins).map(Math::abs).sum() / count);
  }
}
