package org.earmark.search.filter;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.search.CheckedIntConsumer;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TopFieldCollector;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.CatalogueDocuments;

/** Reads one page of a set of recordings' documents, in the order of their doc values. */
final class SortedRecordings {
  private SortedRecordings() {}

  static List<Recording> page(
      IndexSearcher catalogue, FixedBitSet docs, Sort sort, int offset, int limit)
      throws IOException {
    int end = (int) Math.min((long) offset + limit, docs.cardinality());
    if (end <= offset) {
      return List.of();
    }
    TopFieldCollector best =
        new TopFieldCollectorManager(sort, end, Integer.MAX_VALUE).newCollector();
    for (LeafReaderContext segment : catalogue.getIndexReader().leaves()) {
      LeafCollector collector = best.getLeafCollector(segment);
      forEach(docs, segment, collector::collect);
    }
    List<Recording> page = new ArrayList<>();
    StoredFields stored = catalogue.storedFields();
    for (ScoreDoc found : best.topDocs(offset).scoreDocs) {
      page.add(CatalogueDocuments.recording(stored.document(found.doc)));
    }
    return page;
  }

  /** Visits the documents of a set that lie in one segment, by their numbers there. */
  static void forEach(
      FixedBitSet docs, LeafReaderContext segment, CheckedIntConsumer<IOException> visitor)
      throws IOException {
    int end = segment.docBase + segment.reader().maxDoc();
    var set = new BitSetIterator(docs, 0);
    for (int doc = set.advance(segment.docBase); doc < end; doc = set.nextDoc()) {
      visitor.accept(doc - segment.docBase);
    }
  }
}
