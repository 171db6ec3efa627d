package org.earmark.search.execution;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.lucene.index.IndexReader;
import org.earmark.language.files.BundledFiles;
import org.earmark.language.text.TextFolding;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.text.TextCalibration;
import org.earmark.spotter.text.TextMatch;
import org.earmark.spotter.text.TextMatcher;

/** Moves each hit's confidence by what the transcript or the captions say at its place. */
record TextEvidence(IndexReader index, SpotterConfig config) {
  /** Loaded on first use, which an index without text never comes to. */
  private static final class General {
    /** For a network that has no text calibration of its own. It was fitted to the embedded one. */
    static final TextCalibration CALIBRATION = load();

    private static TextCalibration load() {
      var values = new Properties();
      try {
        values.load(
            new StringReader(new BundledFiles("/org/earmark/search/").text("text.properties")));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return TextCalibration.read(key -> Double.parseDouble(values.getProperty(key, "0")))
          .orElse(TextCalibration.NONE);
    }
  }

  /** The hits come best first, and are returned so. A hit in speech without text is unchanged. */
  List<ScoredHit> apply(String term, List<Pronunciation> pronunciations, List<ScoredHit> hits)
      throws IOException {
    Map<Integer, StoredText> texts = StoredText.of(index, hits);
    if (texts.isEmpty()) {
      return hits;
    }
    var matcher = new TextMatcher(TextFolding.letters(term), pronunciations);
    List<ScoredHit> moved = new ArrayList<>();
    for (ScoredHit hit : hits) {
      StoredText stored = texts.get(hit.doc());
      TextMatch match =
          stored == null
              ? TextMatch.NONE
              : matcher.next(hit.recordingId(), hit.span(), stored.text().words());
      // People's captions leave words out, so a gap in them says nothing.
      if (stored == null || (match.words().isEmpty() && stored.text().isSupplied())) {
        moved.add(hit);
      } else {
        TextCalibration calibration =
            config
                .of(stored.network())
                .model()
                .textCalibration()
                .orElseGet(() -> General.CALIBRATION);
        moved.add(
            hit.withConfidence(
                calibration.confidence(pronunciations.get(0), hit.confidence(), match)));
      }
    }
    moved.sort(ScoredHit.BEST_FIRST);
    return moved;
  }
}
