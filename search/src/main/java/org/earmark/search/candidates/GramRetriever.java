package org.earmark.search.candidates;

import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;

/** Finds the utterances whose text has the most of some terms, such as a query's letter n-grams. */
public record GramRetriever(IndexReader index, Collection<Term> terms) {
  /**
   * At most so many of a filter's utterances, those with the most terms first. Each has at least
   * one.
   */
  public List<Integer> best(DocFilter filter, int limit) throws IOException {
    Comparator<Counted> bestFirst =
        Comparator.comparingInt(Counted::terms).reversed().thenComparingInt(Counted::doc);
    var best = new PriorityQueue<>(bestFirst.reversed());
    for (LeafReaderContext segment : index.leaves()) {
      int[] counts = count(segment.reader());
      Bits live = segment.reader().getLiveDocs();
      for (int doc = 0; doc < counts.length; doc++) {
        int needed = best.size() < limit ? 0 : best.element().terms();
        if (counts[doc] > needed
            && filter.accepts(segment.docBase + doc)
            && (live == null || live.get(doc))) {
          best.add(new Counted(segment.docBase + doc, counts[doc]));
          if (best.size() > limit) {
            best.remove();
          }
        }
      }
    }
    return best.stream().sorted(bestFirst).map(Counted::doc).toList();
  }

  private record Counted(int doc, int terms) {}

  private int[] count(LeafReader segment) throws IOException {
    int[] counts = new int[segment.maxDoc()];
    for (Term term : terms) {
      PostingsEnum docs = segment.postings(term, PostingsEnum.NONE);
      while (docs != null && docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        counts[docs.docID()]++;
      }
    }
    return counts;
  }
}
