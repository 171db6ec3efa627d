package org.earmark.spotter;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/** One keyword's right and wrong places, to learn from. Their speech has every column. */
public final class Examples {
  /** Easier places neither teach anything nor sway the calibration. */
  private static final int MOST_WRONG = 40;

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
    Timed align(Habits habits, Weights weights) {
      return candidates.stream()
          .map(candidate -> new Timed(candidate, candidate.align(habits, weights).orElseThrow()))
          .max(Comparator.comparingDouble(timed -> timed.alignment().score()))
          .orElseThrow();
    }

    /** A forced alignment, which needs nothing that is learned. */
    Timed align() {
      return align(Habits.UNTRAINED, FORCED);
    }

    /** The true timing where it is known, and else the best. */
    Alignment reference(Habits habits, Weights weights) {
      return timing.isEmpty()
          ? align(habits, weights).alignment()
          : Alignment.of(candidates.get(0).evidence(habits), weights, timing);
    }

    Place cropped() {
      List<Candidate> cropped = candidates.stream().map(Candidate::cropped).toList();
      FrameSpan window = candidates.get(0).window();
      int shift = cropped.get(0).window().start() - window.start();
      boolean fits =
          timing.stream()
              .allMatch(span -> span.length() > 0 && span.overlap(window) == span.length());
      return new Place(
          cropped, fits ? timing.stream().map(span -> span.shift(shift)).toList() : List.of());
    }

    Place heardBy(UnaryOperator<Speech> hearing) {
      return new Place(
          candidates.stream().map(c -> c.in(hearing.apply(c.speech()))).toList(), timing);
    }
  }

  record Timed(Candidate candidate, Alignment alignment) {}

  private record Judged(Place place, double score) {}

  final List<Place> right;

  /** The hardest first. */
  final List<Place> wrong;

  final int occurrences;

  Examples(List<Place> right, List<Place> wrong, int occurrences) {
    this.right = right;
    this.wrong = wrong;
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
            .limit(MOST_WRONG)
            .map(judged -> judged.place().cropped())
            .toList();
    return new Examples(right.stream().map(Place::cropped).toList(), hardest, occurrences);
  }

  /** The same places, but no more than so many wrong ones, with other confidences. */
  Examples heardBy(UnaryOperator<Speech> hearing, int mostWrong) {
    return new Examples(
        right.stream().map(place -> place.heardBy(hearing)).toList(),
        wrong.stream().limit(mostWrong).map(place -> place.heardBy(hearing)).toList(),
        occurrences);
  }
}
