package org.earmark.search;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.language.analysis.Languages;
import org.earmark.search.execution.ScoredHit;
import org.earmark.search.filter.UtteranceLanguages;
import org.earmark.search.syntax.FilterCondition;
import org.earmark.search.syntax.FilterText;
import org.earmark.spotter.confidence.QueryPrior;

/** Counts likely hits, in all and by the values of fields. Shards tally, and the merge counts. */
final class HitCounter {
  static final String RECORDING = "recording";
  static final String YEAR = "year";
  static final String LANGUAGE = FilterCondition.Language.FIELD;
  static final String EVERY_FIELD = "*";

  /** A longer list would be slow to send, and nobody would read it. */
  static final int MAX_VALUES = 100;

  /** No correction can make a hit below this likely. */
  private static final double MIN_CONFIDENCE = 1 / (1 + QueryPrior.MAX_ODDS_FACTOR);

  private static final Comparator<Answer.Facet> COMMONEST_FIRST =
      Comparator.comparingInt(Answer.Facet::count)
          .reversed()
          .thenComparing(Answer.Facet::value)
          .thenComparing(Answer.Facet::filter);

  /** The speech of one recording in one language, which is empty if unknown. */
  private record Group(String recordingId, String language) {}

  private final List<String> fields;

  HitCounter(List<String> named) {
    fields =
        named.stream()
            .map(name -> name.equals(EVERY_FIELD) ? name : Recording.fieldName(name))
            .distinct()
            .toList();
  }

  /** The metadata fields that were named, which must exist. */
  List<String> metadataFields() {
    return fields.stream()
        .filter(field -> !Set.of(RECORDING, YEAR, LANGUAGE, EVERY_FIELD).contains(field))
        .toList();
  }

  List<Search.Tally> tally(List<ScoredHit> hits, Snapshot shard) throws IOException {
    UtteranceLanguages languages = UtteranceLanguages.of(shard.searcher().getIndexReader());
    Map<Group, List<Double>> groups =
        hits.stream()
            .filter(hit -> hit.confidence() >= MIN_CONFIDENCE)
            .collect(
                groupingBy(
                    hit ->
                        fields.isEmpty()
                            ? new Group("", "")
                            : new Group(hit.recordingId(), languages.of(hit.doc())),
                    mapping(ScoredHit::confidence, toList())));
    List<Search.Tally> tallies = new ArrayList<>();
    for (Map.Entry<Group, List<Double>> entry : groups.entrySet()) {
      Group group = entry.getKey();
      Optional<Recording> recording =
          fields.isEmpty() ? Optional.empty() : shard.catalogue().recording(group.recordingId());
      tallies.add(
          new Search.Tally(
              recording.map(found -> valuesOf(found, group.language())).orElse(Map.of()),
              entry.getValue()));
    }
    return tallies;
  }

  /** Adds to the warnings if a field has too many values to list. */
  Answer.Counts count(
      List<Search.Tally> tallies,
      DoublePredicate isLikely,
      boolean complete,
      Set<String> warnings) {
    int likely = 0;
    Map<String, Map<String, Answer.Facet>> byField = new TreeMap<>();
    fields.stream()
        .filter(field -> !field.equals(EVERY_FIELD))
        .forEach(field -> byField.put(field, new HashMap<>()));
    for (Search.Tally tally : tallies) {
      int count = (int) tally.confidences().stream().filter(isLikely::test).count();
      likely += count;
      if (count > 0) {
        tally
            .values()
            .forEach(
                (field, value) ->
                    byField
                        .computeIfAbsent(field, unused -> new HashMap<>())
                        .merge(
                            value.filter(),
                            new Answer.Facet(value.value(), count, value.filter()),
                            HitCounter::sum));
      }
    }
    // That all of an English archive is English is no news to someone who did not ask.
    if (!fields.contains(LANGUAGE)
        && byField
            .getOrDefault(LANGUAGE, Map.of())
            .keySet()
            .equals(Set.of(LANGUAGE + ":" + Languages.ENGLISH))) {
      byField.remove(LANGUAGE);
    }
    Map<String, List<Answer.Facet>> facets = new TreeMap<>();
    byField.forEach(
        (field, values) -> {
          facets.put(
              field, values.values().stream().sorted(COMMONEST_FIRST).limit(MAX_VALUES).toList());
          if (values.size() > MAX_VALUES && fields.contains(field)) {
            warnings.add(
                "Only the "
                    + MAX_VALUES
                    + " commonest of the "
                    + values.size()
                    + " values of "
                    + field
                    + " are counted.");
          }
        });
    return new Answer.Counts(likely, complete, facets);
  }

  /** Values that differ only in case or accents have one filter, and show as the first of them. */
  private static Answer.Facet sum(Answer.Facet a, Answer.Facet b) {
    return new Answer.Facet(
        a.value().compareTo(b.value()) <= 0 ? a.value() : b.value(),
        a.count() + b.count(),
        a.filter());
  }

  private Map<String, Answer.Facet> valuesOf(Recording recording, String language) {
    Map<String, Answer.Facet> values = new HashMap<>();
    recording
        .metadata()
        .forEach(
            (field, value) -> {
              if (wants(field) && FilterText.canSelect(field) && !value.isBlank()) {
                values.put(field, new Answer.Facet(value, 0, FilterText.value(field, value)));
              }
            });
    if (wants(LANGUAGE)) {
      String catalogued = recording.metadata().getOrDefault(LANGUAGE, "");
      Optional<String> code =
          !language.isEmpty()
              ? Optional.of(language)
              : catalogued.isBlank() || catalogued.equals("und")
                  ? Optional.of(Languages.ENGLISH)
                  : Languages.code(catalogued);
      code.ifPresent(
          known ->
              values.put(
                  LANGUAGE, new Answer.Facet(Languages.name(known), 0, LANGUAGE + ":" + known)));
    }
    if (wants(RECORDING)) {
      values.put(
          RECORDING,
          new Answer.Facet(
              recording.metadata().getOrDefault("title", recording.name()),
              0,
              FilterText.recording(recording)));
    }
    if (wants(YEAR)) {
      recording
          .year()
          .ifPresent(
              year ->
                  values.put(
                      YEAR, new Answer.Facet(Integer.toString(year), 0, FilterText.year(year))));
    }
    return values;
  }

  private boolean wants(String field) {
    return fields.contains(field) || fields.contains(EVERY_FIELD);
  }
}
