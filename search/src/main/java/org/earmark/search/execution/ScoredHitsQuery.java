package org.earmark.search.execution;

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
import org.earmark.search.SpokenQuery;

/**
 * The rewritten form of a {@link SpokenQuery}: its hits in one reader. It matches the utterances
 * that contain a hit, and scores each by its best hit.
 */
public final class ScoredHitsQuery extends Query {
  private final List<ScoredHit> hits;
  private final Object readerId;

  private final NavigableMap<Integer, Double> confidences = new TreeMap<>();

  /** Takes hits whose document ids are those of the searcher's reader. */
  public ScoredHitsQuery(IndexSearcher searcher, List<ScoredHit> hits) {
    this.hits = hits;
    readerId = searcher.getTopReaderContext().id();
    hits.forEach(hit -> confidences.merge(hit.doc(), hit.confidence(), Math::max));
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost) {
    if (!readerId.equals(searcher.getTopReaderContext().id())) {
      throw new IllegalStateException(
          "this query was rewritten for another reader, where its document ids mean other utterances");
    }
    return new Weight(this) {
      @Override
      public Explanation explain(LeafReaderContext segment, int doc) {
        Double confidence = confidences.get(segment.docBase + doc);
        return confidence == null
            ? Explanation.noMatch("the query was not heard")
            : Explanation.match((float) (boost * confidence), "confidence of the best hit");
      }

      @Override
      public Scorer scorer(LeafReaderContext segment) {
        return new HitScorer(this, segment, boost);
      }

      @Override
      public boolean isCacheable(LeafReaderContext segment) {
        return false;
      }
    };
  }

  private final class HitScorer extends Scorer {
    private final int docBase;
    private final float boost;
    private final DocIdSetIterator docs;

    HitScorer(Weight weight, LeafReaderContext segment, float boost) {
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
    return "findings(" + hits.size() + ")";
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ScoredHitsQuery that
        && readerId.equals(that.readerId)
        && hits.equals(that.hits);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), readerId, hits);
  }
}
