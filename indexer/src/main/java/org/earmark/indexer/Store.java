package org.earmark.indexer;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.Term;

/**
 * Where an {@link Indexer} puts its documents: a Lucene index, or a Solr collection. Many threads
 * may call it. It is public for Earmark's own modules, and may gain methods.
 */
public interface Store extends Closeable {
  /** Opens a store for one run. */
  interface Opener {
    Store open() throws IOException;
  }

  /** Returns the index header (Lucene's commit user data), which is empty for a new store. */
  Map<String, String> header() throws IOException;

  void setHeader(Map<String, String> header) throws IOException;

  List<Recording> recordings() throws IOException;

  List<Catalogue.Failure> failures() throws IOException;

  /** Replaces the documents that contain the term with one recording's documents. */
  void replace(Term term, Iterable<Document> documents) throws IOException;

  void delete(Term term) throws IOException;

  /** Makes all changes so far durable and searchable. */
  void commit() throws IOException;
}
