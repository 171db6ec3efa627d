package org.earmark.evaluation;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;

/** Renders results as a self-contained HTML page with tables and plots, and no JavaScript. */
final class Report {
  private static final String HEAD =
      """
      <!doctype html>
      <html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>Earmark evaluation</title>
      <style>
      :root { color-scheme: light dark; font-family: system-ui, sans-serif }
      body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
      table { border-collapse: collapse; display: block; overflow-x: auto }
      th, td { padding: .25rem .7rem; text-align: right; border-bottom: 1px solid #8884 }
      th:first-child, td:first-child { text-align: left }
      figure { display: inline-block; width: min(100%, 28rem); margin: 1rem 0; vertical-align: top }
      text { font-size: 12px; fill: currentColor } .grid { stroke: #8884 }
      .key { list-style: none; padding: 0 }
      </style>
      <main><h1>Earmark evaluation</h1>
      """;

  private static final int MAX_WORST_ERRORS = 10;

  private Report() {}

  static String of(Results results) {
    var html =
        new StringBuilder(HEAD)
            .append(
                "<p>"
                    + escape(results.reference().source + ": " + results.summary())
                    + "</p>\n<ul class='key'>");
    for (int n = 0; n < results.runs.size(); n++) {
      html.append(
          "<li><svg width='40' height='10' aria-hidden='true'><path d='M0 5H40' "
              + Plot.style(n)
              + "/></svg> "
              + escape(results.runs.get(n).name));
    }
    html.append("</ul>\n")
        .append(roc(results))
        .append(results.runs.get(0).searched ? det(results) : "");
    results.remarks().forEach(remark -> html.append("<p>" + escape(remark) + "</p>\n"));
    for (int n = 0; n < results.runs.size(); n++) {
      html.append("<h2>" + escape(results.runs.get(n).name) + "</h2>\n")
          .append(table(results.table(n)));
      if (results.runs.get(n).searched) {
        html.append(
            errorAnalysis(
                results.metrics.get(n).keywordVerdicts(Keyword.ALL), results.reference()));
      }
    }
    return html + "</main></html>\n";
  }

  private static String roc(Results results) {
    List<Double> ticks = List.of(0.0, 0.2, 0.4, 0.6, 0.8, 1.0);
    var plot =
        new Plot(
            new Plot.Axis("False positives", x -> x, ticks),
            new Plot.Axis("True positives", x -> x, ticks));
    for (int n = 0; n < results.runs.size(); n++) {
      List<AucTrial> trials = results.runs.get(n).trials(Keyword.ALL);
      List<double[]> points = new ArrayList<>(List.of(new double[2]));
      for (int step = 0; step <= 20; step++) {
        double rate = step / 20.0;
        points.add(
            new double[] {
              rate,
              trials.stream().mapToDouble(trial -> trial.truePositivesAt(rate)).average().orElse(0)
            });
      }
      plot.curve(n, points);
    }
    return plot.figure("ROC, averaged over keywords, on the utterances of the protocol");
  }

  private static String det(Results results) {
    DoubleUnaryOperator probit = new NormalDistribution()::inverseCumulativeProbability;
    var plot =
        new Plot(
            new Plot.Axis("False alarms a second", probit, List.of(1e-6, 1e-5, 1e-4, 1e-3, 1e-2)),
            new Plot.Axis(
                "Misses", probit, List.of(0.005, 0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8, 0.95)));
    for (int n = 0; n < results.runs.size(); n++) {
      plot.curve(
          n,
          results.metrics.get(n).detCurve(Keyword.ALL).stream()
              .map(p -> new double[] {p.falseAlarms(), p.misses()})
              .toList());
    }
    return plot.figure("DET, weighted by term, on all the speech");
  }

  /**
   * Renders the ATWV lost to each cause of error, then the most confident false alarms and the
   * least confident misses.
   */
  private static String errorAnalysis(List<KeywordVerdicts> verdicts, Reference reference) {
    List<DetectionError> all =
        verdicts.stream().flatMap(j -> DetectionError.of(j, reference).stream()).toList();
    List<List<String>> rows = new ArrayList<>(List.of(List.of("cause", "count", "ATWV lost")));
    for (DetectionError.Cause cause : DetectionError.Cause.values()) {
      DoubleSummaryStatistics costs =
          all.stream()
              .filter(m -> m.cause() == cause)
              .mapToDouble(DetectionError::cost)
              .summaryStatistics();
      if (costs.getCount() > 0) {
        rows.add(
            List.of(
                cause.text,
                Long.toString(costs.getCount()),
                fixed(costs.getSum() / verdicts.size(), 4)));
      }
    }
    Comparator<DetectionError> order = Comparator.comparingDouble(m -> m.span().confidence());
    return section("Mistakes by cause", rows)
        + worst(
            "Worst false alarms", all.stream().filter(m -> !m.isMiss()).sorted(order.reversed()))
        + worst("Worst misses", all.stream().filter(DetectionError::isMiss).sorted(order));
  }

  private static String worst(String title, Stream<DetectionError> errors) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("keyword", "said", "recording", "start", "confidence")));
    errors
        .limit(MAX_WORST_ERRORS)
        .forEach(
            m ->
                rows.add(
                    List.of(
                        m.keyword(),
                        m.referenceWords(),
                        m.span().recording(),
                        fixed(m.span().start(), 2),
                        fixed(m.span().confidence(), 4))));
    return section(title, rows);
  }

  private static String section(String title, List<List<String>> rows) {
    return "<h3>" + title + "</h3>\n" + (rows.size() > 1 ? table(rows) : "<p>None.</p>\n");
  }

  private static String fixed(double value, int digits) {
    return String.format(Locale.ROOT, "%." + digits + "f", value);
  }

  private static String table(List<List<String>> rows) {
    var html = new StringBuilder("<table>");
    for (int n = 0; n < rows.size(); n++) {
      String tag = n == 0 ? "<th scope='col'>" : "<td>";
      html.append(
          rows.get(n).stream().map(cell -> tag + escape(cell)).collect(joining("", "<tr>", "\n")));
    }
    return html + "</table>\n";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
