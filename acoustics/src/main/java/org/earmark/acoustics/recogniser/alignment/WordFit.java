package org.earmark.acoustics.recogniser.alignment;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.earmark.acoustics.recogniser.whisper.Vocabulary;
import org.earmark.language.Pronouncer;
import org.earmark.language.PronunciationException;
import org.earmark.language.UserLexicon;
import org.earmark.spotter.ForcedAlignment;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Segment;
import org.earmark.spotter.Speech;
import org.earmark.spotter.WordLoop;

/**
 * How one word fared in a forced alignment.
 *
 * @param phonemes its length, which is estimated if it cannot be pronounced
 * @param span empty if the alignment skipped it
 * @param cost how far its phonemes are below each frame's likeliest, in nats a frame. This is the
 *     goodness of pronunciation of Witt and Young (2000), negated
 */
record WordFit(Vocabulary.Word word, int phonemes, Optional<FrameSpan> span, double cost) {
  private static final double MAX_COST = 2;

  boolean fits() {
    return cost <= MAX_COST;
  }

  /** Aligns words with rows of natural log-probabilities. */
  static List<WordFit> align(List<Vocabulary.Word> words, List<float[]> rows, String language) {
    List<List<List<Phoneme>>> pronunciations =
        words.stream().map(word -> pronunciations(word.text(), language)).toList();
    var alignment =
        new ForcedAlignment(pronunciations.stream().filter(each -> !each.isEmpty()).toList());
    Posteriorgram confidences = Posteriorgram.quantise(rows);
    byte[] noFeatures = new byte[rows.size() * Speech.FEATURES];
    alignment.add(
        new Speech(noFeatures, confidences, new byte[rows.size() * WordLoop.BYTES], 0), 0);
    Iterator<List<Segment>> aligned = alignment.finish().iterator();
    List<WordFit> fits = new ArrayList<>();
    for (int n = 0; n < words.size(); n++) {
      Vocabulary.Word word = words.get(n);
      List<List<Phoneme>> own = pronunciations.get(n);
      List<Segment> segments = own.isEmpty() ? List.of() : aligned.next();
      if (segments.isEmpty()) {
        int length =
            own.isEmpty()
                ? (int) word.text().codePoints().filter(Character::isLetterOrDigit).count()
                : own.get(0).size();
        fits.add(new WordFit(word, length, Optional.empty(), Double.POSITIVE_INFINITY));
      } else {
        FrameSpan span = segments.get(0).span().union(segments.get(segments.size() - 1).span());
        double cost = cost(segments, confidences) / span.length();
        fits.add(new WordFit(word, segments.size(), Optional.of(span), cost));
      }
    }
    return fits;
  }

  private static double cost(List<Segment> segments, Posteriorgram confidences) {
    double sum = 0;
    for (Segment segment : segments) {
      for (int t = segment.span().start(); t < segment.span().end(); t++) {
        float best = Float.NEGATIVE_INFINITY;
        for (int column = 0; column < Posteriorgram.BOUNDARY; column++) {
          best = Math.max(best, confidences.confidence(column, t));
        }
        sum += best - confidences.confidence(segment.phoneme().column(), t);
      }
    }
    return sum;
  }

  /** Empty for a word that cannot be pronounced. */
  private static List<List<Phoneme>> pronunciations(String word, String language) {
    try {
      return Pronouncer.pronounce(word, "", UserLexicon.EMPTY, language).stream()
          .map(variant -> variant.pronunciation().phonemes())
          .distinct()
          .toList();
    } catch (PronunciationException e) {
      return List.of();
    }
  }
}
