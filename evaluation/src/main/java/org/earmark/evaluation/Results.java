package org.earmark.evaluation;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.WilcoxonSignedRankTest;

/**
 * The metrics of one or more runs on the same reference, as text, JSON or HTML. The first run is
 * compared with each of the others.
 */
public final class Results {
  /**
   * The Wilcoxon test is exact for up to this many differences, and uses the normal approximation
   * for more.
   */
  private static final int MAX_FOR_EXACT_TEST = 20;

  /**
   * Compares the first run with another by the AUC of each keyword under the papers' protocol: how
   * many keywords are better and worse, and the p-value.
   */
  record Comparison(String first, String second, int better, int worse, double p) {}

  /**
   * A threshold and the mean rates that it gives on the utterances of the AUC protocol. The
   * component names are keys of the JSON output.
   */
  record OperatingPoint(
      String run, double threshold, double truePositives, double falsePositives) {}

  final List<Outcome> runs;
  final List<Metrics> metrics;
  final List<OperatingPoint> operatingPoints = new ArrayList<>();

  public Results(List<Outcome> runs) {
    this.runs = runs;
    metrics = runs.stream().map(Metrics::new).toList();
  }

  /** Adds to the output, for each run, the highest threshold that reaches a true-positive rate. */
  public void findTruePositiveRate(double rate) {
    runs.forEach(
        run ->
            allOperatingPoints(run)
                .filter(s -> s.truePositives() >= rate - 1e-9)
                .findFirst()
                .ifPresent(operatingPoints::add));
  }

  /**
   * Adds to the output, for each run, the lowest threshold that does not exceed a false-positive
   * rate.
   */
  public void findFalsePositiveRate(double rate) {
    runs.forEach(
        run ->
            allOperatingPoints(run)
                .takeWhile(s -> s.falsePositives() <= rate + 1e-9)
                .reduce((a, b) -> b)
                .ifPresent(operatingPoints::add));
  }

  public String text() {
    var text = new StringBuilder(summary() + "\n");
    for (int n = 0; n < runs.size(); n++) {
      text.append("\n" + runs.get(n).name + "\n");
      for (List<String> row : table(n)) {
        text.append(String.format("%-10s", row.get(0)));
        row.stream().skip(1).forEach(cell -> text.append(String.format("%10s", cell)));
        text.append("\n");
      }
    }
    return text
        + remarks().stream()
            .collect(
                joining("\n", remarks().isEmpty() ? "" : "\n", remarks().isEmpty() ? "" : "\n"));
  }

  public String json() throws IOException {
    Map<String, Object> byRun = new LinkedHashMap<>();
    for (int n = 0; n < runs.size(); n++) {
      Map<String, Object> groups = new LinkedHashMap<>();
      Metrics values = metrics.get(n);
      reference().groups().forEach(group -> groups.put(group, values.of(group)));
      byRun.put(runs.get(n).name, groups);
    }
    return new ObjectMapper()
        .writeValueAsString(
            new TreeMap<>(
                Map.of(
                    "hours",
                    reference().seconds / 3600,
                    "runs",
                    byRun,
                    "wilcoxon",
                    comparisons(),
                    "thresholds",
                    operatingPoints)));
  }

  /** Returns a self-contained HTML report. */
  public String html() {
    return Report.of(this);
  }

  Reference reference() {
    return runs.get(0).reference;
  }

  String summary() {
    int unspoken = reference().keywords.size() - reference().spoken().size();
    return String.format(
            Locale.ROOT,
            "%d keywords in %.2f hours of speech.",
            reference().spoken().size(),
            reference().seconds / 3600)
        + (unspoken == 0
            ? ""
            : " Another " + unspoken + " are never said, and count in no figure.");
  }

  /** Returns one run's table: a header row, and a row for each group of keywords. */
  List<List<String>> table(int run) {
    Set<String> names = metrics.get(run).of(Keyword.ALL).keySet();
    List<List<String>> rows =
        new ArrayList<>(List.of(Stream.concat(Stream.of("group"), names.stream()).toList()));
    for (String group : reference().groups()) {
      Map<String, Number> values = metrics.get(run).of(group);
      Stream<String> cells =
          names.stream()
              .map(values::get)
              .map(
                  n ->
                      n == null
                          ? "-"
                          : n instanceof Double
                              ? String.format(Locale.ROOT, "%.4f", n.doubleValue())
                              : n.toString());
      rows.add(Stream.concat(Stream.of(group), cells).toList());
    }
    return rows;
  }

  List<String> remarks() {
    return Stream.concat(
            comparisons().stream()
                .map(
                    c ->
                        String.format(
                            Locale.ROOT,
                            "%s has a higher AUC20 than %s on %d keywords and a lower on %d: Wilcoxon p = %.2g",
                            c.first(),
                            c.second(),
                            c.better(),
                            c.worse(),
                            c.p())),
            operatingPoints.stream()
                .map(
                    s ->
                        String.format(
                            Locale.ROOT,
                            "%s: a confidence of %.6g or more gives true positives %.4f, false positives %.4f",
                            s.run(),
                            s.threshold(),
                            s.truePositives(),
                            s.falsePositives())))
        .toList();
  }

  private List<Comparison> comparisons() {
    List<AucTrial> firstTrials = runs.get(0).trials(Keyword.ALL);
    List<Comparison> comparisons = new ArrayList<>();
    for (Outcome other : runs.subList(1, runs.size())) {
      List<AucTrial> otherTrials = other.trials(Keyword.ALL);
      double[] gains =
          IntStream.range(0, firstTrials.size())
              .mapToDouble(n -> firstTrials.get(n).auc() - otherTrials.get(n).auc())
              .toArray();
      comparisons.add(
          new Comparison(
              runs.get(0).name,
              other.name,
              (int) Arrays.stream(gains).filter(g -> g > 0).count(),
              (int) Arrays.stream(gains).filter(g -> g < 0).count(),
              wilcoxon(gains)));
    }
    return comparisons;
  }

  /**
   * Returns the two-sided p-value of the Wilcoxon signed-rank test. Zero differences are removed
   * first, because Commons Math would rank them as losses.
   */
  static double wilcoxon(double[] differences) {
    double[] unequal = Arrays.stream(differences).filter(difference -> difference != 0).toArray();
    return unequal.length == 0
        ? 1
        : Math.min(
            1,
            new WilcoxonSignedRankTest()
                .wilcoxonSignedRankTest(
                    unequal, new double[unequal.length], unequal.length <= MAX_FOR_EXACT_TEST));
  }

  /**
   * Returns an operating point for each distinct score, from the highest threshold to the lowest.
   */
  private static Stream<OperatingPoint> allOperatingPoints(Outcome run) {
    List<AucTrial> trials = run.trials(Keyword.ALL);
    return trials.stream()
        .flatMap(trial -> Stream.concat(trial.positives().stream(), trial.negatives().stream()))
        .filter(Double::isFinite)
        .distinct()
        .sorted(Comparator.reverseOrder())
        .map(
            threshold ->
                new OperatingPoint(
                    run.name,
                    threshold,
                    trials.stream()
                        .mapToDouble(t -> AucTrial.rate(t.positives(), threshold))
                        .average()
                        .orElseThrow(),
                    trials.stream()
                        .mapToDouble(t -> AucTrial.rate(t.negatives(), threshold))
                        .average()
                        .orElseThrow()));
  }
}
