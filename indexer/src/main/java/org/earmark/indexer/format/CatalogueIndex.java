package org.earmark.indexer.format;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.earmark.indexer.Recording;
import org.jspecify.annotations.Nullable;

/**
 * The recordings' documents, with their {@link RecordingFields}. These are in the index itself,
 * unless it has yet to be migrated: then they are indexed in memory, once for each commit.
 *
 * @param fields those that some recording has, and the built-in ones
 */
public record CatalogueIndex(IndexSearcher searcher, Set<String> fields) {
  private record Loaded(Optional<IndexReader> copy, Set<String> fields) {}

  private static final ReaderCache<Loaded> LOADED = new ReaderCache<>();

  /** Returns the catalogue of an index. It is valid while the searcher's reader is open. */
  public static CatalogueIndex of(IndexSearcher index) throws IOException {
    IndexReader reader = index.getIndexReader();
    Loaded loaded = LOADED.get(reader.getReaderCacheHelper(), () -> load(index));
    return new CatalogueIndex(new IndexSearcher(loaded.copy().orElse(reader)), loaded.fields());
  }

  private static Loaded load(IndexSearcher index) throws IOException {
    boolean indexed =
        index.count(new TermQuery(new Term(RecordingFields.FIELD, RecordingFields.PATH)))
            == index.count(DocumentKind.RECORDING.query());
    IndexReader reader = indexed ? index.getIndexReader() : copy(index);
    return new Loaded(indexed ? Optional.empty() : Optional.of(reader), fields(reader));
  }

  /** The result holds only heap memory, so it need not be closed. */
  private static IndexReader copy(IndexSearcher index) throws IOException {
    List<Recording> recordings =
        DocumentKind.RECORDING.all(index).stream().map(CatalogueDocuments::recording).toList();
    var memory = new ByteBuffersDirectory();
    try (var writer = new IndexWriter(memory, new IndexWriterConfig())) {
      for (Recording recording : CatalogueDocuments.withDateHints(recordings)) {
        writer.addDocument(CatalogueDocuments.of(recording));
      }
    }
    return DirectoryReader.open(memory);
  }

  private static Set<String> fields(IndexReader reader) throws IOException {
    Set<String> fields = new TreeSet<>(RecordingFields.BUILT_IN);
    for (LeafReaderContext segment : reader.leaves()) {
      TermsEnum terms = Terms.getTerms(segment.reader(), RecordingFields.FIELD).iterator();
      for (BytesRef term = terms.next(); term != null; term = terms.next()) {
        if (anyLive(terms.postings(null, PostingsEnum.NONE), segment.reader().getLiveDocs())) {
          fields.add(term.utf8ToString());
        }
      }
    }

    return Collections.unmodifiableSet(fields);
  }

  private static boolean anyLive(PostingsEnum docs, @Nullable Bits live) throws IOException {
    while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      if (live == null || live.get(docs.docID())) {
        return true;
      }
    }
    return false;
  }
}
