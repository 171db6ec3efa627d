package org.earmark.search.execution;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.earmark.language.text.TextFolding;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.text.TextCalibration;
import org.earmark.spotter.text.TextMatch;
import org.earmark.spotter.text.TextMatcher;

/** Moves each hit's confidence by what the transcript or the captions say at its place. */
record TextEvidence(IndexReader index, SpotterConfig config) {

  /** The hits come best first, and are returned so. A hit in speech without text is unchanged. */
  List<ScoredHit> apply(String term, List<Pronunciation> pronunciations, List<ScoredHit> hits)
      throws IOException {
    var texts = new StoredText.Batches(index, hits);
    var matcher = new TextMatcher(TextFolding.letters(term), pronunciations);
    List<ScoredHit> moved = new ArrayList<>();
    for (ScoredHit hit : hits) {
      StoredText stored = texts.next();
      TextMatch match =
          stored == null
              ? TextMatch.NONE
              : matcher.next(hit.recordingId(), hit.span(), stored.text().words());
      // People's captions leave words out, so a gap in them says nothing.
      if (stored == null
          || !stored.text().covers(hit.span())
          || (match.words().isEmpty() && stored.text().isSupplied())) {
        moved.add(hit);
      } else {
        TextCalibration calibration =
            config.of(stored.network()).model().textCalibration().orElseGet(GeneralWeights::text);
        moved.add(
            hit.withConfidence(
                calibration.confidence(pronunciations.get(0), hit.confidence(), match)));
      }
    }
    moved.sort(ScoredHit.BEST_FIRST);
    return moved;
  }
}
