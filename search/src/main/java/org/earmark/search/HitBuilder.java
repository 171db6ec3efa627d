package org.earmark.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.search.execution.Ranking;
import org.earmark.search.execution.ScoredHit;
import org.earmark.search.execution.StoredText;
import org.earmark.search.filter.UtteranceLanguages;
import org.earmark.spotter.FrameSpan;

/** Turns the hits of a search into the API's, with their recordings and their context. */
final class HitBuilder {
  private HitBuilder() {}

  /**
   * A hit whose recording is not in the catalogue is dropped: in Solr, a recording's own document
   * arrives just after its utterances.
   */
  static List<Search.Ranked> of(List<Ranking.Tiered> ranking, Snapshot shard) throws IOException {
    Catalogue catalogue = shard.catalogue();
    var texts =
        new StoredText.Batches(
            shard.searcher().getIndexReader(), ranking.stream().map(Ranking.Tiered::hit).toList());
    UtteranceLanguages languages = UtteranceLanguages.of(shard.searcher().getIndexReader());
    List<Search.Ranked> hits = new ArrayList<>();
    for (Ranking.Tiered next : ranking) {
      ScoredHit scored = next.hit();
      StoredText stored = texts.next();
      Optional<Recording> recording = catalogue.recording(scored.recordingId());
      if (recording.isPresent()) {
        HitContext context =
            stored == null || stored.text().words().isEmpty()
                ? HitContext.ofCues(catalogue.captions(scored.recordingId()).during(scored.span()))
                : HitContext.of(scored, stored.text(), languages.of(scored.doc()));
        hits.add(
            new Search.Ranked(hit(scored, recording.get(), context), scored.leads(), next.tier()));
      }
    }
    return hits;
  }

  private static Hit hit(ScoredHit scored, Recording recording, HitContext context) {
    List<Hit.Term> terms =
        scored.terms().stream()
            .map(HitBuilder::term)
            .sorted(Comparator.comparingDouble(Hit.Term::startSeconds))
            .toList();
    FrameSpan span = scored.span();
    return new Hit(
        recording,
        scored.channel(),
        span.startSeconds(),
        span.endSeconds(),
        scored.confidence(),
        terms,
        context.text(),
        context.excerpt());
  }

  private static Hit.Term term(ScoredHit.TermHit term) {
    return new Hit.Term(
        term.term(),
        term.pronunciation(),
        term.channel(),
        term.span().startSeconds(),
        term.span().endSeconds());
  }
}
