package org.earmark.evaluation;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;

/** Draws a line chart as inline SVG. */
final class Plot {
  private static final int SIDE = 360;
  private static final int MARGIN = 60;

  /**
   * An axis that runs from its first tick to its last. The ticks are rates, shown as percentages.
   */
  record Axis(String title, DoubleUnaryOperator scale, List<Double> ticks) {
    double position(double rate) {
      double first = ticks.get(0);
      double last = ticks.get(ticks.size() - 1);
      double low = scale.applyAsDouble(first);
      return SIDE
          * (scale.applyAsDouble(Math.max(first, Math.min(rate, last))) - low)
          / (scale.applyAsDouble(last) - low);
    }
  }

  private final Axis xAxis;
  private final Axis yAxis;
  private final StringBuilder svg = new StringBuilder();

  Plot(Axis xAxis, Axis yAxis) {
    this.xAxis = xAxis;
    this.yAxis = yAxis;
    for (double tick : xAxis.ticks()) {
      svg.append(
          String.format(
              Locale.ROOT,
              "<path class='grid' d='M%.1f 0V%d'/><text x='%1$.1f' y='%d' text-anchor='middle'>%s</text>",
              xAxis.position(tick),
              SIDE,
              SIDE + 16,
              percent(tick)));
    }
    for (double tick : yAxis.ticks()) {
      svg.append(
          String.format(
              Locale.ROOT,
              "<path class='grid' d='M0 %.1fH%d'/><text x='-6' y='%1$.1f' dy='4' text-anchor='end'>%s</text>",
              SIDE - yAxis.position(tick),
              SIDE,
              percent(tick)));
    }
    svg.append(
        String.format(
            Locale.ROOT,
            "<text x='%d' y='%d' text-anchor='middle'>%s (%%)</text>",
            SIDE / 2,
            SIDE + 38,
            xAxis.title()));
    svg.append(
        String.format(
            Locale.ROOT,
            "<text transform='rotate(-90)' x='%d' y='-42' text-anchor='middle'>%s (%%)</text>",
            -SIDE / 2,
            yAxis.title()));
  }

  /**
   * Adds a curve. Each point is a pair of rates, x and then y. The run's number selects the line
   * style.
   */
  void curve(int run, List<double[]> points) {
    String path =
        points.stream()
            .map(
                p ->
                    String.format(
                        Locale.ROOT,
                        "%.0f,%.0f",
                        xAxis.position(p[0]),
                        SIDE - yAxis.position(p[1])))
            .distinct()
            .collect(joining(" "));
    svg.append(String.format(Locale.ROOT, "<polyline %s points='%s'/>", style(run), path));
  }

  /** Colour and dashes both differ, so that curves can be told apart without colour. */
  static String style(int run) {
    List<String> colours =
        List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#888");
    List<String> dashes = List.of("none", "8 3", "2 3", "10 3 2 3");
    return "fill='none' stroke-width='2' stroke='"
        + colours.get(run % colours.size())
        + "' stroke-dasharray='"
        + dashes.get(run % dashes.size())
        + "'";
  }

  String figure(String caption) {
    return String.format(
        Locale.ROOT,
        "<figure><svg role='img' aria-label='%s' viewBox='%d -15 %d %d'>%s</svg><figcaption>%1$s</figcaption></figure>\n",
        caption,
        -MARGIN,
        SIDE + MARGIN + 25,
        SIDE + MARGIN,
        svg);
  }

  private static String percent(double rate) {
    return BigDecimal.valueOf(rate).movePointRight(2).stripTrailingZeros().toPlainString();
  }
}
