package org.earmark.indexer;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.earmark.spotter.SpotterModel;

/** An index as one commit left it. */
public final class Snapshot implements Closeable {
  private final IndexSearcher searcher;
  private final IndexHeader header;
  private final Closeable release;

  Snapshot(IndexSearcher searcher, IndexHeader header, Closeable release) {
    this.searcher = searcher;
    this.header = header;
    this.release = release;
  }

  public IndexSearcher searcher() {
    return searcher;
  }

  /** The weights that belong to this index's network. */
  public SpotterModel spotter() {
    return header.spotter();
  }

  public int recordingCount() throws IOException {
    return searcher.count(new TermQuery(Recording.KIND));
  }

  public List<Recording> recordings() throws IOException {
    return find(new TermQuery(Recording.KIND), recordingCount());
  }

  public Optional<Recording> recording(String id) throws IOException {
    Query query =
        new BooleanQuery.Builder()
            .add(new TermQuery(Recording.KIND), BooleanClause.Occur.FILTER)
            .add(new TermQuery(new Term(Recording.ID, id)), BooleanClause.Occur.FILTER)
            .build();
    return find(query, 1).stream().findFirst();
  }

  IndexHeader header() {
    return header;
  }

  private List<Recording> find(Query query, int most) throws IOException {
    List<Recording> recordings = new ArrayList<>();
    StoredFields fields = searcher.storedFields();
    for (ScoreDoc found : searcher.search(query, Math.max(most, 1)).scoreDocs) {
      recordings.add(Recording.of(fields.document(found.doc)));
    }
    return recordings;
  }

  @Override
  public void close() throws IOException {
    release.close();
  }
}
