package org.earmark.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Spotter;

/**
 * Candidates, fast pass and spotter as one Lucene query. Like Lucene's nearest-neighbour queries,
 * it does its work when it is rewritten. A confidence uses no statistics of the index.
 */
final class SpottingQuery extends Query {
  /** The fast pass ranks roughly, so the spotter sees well over the number of hits asked for. */
  private static final int FEWEST_CANDIDATES = 400;

  private static final int CANDIDATES_A_HIT = 2;

  private static final Comparator<Spot> BEST_FIRST =
      Comparator.comparingDouble(Spot::confidence)
          .reversed()
          .thenComparing(Spot::recordingId)
          .thenComparingInt(spot -> spot.span().start())
          .thenComparingInt(Spot::channel);

  private final List<Pronunciation> keywords;
  private final Spotter spotter;
  private final SearchOptions options;

  SpottingQuery(List<Pronunciation> keywords, Spotter spotter, SearchOptions options) {
    this.keywords = keywords;
    this.spotter = spotter;
    this.options = options;
  }

  @Override
  public SpotsQuery rewrite(IndexSearcher searcher) throws IOException {
    int keep = Math.max(FEWEST_CANDIDATES, CANDIDATES_A_HIT * options.limit());
    List<Spot> spots =
        Shortlist.of(searcher.getIndexReader(), keywords, keep, options.exhaustive())
            .parallelStream()
            .flatMap(
                entry -> spotter.judge(entry.candidate()).map(found -> spot(entry, found)).stream())
            .filter(spot -> spot.confidence() >= options.minConfidence())
            .sorted(BEST_FIRST)
            .toList();
    return new SpotsQuery(apart(spots, options.limit()));
  }

  private static Spot spot(Shortlist.Entry entry, Spotter.Detection found) {
    return new Spot(
        entry.doc(),
        entry.recordingId(),
        entry.channel(),
        found.span().shift(entry.startFrame()),
        found.confidence());
  }

  /**
   * Drops a spot that a better one overlaps. One occurrence can be found by two pronunciations, in
   * two utterances around a cut, and on two channels that share a room.
   */
  static List<Spot> apart(List<Spot> bestFirst, int limit) {
    List<Spot> kept = new ArrayList<>();
    Map<String, List<FrameSpan>> taken = new HashMap<>();
    for (Spot spot : bestFirst) {
      List<FrameSpan> spans = taken.computeIfAbsent(spot.recordingId(), id -> new ArrayList<>());
      if (kept.size() < limit && spans.stream().noneMatch(span -> isSamePlace(span, spot.span()))) {
        spans.add(spot.span());
        kept.add(spot);
      }
    }
    return kept;
  }

  /** A word that is said twice running may overlap itself by a frame or two. */
  static boolean isSamePlace(FrameSpan a, FrameSpan b) {
    return 4 * a.overlap(b) > Math.min(a.length(), b.length());
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(String field) {
    return "spoken" + keywords;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SpottingQuery that
        && keywords.equals(that.keywords)
        && spotter.equals(that.spotter)
        && options.equals(that.options);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), keywords, spotter, options);
  }
}
