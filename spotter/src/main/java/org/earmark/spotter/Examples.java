package org.earmark.spotter;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.earmark.spotter.scoring.AlignedCandidate;
import org.earmark.spotter.scoring.Alignment;
import org.earmark.spotter.scoring.Evidence;
import org.earmark.spotter.scoring.Feature;
import org.earmark.spotter.scoring.MaxAlignment;
import org.earmark.spotter.scoring.PhonemeStatistics;
import org.earmark.spotter.scoring.Weights;

/**
 * The positive and negative training examples of one keyword. Their speech must have every
 * posteriorgram column loaded.
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class Examples {
  /**
   * Only the hardest negatives are kept: easier ones affect neither the weights nor the
   * calibration.
   */
  private static final int MAX_NEGATIVES = 40;

  private static final Weights FORCED = new Weights(Feature.forcedAlignment(), true);

  /**
   * One training example, positive or negative: the candidates at one position in a recording, one
   * for each pronunciation that matched there.
   *
   * @param timing the true frames of each of the first candidate's phonemes, or none if unknown
   */
  public record Place(List<Candidate> candidates, List<FrameSpan> timing) {
    public Place(List<Candidate> candidates) {
      this(candidates, List.of());
    }

    /**
     * Returns the best alignment of any candidate; a fast-pass match is always long enough for one.
     *
     * @hidden
     */
    @Internal
    public AlignedCandidate align(PhonemeStatistics statistics, Weights weights) {
      return candidates.stream()
          .map(
              candidate ->
                  new AlignedCandidate(
                      candidate, MaxAlignment.align(candidate, statistics, weights).orElseThrow()))
          .max(Comparator.comparingDouble(aligned -> aligned.alignment().score()))
          .orElseThrow();
    }

    /**
     * Returns the best forced alignment, which needs no trained parameters.
     *
     * @hidden
     */
    @Internal
    public AlignedCandidate align() {
      return align(PhonemeStatistics.UNTRAINED, FORCED);
    }

    /**
     * Returns the reference alignment if the timing is known, or else the best alignment.
     *
     * @hidden
     */
    @Internal
    public Alignment reference(PhonemeStatistics statistics, Weights weights) {
      return timing.isEmpty()
          ? align(statistics, weights).alignment()
          : Alignment.of(Evidence.of(candidates.get(0), statistics), weights, timing);
    }

    Place cropped() {
      List<Candidate> cropped = candidates.stream().map(Examples::crop).toList();
      FrameSpan window = candidates.get(0).window();
      int shift = cropped.get(0).window().start() - window.start();
      boolean fits =
          timing.stream()
              .allMatch(span -> span.length() > 0 && span.overlap(window) == span.length());
      return new Place(
          cropped, fits ? timing.stream().map(span -> span.shift(shift)).toList() : List.of());
    }

    Place withConfidences(UnaryOperator<Speech> acousticModel) {
      return new Place(
          candidates.stream().map(c -> c.in(acousticModel.apply(c.speech()))).toList(), timing);
    }
  }

  private record ScoredPlace(Place place, double score) {}

  /**
   * The positive examples, where the keyword was said.
   *
   * @hidden
   */
  @Internal public final List<Place> positives;

  /**
   * The negative examples, the hardest first.
   *
   * @hidden
   */
  @Internal public final List<Place> negatives;

  /**
   * How often the keyword was said, including occurrences that the fast pass missed.
   *
   * @hidden
   */
  @Internal public final int occurrences;

  /**
   * Wraps examples without selecting or cropping them.
   *
   * @hidden
   */
  @Internal
  public Examples(List<Place> positives, List<Place> negatives, int occurrences) {
    this.positives = positives;
    this.negatives = negatives;
    this.occurrences = occurrences;
  }

  /**
   * Keeps all positive examples and the hardest negative ones.
   *
   * <p>Negatives are ranked by their forced-alignment score. If they were ranked by their fast-pass
   * score, only positives could have a poor match, and training would learn that a poor match is a
   * good sign.
   *
   * @param occurrences how often the keyword was said, the times that the fast pass missed included
   */
  public static Examples of(List<Place> positives, List<Place> negatives, int occurrences) {
    List<Place> hardest =
        negatives.parallelStream()
            .map(place -> new ScoredPlace(place, place.align().alignment().score()))
            .sorted(Comparator.comparingDouble(ScoredPlace::score).reversed())
            .limit(MAX_NEGATIVES)
            .map(scored -> scored.place().cropped())
            .toList();
    return new Examples(positives.stream().map(Place::cropped).toList(), hardest, occurrences);
  }

  /**
   * Returns these examples with confidences from another acoustic model, and a limited number of
   * negatives.
   */
  Examples withConfidences(UnaryOperator<Speech> acousticModel, int maxNegatives) {
    return new Examples(
        positives.stream().map(place -> place.withConfidences(acousticModel)).toList(),
        negatives.stream()
            .limit(maxNegatives)
            .map(place -> place.withConfidences(acousticModel))
            .toList(),
        occurrences);
  }

  /** The same candidate without the rest of its utterance, so that many fit in memory. */
  static Candidate crop(Candidate candidate) {
    FrameSpan wide = candidate.window().widen(Evidence.DISTANCES);
    var kept = new FrameSpan(wide.start() & ~1, Math.min(wide.end(), candidate.speech().frames()));
    return new Candidate(
        candidate.speech().slice(kept),
        candidate.keyword(),
        candidate.window().shift(-kept.start()),
        candidate.anchor() == Candidate.ANYWHERE
            ? Candidate.ANYWHERE
            : candidate.anchor() - kept.start());
  }
}
