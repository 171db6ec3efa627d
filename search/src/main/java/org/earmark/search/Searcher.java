package org.earmark.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.spotter.FrameSpan;

/** Searches an index that {@link org.earmark.indexer.Indexer} wrote. Thread-safe. */
public final class Searcher {
  private static final int FEWEST_RELIABLE_PHONEMES = 4;

  private final SpeechIndex index;

  /** The caller keeps the index open, and closes it. */
  public Searcher(SpeechIndex index) {
    this.index = index;
  }

  /**
   * Runs a query in the language of {@code docs/queries.md}.
   *
   * @throws QueryException if the text is not a query
   */
  public Answer search(String text, SearchOptions options) throws IOException {
    try (Snapshot snapshot = index.snapshot()) {
      var query = new SpokenQuery(text, snapshot.spotter(), options);
      FindingsQuery found = query.run(snapshot.searcher());
      List<String> warnings = new ArrayList<>(found.warnings());
      if (query.terms().stream().mapToInt(term -> term.readings().get(0).length()).sum()
          < FEWEST_RELIABLE_PHONEMES) {
        warnings.add(
            "This query is too short to be found reliably. Add a word that was said next to it.");
      }
      if (found.cutShort()) {
        warnings.add(
            "The search ran out of time, so hits may be missing. Narrow it with a filter.");
      }
      if (found.findings().isEmpty() && snapshot.catalogue().recordings().isEmpty()) {
        warnings.add("The index holds no recordings yet.");
      }
      return new Answer(
          text,
          ways(query.terms()),
          hits(found.findings(), snapshot.catalogue()),
          found.more(),
          found.cutShort(),
          warnings);
    }
  }

  /**
   * The ways in which one term of a query is said: a word, a phrase without its quotes, or phonemes
   * between slashes.
   */
  public static List<Answer.Way> pronounce(String term, SearchOptions options) {
    return ways(
        QueryReader.read(term.matches("/[^/]+/") ? term : '"' + term + '"', options.lexicon())
            .terms());
  }

  private static List<Answer.Way> ways(List<Clause.Spoken> terms) {
    return terms.stream()
        .flatMap(
            term ->
                term.readings().stream()
                    .map(r -> new Answer.Way(term.text(), r.pronunciation(), r.source())))
        .distinct()
        .toList();
  }

  private static List<Hit> hits(List<Finding> findings, Catalogue catalogue) throws IOException {
    Map<String, Captions> captions = new HashMap<>();
    List<Hit> hits = new ArrayList<>();
    for (Finding finding : findings) {
      Captions own = captions.get(finding.recordingId());
      if (own == null) {
        own = catalogue.captions(finding.recordingId());
        captions.put(finding.recordingId(), own);
      }
      FrameSpan span = finding.span();
      hits.add(
          new Hit(
              catalogue.recording(finding.recordingId()).orElseThrow(),
              finding.channel(),
              span.startSeconds(),
              span.endSeconds(),
              finding.confidence(),
              finding.spots().stream()
                  .map(Searcher::term)
                  .sorted(Comparator.comparingDouble(Hit.Term::startSeconds))
                  .toList(),
              own.during(span)));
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
