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
 * What a {@link SpokenQuery} found in one reader. It matches the utterances that hold a hit, and
 * scores each by its best.
 */
final class FindingsQuery extends Query {
  private final List<Finding> findings;
  private final boolean more;
  private final boolean cutShort;
  private final List<String> warnings;
  private final NavigableMap<Integer, Double> confidences = new TreeMap<>();

  FindingsQuery(List<Finding> findings, boolean more, boolean cutShort, List<String> warnings) {
    this.findings = findings;
    this.more = more;
    this.cutShort = cutShort;
    this.warnings = warnings;
    findings.forEach(finding -> confidences.merge(finding.doc(), finding.confidence(), Math::max));
  }

  /** The best first. */
  List<Finding> findings() {
    return findings;
  }

  boolean more() {
    return more;
  }

  boolean cutShort() {
    return cutShort;
  }

  List<String> warnings() {
    return warnings;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost) {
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
        return new FindingScorer(this, segment, boost);
      }

      @Override
      public boolean isCacheable(LeafReaderContext segment) {
        return false;
      }
    };
  }

  private final class FindingScorer extends Scorer {
    private final int docBase;
    private final float boost;
    private final DocIdSetIterator docs;

    FindingScorer(Weight weight, LeafReaderContext segment, float boost) {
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
    return "findings(" + findings.size() + ")";
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof FindingsQuery that && findings.equals(that.findings);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + findings.hashCode();
  }
}
