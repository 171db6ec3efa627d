package org.earmark.indexer.store;

import static org.apache.lucene.search.BooleanClause.Occur.FILTER;
import static org.apache.lucene.search.BooleanClause.Occur.SHOULD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.CatalogueDocuments;
import org.earmark.indexer.format.DocumentKind;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceDocuments;

/**
 * The few utterances in which two versions of a recording differ. Replacing only them keeps a
 * checked search or a correction quick, however long the recording is.
 */
record ChangedUtterances(List<StoredUtterance> utterances) {
  /** Far below Lucene's limit on a query's clauses. */
  private static final int MAX_UTTERANCES = 64;

  /** With a larger share than one in this many, a new block costs little more. */
  private static final int MIN_UTTERANCES_PER_CHANGE = 3;

  /** Empty if many differ, or if anything else does. */
  static Optional<ChangedUtterances> between(
      RecordingWriter.Contents old, RecordingWriter.Contents next) {
    int count = old.utterances().size();
    if (!old.recording().equals(next.recording())
        || !old.captions().equals(next.captions())
        || next.utterances().size() != count) {
      return Optional.empty();
    }
    List<StoredUtterance> changed = new ArrayList<>();
    for (int n = 0; n < count; n++) {
      Utterance before = old.utterances().get(n).utterance();
      StoredUtterance after = next.utterances().get(n);
      if (before.channel() != after.utterance().channel()
          || before.startFrame() != after.utterance().startFrame()) {
        return Optional.empty();
      }
      if (!after.equals(old.utterances().get(n))) {
        changed.add(after);
      }
    }
    return changed.size() <= Math.min(MAX_UTTERANCES, count / MIN_UTTERANCES_PER_CHANGE)
        ? Optional.of(new ChangedUtterances(changed))
        : Optional.empty();
  }

  /** Replaces them and the recording's own document in one step. */
  void write(Recording recording, LuceneStore store) throws IOException {
    var stale =
        new BooleanQuery.Builder()
            .add(new TermQuery(DocumentKind.RECORDING.term(recording.id())), SHOULD);
    List<Document> documents = new ArrayList<>();
    for (StoredUtterance stored : utterances) {
      stale.add(documentOf(recording.id(), stored.utterance()), SHOULD);
      documents.add(UtteranceDocuments.toDocument(recording.id(), stored));
    }
    documents.add(CatalogueDocuments.of(recording));
    store.replace(stale.build(), documents);
  }

  private static Query documentOf(String recordingId, Utterance utterance) {
    return new BooleanQuery.Builder()
        .add(new TermQuery(new Term(DocumentKind.RECORDING_ID, recordingId)), FILTER)
        .add(
            NumericDocValuesField.newSlowExactQuery(
                UtteranceDocuments.CHANNEL, utterance.channel()),
            FILTER)
        .add(
            NumericDocValuesField.newSlowExactQuery(
                UtteranceDocuments.START, utterance.startFrame()),
            FILTER)
        .build();
  }
}
