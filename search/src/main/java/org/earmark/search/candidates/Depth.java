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

  /**
   * The word loop ranks nearly as the spotter does, so half the spans will do, but at least these.
   */
  private static final int MIN_LOOP_SPANS = 80;

  /** More than any index has, and far enough from overflow. */
  private static final int MAX = 1 << 27;

  public static Depth of(int spans) {
    return new Depth(spans, 1, false);
  }

  /** As deep a search, for spans that are ranked against the word loop. */
  public Depth withWordLoop() {
    return new Depth(Math.max(spans / 2, MIN_LOOP_SPANS), factor, true);
  }

  /** As deep a search, for speech that the loop's English words say little about. */
  public Depth withoutWordLoop() {
    return byWordLoop ? new Depth(Math.min(2 * spans, MAX), factor, false) : this;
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
