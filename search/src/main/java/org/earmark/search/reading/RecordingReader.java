package org.earmark.search.reading;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.Utterances;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.indexer.text.CueAligner;
import org.earmark.indexer.text.TranscriptPassage;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;

/**
 * Reads one recording's text and levels from an index or a shard, without its other phoneme
 * confidences.
 */
public record RecordingReader(Snapshot index, String recordingId) {
  private interface Visitor {
    void visit(Utterances utterances, int doc) throws IOException;
  }

  /** In the order of time, with each word once. */
  public List<TranscriptPassage> passages() throws IOException {
    Captions unaligned =
        index.header().format() == 1 ? index.catalogue().captions(recordingId) : Captions.NONE;
    if (!unaligned.cues().isEmpty()) {
      // Format 1 stores no word times. These are the ones that its migration will store.
      List<StoredUtterance> stored = index.storedIn(recordingId, FrameSpan.ALL);
      return TranscriptPassage.withoutRepeats(
          CueAligner.attach(stored, unaligned, UtteranceText.CAPTIONS).stream()
              .map(TranscriptPassage::of)
              .toList());
    }
    List<TranscriptPassage> passages = new ArrayList<>();
    forEach(
        (utterances, doc) ->
            passages.add(
                new TranscriptPassage(
                    utterances.channel(doc), utterances.span(doc), utterances.text(doc))));
    return TranscriptPassage.withoutRepeats(passages);
  }

  /** Returns the {@link Waveform#levels} of a span. */
  public int[][] waveform(int channels, FrameSpan span, int points) throws IOException {
    var waveform = new Waveform(channels, span, points);
    forEach(
        (utterances, doc) -> {
          if (utterances.span(doc).overlap(span) > 0) {
            waveform.add(utterances.utterance(doc, List.of(Phoneme.SIL)));
          }
        });
    return waveform.levels();
  }

  private void forEach(Visitor visitor) throws IOException {
    for (LeafReaderContext segment : index.searcher().getIndexReader().leaves()) {
      var utterances = new Utterances(segment.reader());
      DocIdSetIterator docs = utterances.of(recordingId);
      for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
        if (utterances.isUtterance(doc)) {
          visitor.visit(utterances, doc);
        }
      }
    }
  }
}
