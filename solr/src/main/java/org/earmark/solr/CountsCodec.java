package org.earmark.solr;

import static org.earmark.solr.ShardCodec.flag;
import static org.earmark.solr.ShardCodec.list;
import static org.earmark.solr.ShardCodec.maps;
import static org.earmark.solr.ShardCodec.number;
import static org.earmark.solr.ShardCodec.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.earmark.search.Answer;
import org.earmark.search.Search;

/** The part of {@link ShardCodec} that carries the counts of hits. */
final class CountsCodec {
  private CountsCodec() {}

  static Map<String, Object> of(Search.Totals totals) {
    return Map.of(
        "frames",
        totals.frames(),
        "best",
        totals.best(),
        "best_marginal",
        totals.bestMarginal(),
        "tallies",
        totals.tallies().stream().map(CountsCodec::of).toList());
  }

  static Search.Totals totals(Map<?, ?> totals) {
    return new Search.Totals(
        (long) number(totals, "frames"),
        numbers(totals, "best"),
        number(totals, "best_marginal"),
        maps(totals, "tallies").stream().map(CountsCodec::tally).toList());
  }

  static Map<String, Object> of(Answer.Counts counts) {
    List<Map<String, Object>> fields = new ArrayList<>();
    counts
        .facets()
        .forEach(
            (field, values) ->
                fields.add(
                    Map.of(
                        "field", field, "values", values.stream().map(CountsCodec::of).toList())));
    return Map.of("likely", counts.likely(), "complete", counts.complete(), "facets", fields);
  }

  static Answer.Counts counts(Map<?, ?> counts) {
    Map<String, List<Answer.Facet>> facets = new TreeMap<>();
    maps(counts, "facets")
        .forEach(
            field ->
                facets.put(
                    text(field, "field"),
                    maps(field, "values").stream().map(CountsCodec::facet).toList()));
    return new Answer.Counts((int) number(counts, "likely"), flag(counts, "complete"), facets);
  }

  private static Map<String, Object> of(Search.Tally tally) {
    List<Map<String, Object>> values = new ArrayList<>();
    tally
        .values()
        .forEach((field, value) -> values.add(Map.of("field", field, "value", of(value))));
    return Map.of("values", values, "confidences", tally.confidences());
  }

  private static Search.Tally tally(Map<?, ?> tally) {
    Map<String, Answer.Facet> values = new TreeMap<>();
    maps(tally, "values")
        .forEach(
            pair ->
                values.put(
                    text(pair, "field"), facet((Map<?, ?>) ShardCodec.value(pair, "value"))));
    return new Search.Tally(values, numbers(tally, "confidences"));
  }

  private static Map<String, Object> of(Answer.Facet facet) {
    return Map.of("value", facet.value(), "count", facet.count(), "filter", facet.filter());
  }

  private static Answer.Facet facet(Map<?, ?> facet) {
    return new Answer.Facet(
        text(facet, "value"), (int) number(facet, "count"), text(facet, "filter"));
  }

  private static List<Double> numbers(Map<?, ?> map, String key) {
    return list(map, key).stream().map(item -> ((Number) item).doubleValue()).toList();
  }
}
