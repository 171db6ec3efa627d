package org.earmark.search;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;

/**
 * What a {@link SpottingQuery} found in one reader. It matches the utterances that hold a spot, and
 * scores each by its best.
 */
final class SpotsQuery extends Query {
  private final List<Spot> spots;
  private final NavigableMap<Integer, Double> confidences = new TreeMap<>();

  SpotsQuery(List<Spot> spots) {
    this.spots = spots;
    spots.forEach(spot -> confidences.merge(spot.doc(), spot.confidence(), Math::max));
  }

  /** The best first. */
  List<Spot> spots() {
    return spots;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost) {
    return new Weight(this) {
      @Override
      public Explanation explain(LeafReaderContext segment, int doc) {
        Double confidence = confidences.get(segment.docBase + doc);
        return confidence == null
            ? Explanation.noMatch("the keyword was not spotted")
            : Explanation.match((float) (boost * confidence), "confidence of the best spot");
      }

      @Override
      public Scorer scorer(LeafReaderContext segment) {
        return new SpotScorer(this, segment, boost);
      }

      @Override
      public boolean isCacheable(LeafReaderContext segment) {
        return false;
      }
    };
  }

  private final class SpotScorer extends Scorer {
    private final int docBase;
    private final float boost;
    private final DocIdSetIterator docs;

    SpotScorer(Weight weight, LeafReaderContext segment, float boost) {
      super(weight);
      this.docBase = segment.docBase;
      this.boost = boost;
      int size = segment.reader().maxDoc();
      var matching = new FixedBitSet(size);
      Map<Integer, Double> inSegment = confidences.subMap(docBase, docBase + size);
      inSegment.keySet().forEach(doc -> matching.set(doc - docBase));
      docs = new BitSetIterator(matching, inSegment.size());
    }

    @Override
    public DocIdSetIterator iterator() {
      return docs;
    }

    @Override
    public int docID() {
      return docs.docID();
    }

    @Override
    public float score() {
      return (float) (boost * Objects.requireNonNull(confidences.get(docBase + docID())));
    }

    @Override
    public float getMaxScore(int upTo) {
      return boost;
    }
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(String field) {
    return "spots(" + spots.size() + ")";
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SpotsQuery that && spots.equals(that.spots);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + spots.hashCode();
  }
}
