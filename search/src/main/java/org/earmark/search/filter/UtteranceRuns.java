package org.earmark.search.filter;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.earmark.indexer.format.ReaderCache;
import org.earmark.indexer.format.UtteranceDocuments;
import org.jspecify.annotations.Nullable;

/**
 * Where each recording's utterances lie in one segment. A recording is written as a block, so they
 * are a run of documents, and joining a recording to them takes one lookup in a hash table. The
 * term dictionary would take a seek in every segment, which is many times slower. Thread-safe.
 */
final class UtteranceRuns {
  private static final ReaderCache<UtteranceRuns> LOADED = new ReaderCache<>();

  /** Documents from the first to before the end, and an earlier run of the same recording. */
  record Run(int first, int end, @Nullable Run earlier) {}

  private final Map<BytesRef, Run> byRecording = new HashMap<>();

  private UtteranceRuns(LeafReader segment) throws IOException {
    SortedDocValues owners = DocValues.getSorted(segment, UtteranceDocuments.OWNER);
    Run[] runs = new Run[owners.getValueCount()];
    int doc = owners.nextDoc();
    while (doc != DocIdSetIterator.NO_MORE_DOCS) {
      int owner = owners.ordValue();
      int first = doc;
      int end;
      do {
        end = doc + 1;
        doc = owners.nextDoc();
      } while (doc == end && owners.ordValue() == owner);
      runs[owner] = new Run(first, end, runs[owner]);
    }
    TermsEnum ids = owners.termsEnum();
    for (Run run : runs) {
      byRecording.put(BytesRef.deepCopyOf(ids.next()), run);
    }
  }

  /** Reads a segment's runs, deleted ones included, once in its life. */
  static UtteranceRuns of(LeafReader segment) throws IOException {
    return LOADED.get(segment.getCoreCacheHelper(), () -> new UtteranceRuns(segment));
  }

  /** The runs of some recordings. It walks the smaller of the two sets. */
  List<Run> of(Set<BytesRef> recordingIds) {
    List<Run> runs = new ArrayList<>();
    boolean fewer = recordingIds.size() <= byRecording.size();
    for (BytesRef id : fewer ? recordingIds : byRecording.keySet()) {
      if (fewer || recordingIds.contains(id)) {
        for (Run run = byRecording.get(id); run != null; run = run.earlier()) {
          runs.add(run);
        }
      }
    }
    return runs;
  }
}
