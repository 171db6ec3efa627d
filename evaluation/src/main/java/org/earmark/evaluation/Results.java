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

/** Some runs on one reference, side by side. */
public final class Results {
  /** Up to here the test sums over every sign, and past it takes the normal approximation. */
  private static final int MAX_FOR_EXACT_TEST = 20;

  /** The first run against another, by their keywords' AUC under the protocol. */
  record Comparison(String first, String second, int better, int worse, double p) {}

  /** A threshold, and the mean rates that it gives on the protocol's utterances. */
  record Setting(String run, double threshold, double truePositives, double falsePositives) {}

  final List<Outcome> runs;
  final List<Metrics> figures;
  final List<Setting> settings = new ArrayList<>();

  public Results(List<Outcome> runs) {
    this.runs = runs;
    figures = runs.stream().map(Metrics::new).toList();
  }

  /** Adds each run's highest threshold that reaches a true-positive rate. */
  public void findTruePositiveRate(double rate) {
    runs.forEach(
        run ->
            allSettings(run)
                .filter(s -> s.truePositives() >= rate - 1e-9)
                .findFirst()
                .ifPresent(settings::add));
  }

  /** Adds each run's lowest threshold that keeps to a false-positive rate. */
  public void findFalsePositiveRate(double rate) {
    runs.forEach(
        run ->
            allSettings(run)
                .takeWhile(s -> s.falsePositives() <= rate + 1e-9)
                .reduce((a, b) -> b)
                .ifPresent(settings::add));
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
      Metrics own = figures.get(n);
      reference().groups().forEach(group -> groups.put(group, own.of(group)));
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
                    settings)));
  }

  /** One page that needs no other file. */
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

  /** A heading, and a row for each group. */
  List<List<String>> table(int run) {
    Set<String> names = figures.get(run).of(Keyword.ALL).keySet();
    List<List<String>> rows =
        new ArrayList<>(List.of(Stream.concat(Stream.of("group"), names.stream()).toList()));
    for (String group : reference().groups()) {
      Map<String, Number> own = figures.get(run).of(group);
      Stream<String> cells =
          names.stream()
              .map(own::get)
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
            settings.stream()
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
    List<AucTrial> firsts = runs.get(0).trials(Keyword.ALL);
    List<Comparison> comparisons = new ArrayList<>();
    for (Outcome other : runs.subList(1, runs.size())) {
      List<AucTrial> seconds = other.trials(Keyword.ALL);
      double[] gains =
          IntStream.range(0, firsts.size())
              .mapToDouble(n -> firsts.get(n).auc() - seconds.get(n).auc())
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

  /** Two-sided. Ties are dropped here, because the library would rank them as losses. */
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

  /** From the highest threshold down. */
  private static Stream<Setting> allSettings(Outcome run) {
    List<AucTrial> trials = run.trials(Keyword.ALL);
    return trials.stream()
        .flatMap(trial -> Stream.concat(trial.positives().stream(), trial.negatives().stream()))
        .filter(Double::isFinite)
        .distinct()
        .sorted(Comparator.reverseOrder())
        .map(
            threshold ->
                new Setting(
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
