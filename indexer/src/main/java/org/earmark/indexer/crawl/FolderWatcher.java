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
 * Watches folders by polling, which also works on network disks. A file is indexed only when two
 * consecutive listings agree on it, so a file that is still being copied is not read.
 */
public final class FolderWatcher {
  private static final long PAUSE_MILLIS = 2000;

  /**
   * The pause is at least this many times as long as a listing took, which bounds the share of time
   * spent on listing a large archive.
   */
  private static final int PAUSES_PER_LISTING = 10;

  /** Lists the files under the folders. */
  public interface Lister {
    List<FileCrawler.Entry> list() throws IOException;
  }

  /** Indexes the files that are ready, except those that were already tried. */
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

  /**
   * Polls once, indexes the files that have stopped changing, and returns the milliseconds that the
   * listing took.
   */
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
      // A held write lock or a full disk may be temporary, so the next poll retries.
      if (!Causes.withFile(e).equals(lastProblem)) {
        lastProblem = Causes.withFile(e);
        listener.warning(paths.isEmpty() ? Path.of("") : paths.get(0), lastProblem);
      }
    }
    return millis;
  }
}
