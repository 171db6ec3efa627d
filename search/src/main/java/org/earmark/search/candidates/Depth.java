package org.earmark.search.candidates;

/**
 * How much the stages of a search keep. A search that finds right hits down to the last of its
 * spans is repeated at a greater depth.
 *
 * @param spans how many spans are reranked for a likely pronunciation
 * @param factor how many times as many candidates are kept as at first
 * @param byWordLoop whether the spans are ranked against the word loop, and not by their average
 *     confidence
 */
public record Depth(int spans, int factor, boolean byWordLoop) {
  private static final int GROWTH = 4;
  private static final int CANDIDATE_GROWTH = 2;

  /** More than any index has, and far enough from overflow. */
  private static final int MAX = 1 << 27;

  public static Depth of(int spans) {
    return new Depth(spans, 1, false);
  }

  public static Depth ofLoopSpans(int spans) {
    return new Depth(spans, 1, true);
  }

  public Depth deeper() {
    return new Depth(
        Math.min(GROWTH * spans, MAX), Math.min(CANDIDATE_GROWTH * factor, MAX), byWordLoop);
  }

  /** The spans to keep for a pattern: fewer for an unlikely pronunciation, and more for several. */
  public int spansFor(PronunciationPattern pattern) {
    return (int) Math.ceil(spans * pattern.spanBudget());
  }
}
