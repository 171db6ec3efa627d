package org.earmark.spotter.scoring;

import java.util.ArrayList;
import java.util.List;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;

/**
 * An alignment, which the paper calls a timing sequence: the frames of each phoneme of a keyword,
 * with its feature vector φ and its score w · φ. Frames between two phonemes are a pause or an
 * insertion.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too hot to box.
public record Alignment(
    Pronunciation keyword, List<FrameSpan> phonemes, double[] features, double score) {
  private static final double[] NO_FEATURES = new double[Feature.COUNT];

  public static Alignment of(Evidence evidence, Weights weights, List<FrameSpan> timing) {
    double[] phi = FeatureFunctions.of(evidence, timing, weights.share(evidence.keyword));
    return new Alignment(evidence.keyword, timing, phi, weights.dot(phi));
  }

  /** For a spotter that finds only a span: the timing that gives each phoneme an equal share. */
  public static Alignment even(Pronunciation keyword, FrameSpan span, double score) {
    List<FrameSpan> phonemes = new ArrayList<>();
    for (int i = 0; i < keyword.length(); i++) {
      int start = i * span.length() / keyword.length();
      phonemes.add(
          new FrameSpan(start, (i + 1) * span.length() / keyword.length()).shift(span.start()));
    }
    return new Alignment(keyword, phonemes, NO_FEATURES, score);
  }

  public List<FrameSpan> words() {
    List<FrameSpan> words = new ArrayList<>();
    int first = 0;
    for (List<Phoneme> word : keyword.words()) {
      words.add(phonemes.get(first).union(phonemes.get(first + word.size() - 1)));
      first += word.size();
    }
    return words;
  }
}
