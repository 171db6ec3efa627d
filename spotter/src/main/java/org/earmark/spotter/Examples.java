package org.earmark.spotter;

import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** One keyword's right and wrong places, to learn from. */
public final class Examples {
  /** Easier places neither teach anything nor sway the calibration. */
  private static final int MOST_WRONG = 40;

  private static final Durations UNTRAINED = new Durations(Map.of());

  /** The candidates at one place in a recording: one for each pronunciation that matched there. */
  record Place(List<Candidate> candidates) {
    /** The best alignment of any of them. A match always has room for its keyword. */
    Timed align(Durations durations, double[] weights) {
      return candidates.stream()
          .map(candidate -> new Timed(candidate, candidate.align(durations, weights).orElseThrow()))
          .max(Comparator.comparingDouble(timed -> timed.alignment().score()))
          .orElseThrow();
    }

    /** A forced alignment, which needs nothing that is learned. */
    Timed align() {
      return align(UNTRAINED, Feature.forcedAlignment());
    }
  }

  record Timed(Candidate candidate, Alignment alignment) {}

  private record Judged(Place place, double score) {}

  final List<Place> right;
  final List<Place> wrong;
  final int occurrences;

  Examples(List<Place> right, List<Place> wrong, int occurrences) {
    this.right = right;
    this.wrong = wrong;
    this.occurrences = occurrences;
  }

  /**
   * Keeps the right places and the hardest wrong ones. Each place is a list of candidates.
   *
   * <p>Forced alignment says which are hardest. If the fast pass did, only right places could have
   * a poor match, and training would learn that a poor match is a good sign.
   *
   * @param occurrences how often the keyword was said, the times that the fast pass missed included
   */
  public static Examples of(
      List<List<Candidate>> right, List<List<Candidate>> wrong, int occurrences) {
    List<Place> hardest =
        wrong.parallelStream()
            .map(Place::new)
            .map(place -> new Judged(place, place.align().alignment().score()))
            .sorted(Comparator.comparingDouble(Judged::score).reversed())
            .limit(MOST_WRONG)
            .map(judged -> cropped(judged.place().candidates()))
            .toList();
    return new Examples(right.stream().map(Examples::cropped).toList(), hardest, occurrences);
  }

  private static Place cropped(List<Candidate> candidates) {
    return new Place(candidates.stream().map(Candidate::cropped).toList());
  }
}
