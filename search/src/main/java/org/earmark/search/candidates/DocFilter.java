package org.earmark.search.candidates;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Collection;
import java.util.stream.IntStream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.FixedBitSet;
import org.earmark.indexer.Utterances;
import org.earmark.spotter.FrameSpan;
import org.jspecify.annotations.Nullable;

/** The set of utterance documents in which a clause is searched for. Immutable. */
public final class DocFilter {
  public static final DocFilter ALL = new DocFilter(null);

  public interface UtteranceTest {
    boolean passes(String recordingId, int channel, FrameSpan span);
  }

  private final @Nullable FixedBitSet docs;

  private DocFilter(@Nullable FixedBitSet docs) {
    this.docs = docs;
  }

  public static DocFilter matching(IndexSearcher searcher, Query filter) throws IOException {
    var docs = new FixedBitSet(searcher.getIndexReader().maxDoc());
    Weight weight =
        searcher.createWeight(searcher.rewrite(filter), ScoreMode.COMPLETE_NO_SCORES, 1);
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      Scorer scorer = weight.scorer(segment);
      DocIdSetIterator matches = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
      for (int doc = matches.nextDoc(); doc != NO_MORE_DOCS; doc = matches.nextDoc()) {
        docs.set(segment.docBase + doc);
      }
    }
    return new DocFilter(docs);
  }

  public static DocFilter of(IndexReader index, IntStream documents) {
    var docs = new FixedBitSet(index.maxDoc());
    documents.forEach(docs::set);
    return new DocFilter(docs);
  }

  /** Returns this filter's utterances that belong to the given recordings and pass the test. */
  public DocFilter narrow(IndexReader index, Collection<String> recordingIds, UtteranceTest test)
      throws IOException {
    var kept = new FixedBitSet(index.maxDoc());
    for (LeafReaderContext segment : index.leaves()) {
      for (String id : recordingIds) {
        var utterances = new Utterances(segment.reader());
        DocIdSetIterator recordingDocs = utterances.of(id);
        for (int doc = recordingDocs.nextDoc();
            doc != NO_MORE_DOCS;
            doc = recordingDocs.nextDoc()) {
          if (accepts(segment.docBase + doc)
              && test.passes(id, utterances.channel(doc), utterances.span(doc))) {
            kept.set(segment.docBase + doc);
          }
        }
      }
    }
    return new DocFilter(kept);
  }

  public boolean accepts(int doc) {
    return docs == null || docs.get(doc);
  }

  /** The number of utterances, or the largest integer for {@link #ALL}. */
  int size() {
    return docs == null ? Integer.MAX_VALUE : docs.cardinality();
  }
}
