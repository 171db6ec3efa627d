package org.earmark.search.candidates;

import java.time.Duration;

/** One search's time budget, from the moment that this is made. Thread-safe. */
public final class Deadline {
  /** The fraction of the budget for the fast pass. The rest is kept for reranking its spans. */
  private static final double SCANNING_SHARE = 0.7;

  private final long began = System.nanoTime();
  private final double budgetNanos;
  private volatile boolean cutShort;

  public Deadline(Duration budget) {
    budgetNanos = 1e9 * budget.toSeconds() + budget.toNanosPart();
  }

  boolean allowsScanning() {
    return allows(SCANNING_SHARE);
  }

  public boolean allowsReranking() {
    return allows(1);
  }

  /** Whether any work was skipped because time ran out. */
  public boolean cutShort() {
    return cutShort;
  }

  private boolean allows(double share) {
    boolean late = (double) (System.nanoTime() - began) > share * budgetNanos;
    if (late) {
      cutShort = true;
    }
    return !late;
  }
}
