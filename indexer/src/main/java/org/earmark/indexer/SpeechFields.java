package org.earmark.indexer;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.document.Document;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.format.UtteranceDocuments;

/**
 * Makes Earmark's fields for a Lucene index of your own. Their names all begin with {@code
 * earmark.}. Thread-safe.
 */
public final class SpeechFields implements Closeable {
  private final Analyser analyser;

  public SpeechFields(Model model) throws IOException {
    analyser = new Analyser(model, Runtime.getRuntime().availableProcessors());
  }

  /**
   * A document for each utterance of a recording. Add your own fields to each, and add each to an
   * index once.
   *
   * @param recordingKey tells this recording from the others in the index
   */
  public List<Document> documents(Path recording, String recordingKey) throws IOException {
    List<Utterance> utterances = analyser.analyse(recording, share -> {}).utterances();
    return utterances.stream()
        .map(utterance -> UtteranceDocuments.toDocument(recordingKey, utterance))
        .toList();
  }

  @Override
  public void close() throws IOException {
    analyser.close();
  }
}
