package org.earmark.indexer.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.Bits;

/** The documents that describe a file. A file has at most one of each kind. */
public enum DocumentKind {
  RECORDING("recording"),
  CAPTIONS("captions"),
  FAILURE("failure");

  /** The field that identifies the recording, on all of its documents including utterances. */
  public static final String RECORDING_ID = "earmark.recording";

  static final String KIND = "earmark.kind";
  private static final String KEY = "earmark.key";

  private final String label;

  DocumentKind(String label) {
    this.label = label;
  }

  Document newDocument(String recordingId) {
    var document = new Document();
    document.add(new StringField(RECORDING_ID, recordingId, Field.Store.NO));
    document.add(new StringField(KIND, label, Field.Store.NO));
    document.add(new StringField(KEY, term(recordingId).text(), Field.Store.NO));
    return document;
  }

  /** Matches one file's document of this kind. */
  public Term term(String recordingId) {
    return new Term(KEY, label + " " + recordingId);
  }

  /** Matches every document of this kind. */
  public Query query() {
    return new TermQuery(new Term(KIND, label));
  }

  public List<Document> all(IndexSearcher searcher) throws IOException {
    return find(searcher, query());
  }

  /** Returns a recording's document of this kind. */
  public Optional<Document> of(IndexSearcher searcher, String recordingId) throws IOException {
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      PostingsEnum docs = segment.reader().postings(term(recordingId), PostingsEnum.NONE);
      Bits live = segment.reader().getLiveDocs();
      while (docs != null && docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (live == null || live.get(docs.docID())) {
          return Optional.of(segment.reader().storedFields().document(docs.docID()));
        }
      }
    }
    return Optional.empty();
  }

  private static List<Document> find(IndexSearcher searcher, Query query) throws IOException {
    List<Document> documents = new ArrayList<>();
    StoredFields fields = searcher.storedFields();
    for (ScoreDoc found : searcher.search(query, Math.max(searcher.count(query), 1)).scoreDocs) {
      documents.add(fields.document(found.doc));
    }
    return documents;
  }
}
