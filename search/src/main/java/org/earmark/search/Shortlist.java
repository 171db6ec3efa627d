package org.earmark.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Utterances;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.FastPass;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Pronunciation;

/** The first two stages of a search: the places in an index that are worth a spotter's time. */
final class Shortlist {
  /** A candidate in the utterance of a document, which starts at a frame of its recording. */
  record Entry(int doc, String recordingId, int channel, int startFrame, Candidate candidate) {
    /** In the recording's frames. */
    FrameSpan span() {
      return candidate.match().span().shift(startFrame);
    }
  }

  private static final List<FrameSpan> WHOLE = List.of(new FrameSpan(0, Integer.MAX_VALUE));

  private Shortlist() {}

  /**
   * At most {@code keep} entries for the likeliest pronunciation, and fewer for an unlikely one.
   */
  static List<Entry> of(
      IndexReader index,
      Pronunciation keyword,
      int keep,
      boolean exhaustive,
      Scope scope,
      Deadline deadline)
      throws IOException {
    var fastPass = new FastPass(keyword, (int) Math.ceil(keep * Math.sqrt(keyword.weight())));
    for (LeafReaderContext segment : index.leaves()) {
      var utterances = new Utterances(segment.reader());
      Windows found =
          exhaustive || !Windows.canFind(keyword) ? null : new Windows(segment.reader(), keyword);
      DocIdSetIterator all = utterances.all();
      while (deadline.allowsScanning()) {
        int doc = found == null ? all.nextDoc() : found.nextDoc();
        if (doc == NO_MORE_DOCS) {
          break;
        }
        if (utterances.isLive(doc) && scope.holds(segment.docBase + doc)) {
          List<FrameSpan> windows = found == null ? WHOLE : found.windows();
          if (!windows.isEmpty()) {
            offer(fastPass, segment.docBase + doc, utterances.confidences(doc, keyword), windows);
          }
        }
      }
    }
    List<FastPass.Match> matches = new ArrayList<>(fastPass.best());
    matches.sort(Comparator.comparingInt(FastPass.Match::utterance));
    List<Entry> entries = new ArrayList<>();
    for (LeafReaderContext segment : index.leaves()) {
      load(segment, keyword, matches, entries);
    }
    return entries;
  }

  private static void offer(
      FastPass fastPass, int doc, Posteriorgram confidences, List<FrameSpan> windows) {
    for (FrameSpan window : windows) {
      fastPass.offer(
          doc,
          confidences,
          new FrameSpan(window.start(), Math.min(window.end(), confidences.frames())));
    }
  }

  /** The matches are in the order of their documents, and those of one share its utterance. */
  private static void load(
      LeafReaderContext segment,
      Pronunciation keyword,
      List<FastPass.Match> matches,
      List<Entry> entries)
      throws IOException {
    var utterances = new Utterances(segment.reader());
    Utterance utterance = null;
    int loaded = -1;
    for (FastPass.Match match : matches) {
      int doc = match.utterance() - segment.docBase;
      if (doc >= 0 && doc < segment.reader().maxDoc()) {
        if (utterance == null || doc != loaded) {
          utterance = utterances.utterance(doc, keyword);
          loaded = doc;
        }
        var candidate = new Candidate(utterance.speech(), keyword, match);
        entries.add(
            new Entry(
                match.utterance(),
                utterances.recordingId(doc),
                utterance.channel(),
                utterance.startFrame(),
                candidate));
      }
    }
  }
}
