package org.earmark.solr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.earmark.indexer.format.DocumentCodec;
import org.earmark.language.analysis.Languages;
import org.earmark.search.Answer;
import org.earmark.search.Hit;
import org.earmark.search.Search;

/**
 * Converts search results to and from maps, lists and plain values, which Solr serialises as
 * javabin between shards and as JSON for clients.
 */
final class ShardCodec {
  /** The request parameter that selects the operation. The next five constants are its values. */
  static final String OPERATION = "ask";

  static final String SEARCH = "search";
  static final String HEADER = "header";
  static final String RECORDINGS = "recordings";
  static final String FAILURES = "failures";
  static final String UTTERANCE = "utterance";
  static final String STORED = "stored";
  static final String CAPTIONS = "captions";

  /**
   * The response key of the packed documents that {@link #RECORDINGS}, {@link #FAILURES} and {@link
   * #UTTERANCE} return.
   */
  static final String ITEMS = "items";

  static final String HEADER_PROPERTY = "earmark.header";

  private ShardCodec() {}

  static Map<String, Object> of(Search.Part part) throws IOException {
    List<Map<String, Object>> hits = new ArrayList<>();
    for (Search.Ranked ranked : part.hits()) {
      Map<String, Object> hit = of(ranked.hit());
      hit.put("leads", ranked.leads());
      hit.put("tier", ranked.tier());
      hits.add(hit);
    }
    return Map.of(
        "hits",
        hits,
        "more",
        part.more(),
        "cut_short",
        part.cutShort(),
        "empty",
        part.empty(),
        "warnings",
        part.warnings(),
        "fields",
        List.copyOf(part.fields()),
        "totals",
        CountsCodec.of(part.totals()),
        "coverage",
        LanguageCodec.of(part.coverage()));
  }

  static Search.Part part(Map<?, ?> part) throws IOException {
    List<Search.Ranked> hits = new ArrayList<>();
    for (Map<?, ?> hit : maps(part, "hits")) {
      hits.add(new Search.Ranked(hit(hit), flag(hit, "leads"), (int) number(hit, "tier")));
    }
    return new Search.Part(
        hits,
        flag(part, "more"),
        flag(part, "cut_short"),
        flag(part, "empty"),
        strings(part, "warnings"),
        Set.copyOf(strings(part, "fields")),
        CountsCodec.totals((Map<?, ?>) value(part, "totals")),
        LanguageCodec.coverage(part.get("coverage")));
  }

  static Map<String, Object> of(Answer answer) throws IOException {
    List<Map<String, Object>> hits = new ArrayList<>();
    for (Hit hit : answer.hits()) {
      hits.add(of(hit));
    }
    return new TreeMap<>(
        Map.of(
            "hits",
            hits,
            "more",
            answer.more(),
            "cut_short",
            answer.cutShort(),
            "warnings",
            answer.warnings(),
            "counts",
            CountsCodec.of(answer.counts()),
            "pronunciations",
            LanguageCodec.of(answer.pronunciations())));
  }

  static Answer answer(String query, List<Answer.Way> english, Map<?, ?> answer)
      throws IOException {
    // A plugin of an earlier release searches in English alone, and does not say so.
    List<Answer.Way> pronunciations =
        answer.containsKey("pronunciations") ? LanguageCodec.ways(answer) : english;
    List<Hit> hits = new ArrayList<>();
    for (Map<?, ?> hit : maps(answer, "hits")) {
      hits.add(hit(hit));
    }
    boolean more = flag(answer, "more");
    boolean cutShort = flag(answer, "cut_short");
    List<String> warnings = strings(answer, "warnings");
    // A plugin of an earlier release gives no counts.
    return answer.get("counts") instanceof Map<?, ?> counts
        ? new Answer(
            query, pronunciations, hits, more, cutShort, warnings, CountsCodec.counts(counts))
        : new Answer(query, pronunciations, hits, more, cutShort, warnings);
  }

  /** Encodes the index header as lines of {@code key=value}, with both parts URL-encoded. */
  static String header(Map<String, String> header) {
    return form(header).replace('&', '\n');
  }

