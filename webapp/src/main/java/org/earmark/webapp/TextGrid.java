package org.earmark.webapp;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.earmark.search.export.TextGridWriter;

/**
 * Writes Praat TextGrids.
 *
 * @deprecated Exports are in the {@code search} module, behind {@code earmark search --format} and
 *     the HTTP API.
 */
@Deprecated
@SuppressWarnings("InlineMeSuggester") // It forwards to an internal class.
public final class TextGrid {
  /** In seconds. */
  public record Interval(double start, double end, String text) {}

  private TextGrid() {}

  public static String of(Map<String, List<Interval>> tiers, double seconds) {
    Map<String, List<TextGridWriter.Interval>> converted = new LinkedHashMap<>();
    tiers.forEach(
        (name, tier) ->
            converted.put(
                name,
                tier.stream()
                    .map(i -> new TextGridWriter.Interval(i.start(), i.end(), i.text()))
                    .toList()));
    return TextGridWriter.of(converted, seconds);
  }
}
