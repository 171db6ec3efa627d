package org.earmark.indexer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Follows folders by listing them again and again, which also works on network disks. A file is
 * read once two listings agree on it, so that one being copied is left until it is whole.
 */
final class Watch {
  private static final long PAUSE_MILLIS = 2000;

  /** A large archive is listed less often, so that listing takes this share of the time at most. */
  private static final int PAUSES_A_LISTING = 10;

  private final Indexer indexer;

  private final List<Path> paths;
  private final int threads;
  private final IndexListener listener;

  private Set<Inventory.Entry> listed = Set.of();
  private Set<Inventory.Entry> handled = Set.of();
  private String lastProblem = "";

  Watch(Indexer indexer, List<Path> paths, int threads, IndexListener listener) {
    this.indexer = indexer;

    this.paths = paths;
    this.threads = threads;
    this.listener = listener;
  }

  void run() throws InterruptedException {
    while (true) {
      Thread.sleep(Math.max(PAUSE_MILLIS, PAUSES_A_LISTING * step()));
    }
  }

  /** Lists once, indexes what has settled, and returns the milliseconds that listing took. */
  long step() {
    long began = System.nanoTime();
    long millis = 0;
    try {
      Set<Inventory.Entry> settled = new HashSet<>(listed);
      listed = new HashSet<>(indexer.list(paths, (file, cause) -> {}));
      millis = (System.nanoTime() - began) / 1_000_000;
      settled.retainAll(listed);
      if (!settled.equals(handled)) {
        listener.passEnded(
            indexer.index(paths, threads, listener, settled::contains, handled::contains));
        handled = settled;
      }
      lastProblem = "";
    } catch (IOException e) {
      // Another writer or a full disk may pass, so the next listing tries again.
      if (!Causes.withFile(e).equals(lastProblem)) {
        lastProblem = Causes.withFile(e);
        listener.warning(paths.isEmpty() ? Path.of("") : paths.get(0), lastProblem);
      }
    }
    return millis;
  }
}
