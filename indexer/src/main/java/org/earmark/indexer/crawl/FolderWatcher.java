package org.earmark.indexer.crawl;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.earmark.indexer.Causes;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;

/**
 * Follows folders by listing them again and again, which also works on network disks. A file is
 * read once two listings agree on it, so that one being copied is left until it is whole.
 */
public final class FolderWatcher {
  private static final long PAUSE_MILLIS = 2000;

  /** A large archive is listed less often, so that listing takes this share of the time at most. */
  private static final int PAUSES_PER_LISTING = 10;

  /** Lists the files under the folders. */
  public interface Lister {
    List<FileCrawler.Entry> list() throws IOException;
  }

  /** Indexes the files that are ready, but for those that were tried before. */
  public interface Pass {
    Indexer.Summary index(Predicate<FileCrawler.Entry> ready, Predicate<FileCrawler.Entry> tried)
        throws IOException;
  }

  private final Lister lister;
  private final Pass pass;
  private final List<Path> paths;
  private final IndexListener listener;

  private Set<FileCrawler.Entry> listed = Set.of();
  private Set<FileCrawler.Entry> handled = Set.of();
  private String lastProblem = "";

  public FolderWatcher(List<Path> paths, Lister lister, Pass pass, IndexListener listener) {
    this.paths = paths;
    this.lister = lister;
    this.pass = pass;
    this.listener = listener;
  }

  public void run() throws InterruptedException {
    while (true) {
      Thread.sleep(Math.max(PAUSE_MILLIS, PAUSES_PER_LISTING * step()));
    }
  }

  /** Lists once, indexes what has settled, and returns the milliseconds that listing took. */
  public long step() {
    long began = System.nanoTime();
    long millis = 0;
    try {
      Set<FileCrawler.Entry> settled = new HashSet<>(listed);
      listed = new HashSet<>(lister.list());
      millis = (System.nanoTime() - began) / 1_000_000;
      settled.retainAll(listed);
      if (!settled.equals(handled)) {
        listener.passEnded(pass.index(settled::contains, handled::contains));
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
