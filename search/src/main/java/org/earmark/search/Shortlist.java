package org.earmark.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Utterances;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.FastPass;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Pronunciation;
import org.jspecify.annotations.Nullable;

/** The first two stages of a search: the places in an index that are worth a spotter's time. */
record Shortlist(IndexReader index, Scope scope, boolean exhaustive, Deadline deadline) {
  /** Below this many utterances, a second core would only repeat the first one's early work. */
  private static final int UTTERANCES_TO_SHARE = 1500;

  private static final List<FrameSpan> WHOLE = List.of(new FrameSpan(0, Integer.MAX_VALUE));

  /** A match of the fast pass, in the utterance of a document. */
  record Entry(Place place, Pronunciation keyword, FastPass.Match match) {
    Candidate candidate() {
      return Candidate.around(place.utterance().speech(), keyword, match.span());
    }

    /** In the recording's frames. */
    FrameSpan span() {
      return match.span().shift(place.utterance().startFrame());
    }
  }

  /** An utterance and where it lies. */
  record Place(int doc, String recordingId, Utterance utterance) {}

  /**
   * At most {@code keep} entries for the likeliest pronunciation, and fewer for an unlikely one.
   * Their speech has the columns that are named.
   */
  List<Entry> of(Pronunciation keyword, int keep, Collection<Phoneme> columns) throws IOException {
    int kept = (int) Math.ceil(keep * Math.sqrt(keyword.weight()));
    Ballot ballot =
        exhaustive || !Ballot.canFind(keyword) ? null : new Ballot(index, keyword, scope);
    int utterances = ballot == null ? Math.min(index.maxDoc(), scope.size()) : ballot.passed;
    List<FastPass.Match> matches =
        Parts.map(
                index,
                utterances > UTTERANCES_TO_SHARE,
                ranges -> scan(ranges, keyword, kept, ballot))
            .stream()
            .sorted(FastPass.BEST_FIRST)
            .limit(kept)
            .sorted(Comparator.comparingInt(FastPass.Match::utterance))
            .toList();
    return Parts.map(index, true, ranges -> load(ranges, keyword, matches, columns));
  }

  private List<FastPass.Match> scan(
      List<Parts.Range> ranges, Pronunciation keyword, int keep, @Nullable Ballot ballot)
      throws IOException {
    var fastPass = new FastPass(keyword, keep);
    int[] columns = Utterances.columnsToScan(keyword);
    for (Parts.Range range : ranges) {
      int base = range.segment().docBase;
      var utterances = new Utterances(range.segment().reader());
      Windows windows =
          ballot == null ? null : new Windows(range.segment().reader(), keyword, ballot);
      for (int doc = range.from(); doc < range.to(); doc++) {
        if ((ballot == null || ballot.passes(base + doc))
            && scope.holds(base + doc)
            && utterances.isUtterance(doc)) {
          if (!deadline.allowsScanning()) {
            return fastPass.best();
          }
          offer(
              fastPass,
              base + doc,
              windows == null ? WHOLE : windows.of(doc),
              utterances,
              doc,
              columns);
        }
      }
    }
    return fastPass.best();
  }

  private static void offer(
      FastPass fastPass,
      int number,
      List<FrameSpan> windows,
      Utterances utterances,
      int doc,
      int[] columns)
      throws IOException {
    if (!windows.isEmpty()) {
      Posteriorgram confidences = utterances.confidences(doc, columns);
      for (FrameSpan window : windows) {
        fastPass.offer(
            number,
            confidences,
            new FrameSpan(window.start(), Math.min(window.end(), confidences.frames())));
      }
    }
  }

  /** The matches are in the order of their documents, and those of one share its utterance. */
  private static List<Entry> load(
      List<Parts.Range> ranges,
      Pronunciation keyword,
      List<FastPass.Match> matches,
      Collection<Phoneme> columns)
      throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (Parts.Range range : ranges) {
      var utterances = new Utterances(range.segment().reader());
      Place place = null;
      for (FastPass.Match match : matches) {
        int doc = match.utterance() - range.segment().docBase;
        if (doc >= range.from() && doc < range.to()) {
          if (place == null || place.doc() != match.utterance()) {
            place =
                new Place(
                    match.utterance(),
                    utterances.recordingId(doc),
                    utterances.utterance(doc, columns));
          }
          entries.add(new Entry(place, keyword, match));
        }
      }
    }
    return entries;
  }
}
