package org.earmark.indexer;

import java.io.IOException;
import java.util.Optional;
import org.apache.lucene.document.Document;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.format.DocumentCodec;

/**
 * Earmark's Lucene documents as text.
 *
 * @deprecated Only the Solr client and plugin need this, and they use an internal class.
 */
@Deprecated
@SuppressWarnings("InlineMeSuggester") // It forwards to an internal class.
public final class Portable {
  private Portable() {}

  public static String recordingId(Document document) {
    return DocumentCodec.recordingId(document);
  }

  public static Optional<String> kind(Document document) {
    return DocumentCodec.kind(document);
  }

  public static String pack(Document document) throws IOException {
    return DocumentCodec.pack(document);
  }

  public static String pack(Recording recording) throws IOException {
    return DocumentCodec.pack(recording);
  }

  public static String pack(Catalogue.Failure failure) throws IOException {
    return DocumentCodec.pack(failure);
  }

  public static String pack(Utterance utterance) throws IOException {
    return DocumentCodec.pack(utterance);
  }

  public static Document unpack(String text) throws IOException {
    return DocumentCodec.unpack(text);
  }

  public static Recording recording(String text) throws IOException {
    return DocumentCodec.recording(text);
  }

  public static Catalogue.Failure failure(String text) throws IOException {
    return DocumentCodec.failure(text);
  }

  public static Utterance utterance(String text) throws IOException {
    return DocumentCodec.utterance(text);
  }
}
