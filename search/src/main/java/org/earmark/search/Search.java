package org.earmark.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Snapshot;
import org.earmark.spotter.FrameSpan;

/**
 * One query, run on each part of an archive and put together again. An index is one part, and a
 * Solr collection has one for each shard. It is public for Earmark's own modules.
 */
public final class Search {
  static final String NONE_PASSES = "No recording passes the filters.";

  private static final int FEWEST_RELIABLE_PHONEMES = 4;

  /** As {@link Finding#BEST_FIRST}. */
  private static final Comparator<Ranked> BEST_FIRST =
      Comparator.comparing(Ranked::leads)
          .thenComparingDouble(ranked -> ranked.hit().confidence())
          .reversed()
          .thenComparing(ranked -> ranked.hit().recording().id())
          .thenComparingDouble(ranked -> ranked.hit().startSeconds())
          .thenComparingInt(ranked -> ranked.hit().channel());

  /** A hit that leads has a query's words in a row, and comes before any that does not. */
  public record Ranked(Hit hit, boolean leads) {}

  /**
   * What one part has, from its best hit to the end of the wanted page.
   *
   * @param fields the metadata fields that it knows, if the query names any
   */
  public record Part(
      List<Ranked> hits,
      boolean more,
      boolean cutShort,
      boolean empty,
      List<String> warnings,
      Set<String> fields) {}

  private final String text;
  private final SearchOptions options;
  private final QueryReader.Parsed parsed;

  /** Throws {@link QueryException} if the text is not a query. */
  public Search(String text, SearchOptions options) {
    this.text = text;
    this.options = options;
    parsed = QueryReader.read(text, options.lexicon());
  }

  public List<Answer.Way> pronunciations() {
    return ways(parsed.terms());
  }

  /** Searches one part. */
  public Part in(Snapshot part) throws IOException {
    return in(part, fieldsIn(part.catalogue(), parsed));
  }

  private Part in(Snapshot part, Set<String> fields) throws IOException {
    Catalogue catalogue = part.catalogue();
    FindingsQuery found =
        new SpokenQuery(text, parsed, part.spotter(), options.on(part).fromTheTop(), null)
            .run(part.searcher());
    boolean empty = found.findings().isEmpty() && catalogue.isEmpty();
    return new Part(
        hits(found.findings(), catalogue),
        found.more(),
        found.cutShort(),
        empty,
        found.warnings(),
        fields);
  }

  /** Searches the only part, so that an unknown field is known before the work. */
  Answer inAll(Snapshot whole) throws IOException {
    Set<String> fields = fieldsIn(whole.catalogue(), parsed);
    requireFields(text, parsed, fields);
    return answer(List.of(in(whole, fields)));
  }

  /** Merges the answers of all the parts. */
  public Answer answer(List<Part> parts) {
    requireFields(text, parsed, parts.stream().flatMap(part -> part.fields().stream()).toList());
    List<Hit> all =
        parts.stream()
            .flatMap(part -> part.hits().stream())
            .sorted(BEST_FIRST)
            .map(Ranked::hit)
            .toList();
    boolean cutShort = parts.stream().anyMatch(Part::cutShort);
    Set<String> warnings = new LinkedHashSet<>();
    parts.forEach(part -> warnings.addAll(part.warnings()));
    if (!parts.stream().allMatch(part -> part.warnings().contains(NONE_PASSES))) {
      warnings.remove(NONE_PASSES);
    }
    if (parsed.terms().stream().mapToInt(term -> term.readings().get(0).length()).sum()
        < FEWEST_RELIABLE_PHONEMES) {
      warnings.add(
          "This query is too short to be found reliably. Add a word that was said next to it.");
    }
    if (cutShort) {
      warnings.add("The search ran out of time, so hits may be missing. Narrow it with a filter.");
    }
    if (parts.stream().allMatch(Part::empty)) {
      warnings.add("The index holds no recordings yet.");
    }
    boolean more =
        all.size() > options.offset() + options.limit() || parts.stream().anyMatch(Part::more);
    return new Answer(
        text,
        pronunciations(),
        all.stream().skip(options.offset()).limit(options.limit()).toList(),
        more,
        cutShort,
        List.copyOf(warnings));
  }

  static List<Answer.Way> ways(List<Clause.Spoken> terms) {
    return terms.stream()
        .flatMap(
            term ->
                term.readings().stream()
                    .map(r -> new Answer.Way(term.text(), r.pronunciation(), r.source())))
        .distinct()
        .toList();
  }

  /** Walking all recordings is left out where the query names no field of theirs. */
  static Set<String> fieldsIn(Catalogue catalogue, QueryReader.Parsed parsed) throws IOException {
    Set<String> known =
        new TreeSet<>(Set.of(Conditions.PATH, Conditions.DURATION, Conditions.CHANNEL));
    if (!known.containsAll(parsed.fields())) {
      catalogue.recordings().forEach(recording -> known.addAll(recording.metadata().keySet()));
    }
    return known;
  }

  static void requireFields(String text, QueryReader.Parsed parsed, Collection<String> known) {
    for (String field : parsed.fields()) {
      if (!known.contains(field)) {
        throw Syntax.at(
            Math.max(text.toLowerCase(Locale.ROOT).indexOf(field), 0),
            "no recording has a field '"
                + field
                + "'. There are: "
                + String.join(", ", new TreeSet<>(known)));
      }
    }
  }

  /**
   * In Solr, a recording's own document comes just after its speech, which until then is hidden.
   */
  private static List<Ranked> hits(List<Finding> findings, Catalogue catalogue) throws IOException {
    Map<String, Captions> captions = new HashMap<>();
    List<Ranked> hits = new ArrayList<>();
    for (Finding finding : findings) {
      Captions own = captions.get(finding.recordingId());
      if (own == null) {
        own = catalogue.captions(finding.recordingId());
        captions.put(finding.recordingId(), own);
      }
      FrameSpan span = finding.span();
      List<Hit.Term> terms =
          finding.spots().stream()
              .map(Search::term)
              .sorted(Comparator.comparingDouble(Hit.Term::startSeconds))
              .toList();
      String context = own.during(span);
      catalogue
          .recording(finding.recordingId())
          .map(
              r ->
                  new Hit(
                      r,
                      finding.channel(),
                      span.startSeconds(),
                      span.endSeconds(),
                      finding.confidence(),
                      terms,
                      context))
          .ifPresent(hit -> hits.add(new Ranked(hit, finding.leads())));
    }
    return hits;
  }

  private static Hit.Term term(Finding.Spot spot) {
    return new Hit.Term(
        spot.term(),
        spot.pronunciation(),
        spot.channel(),
        spot.span().startSeconds(),
        spot.span().endSeconds());
  }
}
