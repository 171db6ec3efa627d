package org.earmark.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;

/** Searches an index for a word or a phrase. Thread-safe. */
public final class Searcher {
  private static final int FEWEST_RELIABLE_PHONEMES = 4;

  private final SpeechIndex index;

  /** The caller keeps the index open, and closes it. */
  public Searcher(SpeechIndex index) {
    this.index = index;
  }

  /**
   * Finds where the words were said, one after the other.
   *
   * @throws QueryException if the text cannot be pronounced
   */
  public Answer search(String query, SearchOptions options) throws IOException {
    List<Pronunciation> keywords = Pronouncer.pronounce(query);
    List<String> warnings = new ArrayList<>();
    if (keywords.get(0).length() < FEWEST_RELIABLE_PHONEMES) {
      warnings.add(
          "This query is too short to be found reliably. Add a word that was said next to it.");
    }
    try (Snapshot snapshot = index.snapshot()) {
      if (snapshot.recordingCount() == 0) {
        warnings.add("The index holds no recordings yet.");
      }
      var spotting =
          new SpottingQuery(keywords, snapshot.spotter().spotter(options.spotter()), options);
      return new Answer(
          query, keywords, hits(spotting.rewrite(snapshot.searcher()).spots(), snapshot), warnings);
    }
  }

  private static List<Hit> hits(List<Spot> spots, Snapshot snapshot) throws IOException {
    Map<String, Recording> recordings = new HashMap<>();
    List<Hit> hits = new ArrayList<>();
    for (Spot spot : spots) {
      Recording recording = recordings.get(spot.recordingId());
      if (recording == null) {
        recording = snapshot.recording(spot.recordingId()).orElseThrow();
        recordings.put(spot.recordingId(), recording);
      }
      hits.add(
          new Hit(
              recording,
              spot.channel(),
              seconds(spot.span().start()),
              seconds(spot.span().end()),
              spot.confidence()));
    }
    return hits;
  }

  private static double seconds(int frame) {
    return frame / (double) FrameSpan.FRAMES_PER_SECOND;
  }
}
