package org.earmark.search.candidates;

/**
 * How much the stages of a search keep. A search that finds right hits down to the last of its
 * spans is repeated at a greater depth.
 *
 * @param firstSpans the spans of the first search, if they are ranked by their average confidence
 * @param repeats how often the search has been made deeper
 * @param byWordLoop whether the spans are ranked against the word loop, and not by their average
 *     confidence
 */
public record Depth(int firstSpans, int repeats, boolean byWordLoop) {
  private static final int GROWTH = 4;
  private static final int CANDIDATE_GROWTH = 2;

  /**
   * The word loop ranks nearly as the spotter does, so half the spans will do, but at least these.
   */
  private static final int MIN_LOOP_SPANS = 80;

  /** More than any index has, and far enough from overflow. */
  private static final int MAX = 1 << 27;

  public static Depth of(int spans) {
    return new Depth(spans, 0, false);
  }

  /** As deep a search, for spans that are ranked against the word loop. */
  public Depth withWordLoop() {
    return new Depth(firstSpans, repeats, true);
  }

  /** As deep a search, for text, or for speech that the loop's English words say little about. */
  public Depth withoutWordLoop() {
    return new Depth(firstSpans, repeats, false);
  }

  public Depth deeper() {
    return new Depth(firstSpans, repeats + 1, byWordLoop);
  }

  /** How many spans are reranked for a likely pronunciation. */
  public int spans() {
    return grown(byWordLoop ? Math.max(firstSpans / 2, MIN_LOOP_SPANS) : firstSpans, GROWTH);
  }

  /** How many times as many candidates are kept as at first. */
  public int factor() {
    return grown(1, CANDIDATE_GROWTH);
  }

  /** The spans to keep for a pattern: fewer for an unlikely pronunciation, and more for several. */
  public int spansFor(PronunciationPattern pattern) {
    return (int) Math.ceil(spans() * pattern.spanBudget());
  }

  private int grown(int first, int growth) {
    return (int) Math.min(first * Math.pow(growth, repeats), MAX);
  }
}