  static Map<String, String> header(String text) {
    return text.lines()
        .map(line -> line.split("=", 2))
        .collect(
            Collectors.toMap(
                pair -> URLDecoder.decode(pair[0], UTF_8),
                pair -> URLDecoder.decode(pair[1], UTF_8)));
  }

  static String form(Map<String, String> values) {
    return values.entrySet().stream()
        .map(
            e ->
                URLEncoder.encode(e.getKey(), UTF_8) + "=" + URLEncoder.encode(e.getValue(), UTF_8))
        .collect(joining("&"));
  }

  static List<String> strings(Map<?, ?> map, String key) {
    return list(map, key).stream().map(String::valueOf).toList();
  }

  private static Map<String, Object> of(Hit hit) throws IOException {
    Map<String, Object> map = span(hit.channel(), hit.startSeconds(), hit.endSeconds());
    map.put("recording", hit.recording().name());
    map.put("recording_id", hit.recording().id());
    map.put("confidence", hit.confidence());
    map.put("context", hit.context());
    map.put("language", hit.excerpt().language());
    map.put("context_source", hit.excerpt().source());
    map.put("context_doubtful", hit.excerpt().doubtful());
    map.put(
        "context_matches",
        hit.excerpt().matches().stream()
            .map(
                m ->
                    Map.of(
                        "term",
                        m.term(),
                        "start",
                        m.start(),
                        "end",
                        m.end(),
                        "differs",
                        m.differs()))
            .toList());
    map.put("terms", hit.terms().stream().map(ShardCodec::of).toList());
    map.put("packed", DocumentCodec.pack(hit.recording()));
    return map;
  }

  private static Map<String, Object> of(Hit.Term term) {
    Map<String, Object> map = span(term.channel(), term.startSeconds(), term.endSeconds());
    map.putAll(LanguageCodec.of(term.text(), term.pronunciation()));
    return map;
  }

  private static Map<String, Object> span(int channel, double start, double end) {
    return new TreeMap<>(Map.of("channel", channel, "start", start, "end", end));
  }

  private static Hit hit(Map<?, ?> hit) throws IOException {
    List<Hit.Term> terms = maps(hit, "terms").stream().map(ShardCodec::term).toList();
    return new Hit(
        DocumentCodec.recording(text(hit, "packed")),
        (int) number(hit, "channel"),
        number(hit, "start"),
        number(hit, "end"),
        number(hit, "confidence"),
        terms,
        text(hit, "context"),
        excerpt(hit));
  }

  /** A plugin of an earlier release gives none. */
  private static Hit.Excerpt excerpt(Map<?, ?> hit) {
    if (!hit.containsKey("context_source")) {
      return Hit.Excerpt.NONE;
    }
    return new Hit.Excerpt(
        text(hit, "context_source"),
        flag(hit, "context_doubtful"),
        maps(hit, "context_matches").stream()
            .map(
                m ->
                    new Hit.Match(
                        text(m, "term"),
                        (int) number(m, "start"),
                        (int) number(m, "end"),
                        flag(m, "differs")))
            .toList(),
        hit.containsKey("language")
            ? text(hit, "language")
            : text(hit, "context_source").isEmpty() ? "" : Languages.ENGLISH);
  }

  private static Hit.Term term(Map<?, ?> term) {
    return new Hit.Term(
        text(term, "term"),
        LanguageCodec.pronunciation(term),
        (int) number(term, "channel"),
        number(term, "start"),
        number(term, "end"));
  }

  static List<Map<?, ?>> maps(Map<?, ?> map, String key) {
    return list(map, key).stream().<Map<?, ?>>map(item -> (Map<?, ?>) item).toList();
  }

  static List<?> list(Map<?, ?> map, String key) {
    return (List<?>) value(map, key);
  }

  static String text(Map<?, ?> map, String key) {
    return value(map, key).toString();
  }

  static double number(Map<?, ?> map, String key) {
    return ((Number) value(map, key)).doubleValue();
  }

  static boolean flag(Map<?, ?> map, String key) {
    return (Boolean) value(map, key);
  }

  static Object value(Map<?, ?> map, String key) {
    return Objects.requireNonNull(map.get(key), key);
  }
}
