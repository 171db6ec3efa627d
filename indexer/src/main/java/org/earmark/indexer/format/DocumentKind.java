package org.earmark.indexer.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;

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

  public List<Document> all(IndexSearcher searcher) throws IOException {
    return find(searcher, new TermQuery(new Term(KIND, label)));
  }

  /** Returns a recording's document of this kind, as a list of at most one. */
  public List<Document> of(IndexSearcher searcher, String recordingId) throws IOException {
    return find(searcher, new TermQuery(term(recordingId)));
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
