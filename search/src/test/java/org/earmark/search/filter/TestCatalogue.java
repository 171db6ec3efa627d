package org.earmark.search.filter;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.earmark.indexer.Recording;
import org.earmark.indexer.date.DateFields;
import org.earmark.indexer.format.CatalogueDocuments;
import org.earmark.indexer.format.DocumentCodec;
import org.earmark.indexer.format.DocumentKind;
import org.earmark.indexer.format.UtteranceDocuments;

/** An index in memory, of recordings whose utterances have only the fields that filters need. */
final class TestCatalogue implements Closeable {
  private final IndexWriter writer;
  private final boolean migrated;
  private final List<DirectoryReader> readers = new ArrayList<>();

  /** Unless it is migrated, it holds what format 2 would. */
  TestCatalogue(boolean migrated) throws IOException {
    this.migrated = migrated;
    writer =
        new IndexWriter(
            new ByteBuffersDirectory(),
            new IndexWriterConfig().setMaxBufferedDocs(150).setMergePolicy(NoMergePolicy.INSTANCE));
  }

  /** An index of the recordings {@code 0.wav} and on, with the values of one column. */
  static TestCatalogue ofColumn(boolean migrated, String field, List<String> values)
      throws IOException {
    var catalogue = new TestCatalogue(migrated);
    List<Map<String, String>> rows = values.stream().map(value -> Map.of(field, value)).toList();
    rows = migrated ? DateFields.withHints(rows) : rows;
    for (int n = 0; n < rows.size(); n++) {
      catalogue.put(recording(n + ".wav", 1, 1, rows.get(n)));
    }
    return catalogue;
  }

  static Recording recording(
      String name, double seconds, int channels, Map<String, String> columns) {
    var source =
        new Recording.Source(
            "file:///a", new Recording.Stamp(0, 0), seconds, channels, Map.of(), List.of());
    return new Recording(name, name, source, columns, "");
  }

  /** Adds or replaces a recording, with two utterances on each channel. */
  void put(Recording recording) throws IOException {
    List<Document> block = new ArrayList<>();
    for (int n = 0; n < 2 * recording.channels(); n++) {
      var utterance = new Document();
      utterance.add(new StringField(DocumentKind.RECORDING_ID, recording.id(), Field.Store.NO));
      utterance.add(
          new SortedDocValuesField(UtteranceDocuments.OWNER, new BytesRef(recording.id())));
      utterance.add(
          new NumericDocValuesField(UtteranceDocuments.CHANNEL, n % recording.channels()));
      block.add(utterance);
    }
    block.add(document(recording));
    writer.updateDocuments(new Term(DocumentKind.RECORDING_ID, recording.id()), block);
  }

  /** Replaces only the recording's own document, which then lies apart from its utterances. */
  void describe(Recording recording) throws IOException {
    writer.updateDocument(DocumentKind.RECORDING.term(recording.id()), document(recording));
  }

  void remove(String id) throws IOException {
    writer.deleteDocuments(new Term(DocumentKind.RECORDING_ID, id));
  }

  IndexSearcher searcher() throws IOException {
    readers.add(DirectoryReader.open(writer));
    return new IndexSearcher(readers.get(readers.size() - 1));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(readers);
    writer.rollback();
  }

  /** The document goes through the codec, as on its way to Solr. */
  private Document document(Recording recording) throws IOException {
    return DocumentCodec.unpack(
        DocumentCodec.pack(
            migrated ? CatalogueDocuments.of(recording) : CatalogueDocuments.stored(recording)));
  }
}
