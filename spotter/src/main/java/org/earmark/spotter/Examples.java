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

/** One keyword's right and wrong places, to learn from. Their speech has every column. */
public final class Examples {
  /** Easier places neither teach anything nor sway the calibration. */
  private static final int MAX_NEGATIVES = 40;

  private static final Weights FORCED = new Weights(Feature.forcedAlignment(), true);

  /**
   * The candidates at one place in a recording: one for each pronunciation that matched there.
   *
   * @param timing the true frames of each of the first candidate's phonemes, or none if unknown
   */
  public record Place(List<Candidate> candidates, List<FrameSpan> timing) {
    public Place(List<Candidate> candidates) {
      this(candidates, List.of());
    }

    /** The best alignment of any of them. A match always has room for its keyword. */
    @Internal
    public AlignedCandidate align(PhonemeStatistics statistics, Weights weights) {
      return candidates.stream()
          .map(
              candidate ->
                  new AlignedCandidate(
                      candidate, MaxAlignment.align(candidate, statistics, weights).orElseThrow()))
          .max(Comparator.comparingDouble(timed -> timed.alignment().score()))
          .orElseThrow();
    }

    /** A forced alignment, which needs nothing that is learned. */
    @Internal
    public AlignedCandidate align() {
      return align(PhonemeStatistics.UNTRAINED, FORCED);
    }

    /** The true timing where it is known, and else the best. */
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

    Place withConfidences(UnaryOperator<Speech> hearing) {
      return new Place(
          candidates.stream().map(c -> c.in(hearing.apply(c.speech()))).toList(), timing);
    }
  }

  private record Judged(Place place, double score) {}

  @Internal public final List<Place> positives;

  /** The hardest first. */
  @Internal public final List<Place> negatives;

  @Internal public final int occurrences;

  @Internal
  public Examples(List<Place> right, List<Place> wrong, int occurrences) {
    this.positives = right;
    this.negatives = wrong;
    this.occurrences = occurrences;
  }

  /**
   * Keeps the right places and the hardest wrong ones.
   *
   * <p>Forced alignment says which are hardest. If the fast pass did, only right places could have
   * a poor match, and training would learn that a poor match is a good sign.
   *
   * @param occurrences how often the keyword was said, the times that the fast pass missed included
   */
  public static Examples of(List<Place> right, List<Place> wrong, int occurrences) {
    List<Place> hardest =
        wrong.parallelStream()
            .map(place -> new Judged(place, place.align().alignment().score()))
            .sorted(Comparator.comparingDouble(Judged::score).reversed())
            .limit(MAX_NEGATIVES)
            .map(judged -> judged.place().cropped())
            .toList();
    return new Examples(right.stream().map(Place::cropped).toList(), hardest, occurrences);
  }

  /** The same places, but no more than so many wrong ones, with other confidences. */
  Examples withConfidences(UnaryOperator<Speech> hearing, int mostWrong) {
    return new Examples(
        positives.stream().map(place -> place.withConfidences(hearing)).toList(),
        negatives.stream().limit(mostWrong).map(place -> place.withConfidences(hearing)).toList(),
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
