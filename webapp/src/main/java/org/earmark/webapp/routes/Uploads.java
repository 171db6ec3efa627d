package org.earmark.webapp.routes;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.earmark.indexer.Causes;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.search.export.FileNames;

/** Keeps the files that are dropped on the page, and indexes them in the background. */
public final class Uploads implements AutoCloseable {
  /**
   * How indexing goes.
   *
   * @param problem why the last attempt stopped, or nothing
   */
  record Progress(int waiting, double share, String problem) {}

  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path folder;
  private final Indexer indexer;
  private final ExecutorService background = Executors.newSingleThreadExecutor();
  private final AtomicInteger waiting = new AtomicInteger();
  private volatile double share;
  private volatile String problem = "";

  public Uploads(Path folder, Indexer indexer) {
    this.folder = folder;
    this.indexer = indexer;
    if (Files.isDirectory(folder)) {
      // The server may have stopped between keeping a file and indexing it.
      waiting.incrementAndGet();
      background.execute(this::indexAll);
    }
  }

  /** Returns the name under which the file is kept. It never replaces another. */
  String add(String name, Content content) throws IOException {
    Path partial = Files.createTempFile(Files.createDirectories(folder), ".", ".partial");
    try {
      try (OutputStream out = Files.newOutputStream(partial)) {
        content.writeTo(out);
      }
      String kept = keep(partial, name);
      waiting.incrementAndGet();
      background.execute(this::indexAll);
      return kept;
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  Progress progress() {
    return new Progress(waiting.get(), share, problem);
  }

  private synchronized String keep(Path partial, String name) throws IOException {
    String free = FileNames.free(name, candidate -> Files.exists(folder.resolve(candidate)));
    Files.move(partial, folder.resolve(free));
    return free;
  }

  /** Unchanged files cost nothing, so each run also picks up what an earlier one could not. */
  private void indexAll() {
    int taken = waiting.get();
    if (taken == 0) {
      return;
    }
    share = 0;
    try (Stream<Path> listing = Files.list(folder)) {
      // Named one by one, a file that is not audio is listed as failed, and not passed over.
      List<Path> files =
          listing
              .filter(f -> !f.getFileName().toString().matches("(?is)\\..*|.*\\.(vtt|srt)"))
              .toList();
      indexer.index(
          files,
          Runtime.getRuntime().availableProcessors(),
          new IndexListener() {
            @Override
            public void progress(long doneBytes, long totalBytes) {
              share = doneBytes / (double) Math.max(totalBytes, 1);
            }
          });
      problem = "";
    } catch (IOException e) {
      problem = Causes.withFile(e);
    } finally {
      waiting.addAndGet(-taken);
    }
  }

  @Override
  public void close() {
    background.shutdownNow();
  }
}
