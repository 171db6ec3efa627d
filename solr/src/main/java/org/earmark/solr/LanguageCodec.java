package org.earmark.solr;

import static org.earmark.solr.ShardCodec.flag;
import static org.earmark.solr.ShardCodec.maps;
import static org.earmark.solr.ShardCodec.number;
import static org.earmark.solr.ShardCodec.strings;
import static org.earmark.solr.ShardCodec.text;
import static org.earmark.solr.ShardCodec.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.earmark.search.Answer;
import org.earmark.search.Search;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.jspecify.annotations.Nullable;

/**
 * Converts pronunciations, and the languages that a shard searched, as {@link ShardCodec} does the
 * rest.
 */
final class LanguageCodec {
  private LanguageCodec() {}

  static Map<String, Object> of(Search.Coverage coverage) {
    return Map.of(
        "frames",
        coverage.frames(),
        "frames_without_text",
        coverage.framesWithoutText(),
        "pronunciations",
        of(coverage.pronunciations()),
        "by_text_alone",
        List.copyOf(coverage.byTextAlone()));
  }

  /** A shard of an earlier release gives none. */
  static Search.Coverage coverage(@Nullable Object given) {
    if (!(given instanceof Map<?, ?> coverage)) {
      return new Search.Coverage(Map.of(), 0, List.of(), Set.of());
    }
    Map<String, Long> frames = new TreeMap<>();
    ((Map<?, ?>) value(coverage, "frames"))
        .forEach(
            (language, length) -> frames.put(language.toString(), ((Number) length).longValue()));
    return new Search.Coverage(
        frames,
        (long) number(coverage, "frames_without_text"),
        ways(coverage),
        Set.copyOf(strings(coverage, "by_text_alone")));
  }

  static List<Map<String, Object>> of(List<Answer.Way> ways) {
    List<Map<String, Object>> maps = new ArrayList<>();
    for (Answer.Way way : ways) {
      Map<String, Object> map = new TreeMap<>(of(way.term(), way.pronunciation()));
      map.put("source", way.source().name());
      map.put("language", way.language());
      maps.add(map);
    }
    return maps;
  }

  /** Those under a map's key {@code pronunciations}. */
  static List<Answer.Way> ways(Map<?, ?> owner) {
    return maps(owner, "pronunciations").stream()
        .map(
            way ->
                new Answer.Way(
                    text(way, "term"),
                    pronunciation(way),
                    Answer.Source.valueOf(text(way, "source")),
                    text(way, "language")))
        .toList();
  }

  static Map<String, Object> of(String term, Pronunciation pronunciation) {
    return Map.of(
        "term",
        term,
        "phonemes",
        pronunciation.toString(),
        "weight",
        pronunciation.weight(),
        "guessed",
        pronunciation.guessed(),
        "rarity",
        pronunciation.rarity());
  }

  static Pronunciation pronunciation(Map<?, ?> term) {
    String phonemes = text(term, "phonemes");
    if (phonemes.isEmpty()) {
      return Pronunciation.NONE;
    }
    List<List<Phoneme>> words =
        Arrays.stream(phonemes.split(" \\| "))
            .map(word -> Arrays.stream(word.split(" ")).map(Phoneme::valueOf).toList())
            .toList();
    return new Pronunciation(
        words, number(term, "weight"), flag(term, "guessed"), number(term, "rarity"));
  }
}
