package org.earmark.search.train;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.earmark.search.text.HitEvidence;
import org.earmark.spotter.FrameSpan;

/**
 * A training query: its hits by one kind of evidence, and where it was said.
 *
 * @param frames the length of the speech that was searched
 * @param ignored places of similar words, where a hit counts neither way
 */
record LanguageQuery(
    String language,
    String keyword,
    HitEvidence.Kind kind,
    long frames,
    List<Example> hits,
    List<Place> said,
    List<Place> ignored) {
  /** A hit is right this far outside an occurrence. */
  private static final int TOLERANCE_FRAMES = 25;

  /** A span of a recording, which is named as a set names it. */
  record Place(String recording, FrameSpan span) {
    boolean holds(Place hit, int slack) {
      int middle = hit.span.middle();
      return recording.equals(hit.recording)
          && middle >= span.start() - slack
          && middle <= span.end() + slack;
    }
  }

  /** A hit's features, and a rough score that owes nothing to fitted weights. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Example(Place place, double[] features, double rough) {}

  /** A hit that counts. */
  record Judged(Example hit, double confidence, boolean right) {}

  /** The same query in an archive without the places where it was said. */
  LanguageQuery unsaid() {
    return new LanguageQuery(
        language,
        keyword,
        kind,
        frames,
        hits.stream()
            .filter(
                hit -> said.stream().noneMatch(place -> place.holds(hit.place, TOLERANCE_FRAMES)))
            .toList(),
        List.of(),
        ignored);
  }

  /**
   * The hits, best first. The best in an occurrence is right, since an occurrence may be a whole
   * sentence.
   */
  List<Judged> judge(ToDoubleFunction<Example> confidence) {
    List<Place> open = new ArrayList<>(said);
    List<Judged> judged = new ArrayList<>();
    for (Example hit :
        hits.stream().sorted(Comparator.comparingDouble(confidence).reversed()).toList()) {
      boolean right =
          open.stream()
              .filter(place -> place.holds(hit.place, TOLERANCE_FRAMES))
              .findFirst()
              .map(open::remove)
              .orElse(false);
      if (right || ignored.stream().noneMatch(place -> place.holds(hit.place, 0))) {
        judged.add(new Judged(hit, confidence.applyAsDouble(hit), right));
      }
    }
    return judged;
  }
}
