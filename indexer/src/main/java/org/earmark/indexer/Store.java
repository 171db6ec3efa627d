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

  /** The commit data of the index format. Empty for a new store. */
  Map<String, String> header() throws IOException;

  void setHeader(Map<String, String> header) throws IOException;

  List<Recording> recordings() throws IOException;

  List<Catalogue.Failure> failures() throws IOException;

  /** Puts one recording's documents in place of those that have the term. */
  void replace(Term term, Iterable<Document> documents) throws IOException;

  void delete(Term term) throws IOException;

  /** Makes what was written safe and searchable. */
  void commit() throws IOException;
}
