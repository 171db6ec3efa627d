package org.earmark.search.candidates;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Collection;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.FixedBitSet;
import org.earmark.indexer.Utterances;
import org.earmark.indexer.format.DocumentKind;
import org.earmark.search.filter.FilteredUtterances;
import org.earmark.search.syntax.FilterCondition;
import org.earmark.spotter.FrameSpan;
import org.jspecify.annotations.Nullable;

/** The set of utterance documents in which a clause is searched for. Immutable. */
public final class DocFilter {
  public static final DocFilter ALL = new DocFilter(null);

  /** The warning for a filter that no recording passes. */
  public static final String NONE_PASSES = "No recording passes the filters.";

  public interface UtteranceTest {
    boolean passes(String recordingId, int channel, FrameSpan span);
  }

  private final @Nullable FixedBitSet docs;
  private final int size;

  private DocFilter(@Nullable FixedBitSet docs) {
    this.docs = docs;
    size = docs == null ? Integer.MAX_VALUE : docs.cardinality();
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
        if (segment.reader().docFreq(new Term(DocumentKind.RECORDING_ID, id)) == 0) {
          continue;
        }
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

  /**
   * Returns this filter's utterances that pass a query's filter. If the time runs out, the deadline
   * says so and some are missing. Adds to the warnings if no recording passes, or if a value cannot
   * be compared.
   */
  public DocFilter narrow(
      IndexSearcher searcher, FilterCondition condition, Deadline deadline, Set<String> warnings)
      throws IOException {
    FilteredUtterances passing =
        FilteredUtterances.of(searcher, condition, deadline::allowsReranking, warnings);
    if (!passing.anyRecording() && !deadline.cutShort()) {
      warnings.add(NONE_PASSES);
    }
    if (docs != null) {
      passing.docs().and(docs);
    }
    return new DocFilter(passing.docs());
  }

  /** This filter's documents that are in a set. */
  public DocFilter and(FixedBitSet others) {
    FixedBitSet both = others.clone();
    if (docs != null) {
      both.and(docs);
    }
    return new DocFilter(both);
  }

  /** The documents of both filters. */
  DocFilter and(DocFilter other) {
    return other.docs == null ? this : and(other.docs);
  }

  public boolean accepts(int doc) {
    return docs == null || docs.get(doc);
  }

  /**
   * The first accepted document at or after {@code from}, or {@code NO_MORE_DOCS}. {@link #ALL}
   * returns {@code from}, even past the index's end.
   */
  public int nextDoc(int from) {
    if (docs == null) {
      return from;
    }
    return from < docs.length() ? docs.nextSetBit(from) : NO_MORE_DOCS;
  }

  /** The number of utterances, or the largest integer for {@link #ALL}. */
  public int size() {
    return size;
  }
}
