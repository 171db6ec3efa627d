package org.earmark.search.export;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes Praat TextGrids, whose tiers must cover the recording without gaps or overlaps. */
public final class TextGridWriter {
  /** A labelled interval, with times in seconds. */
  public record Interval(double start, double end, String text) {}

  private TextGridWriter() {}

  /** Formats hits, which must be in time order. Overlapping hits go on additional tiers. */
  static String of(List<ExportFormat.Row> rows, double seconds) {
    List<List<Interval>> tiers = new ArrayList<>();
    for (ExportFormat.Row row : rows) {
      double start = row.hit().startSeconds();
      List<Interval> tier =
          tiers.stream().filter(t -> end(t) <= start).findFirst().orElseGet(ArrayList::new);
      if (tier.isEmpty()) {
        tiers.add(tier);
      }
      tier.add(
          new Interval(start, Math.min(row.hit().endSeconds(), seconds), HitFormats.label(row)));
    }
    Map<String, List<Interval>> named = new LinkedHashMap<>();
    tiers.forEach(tier -> named.put("hits" + (named.isEmpty() ? "" : named.size() + 1), tier));
    return of(named, seconds);
  }

  /** Formats tiers, whose intervals must be sorted and disjoint. Gaps become empty intervals. */
  public static String of(Map<String, List<Interval>> tiers, double seconds) {
    var text = new StringBuilder("File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n\n");
    text.append(
        bounds("", 0, seconds) + "tiers? <exists>\nsize = " + tiers.size() + "\nitem []:\n");
    int n = 0;
    for (Map.Entry<String, List<Interval>> given : tiers.entrySet()) {
      List<Interval> tier = new ArrayList<>();
      for (Interval interval : given.getValue()) {
        fill(tier, interval.start());
        tier.add(interval);
      }
      fill(tier, seconds);
      text.append("    item [" + ++n + "]:\n        class = \"IntervalTier\"\n");
      text.append("        name = \"" + given.getKey() + "\"\n" + bounds("        ", 0, seconds));
      text.append("        intervals: size = " + tier.size() + "\n");
      for (int i = 1; i <= tier.size(); i++) {
        Interval interval = tier.get(i - 1);
        text.append(
            "        intervals ["
                + i
                + "]:\n"
                + bounds("            ", interval.start(), interval.end()));
        text.append("            text = \"" + interval.text().replace("\"", "\"\"") + "\"\n");
      }
    }
    return text.toString();
  }

  private static void fill(List<Interval> tier, double until) {
    if (end(tier) < until) {
      tier.add(new Interval(end(tier), until, ""));
    }
  }

  private static double end(List<Interval> tier) {
    return tier.isEmpty() ? 0 : tier.get(tier.size() - 1).end();
  }

  private static String bounds(String indent, double start, double end) {
    return indent + "xmin = " + plain(start) + "\n" + indent + "xmax = " + plain(end) + "\n";
  }

  private static String plain(double seconds) {
    return BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString();
  }
}
