package org.earmark.indexer.store;

import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.util.NamedThreadFactory;

/** The executor of every searcher that Earmark opens. */
public final class SearchThreads {
  private static final int IDLE_SECONDS = 60;

  /** One thread for each core. They end when idle, and never keep the process alive. */
  public static final Executor SHARED = pool(Runtime.getRuntime().availableProcessors());

  private SearchThreads() {}

  private static Executor pool(int threads) {
    var named = new NamedThreadFactory("earmark-search");
    var pool =
        new ThreadPoolExecutor(
            threads,
            threads,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            task -> {
              Thread thread = named.newThread(task);
              thread.setDaemon(true);
              return thread;
            });
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }
}
