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

/** Stores uploaded files, and indexes them on a background thread. */
public final class Uploads implements AutoCloseable {
  /**
   * The progress of background indexing.
   *
   * @param problem the error that stopped the last attempt, or empty if there was none
   */
  record Progress(int waiting, double fraction, String problem) {}

  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path folder;
  private final Indexer indexer;
  private final ExecutorService background = Executors.newSingleThreadExecutor();
  private final AtomicInteger waiting = new AtomicInteger();
  private volatile double fraction;
  private volatile String problem = "";

  public Uploads(Path folder, Indexer indexer) {
    this.folder = folder;
    this.indexer = indexer;
    if (Files.isDirectory(folder)) {
      // Index the folder now, since the server may have stopped between storing a file and indexing
      // it.
      waiting.incrementAndGet();
      background.execute(this::indexAll);
    }
  }

  /** Stores a file and returns the name that it got. An existing file is never overwritten. */
  String add(String name, Content content) throws IOException {
    Path partial = Files.createTempFile(Files.createDirectories(folder), ".", ".partial");
    try {
      try (OutputStream out = Files.newOutputStream(partial)) {
        content.writeTo(out);
      }
      String storedName = store(partial, name);
      waiting.incrementAndGet();
      background.execute(this::indexAll);
      return storedName;
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  Progress progress() {
    return new Progress(waiting.get(), fraction, problem);
  }

  private synchronized String store(Path partial, String name) throws IOException {
    String free = FileNames.free(name, candidate -> Files.exists(folder.resolve(candidate)));
    Files.move(partial, folder.resolve(free));
    return free;
  }

  /**
   * Indexes the whole uploads folder. The indexer skips unchanged files, so this is cheap, and it
   * picks up any file that an earlier run missed.
   */
  private void indexAll() {
    int taken = waiting.get();
    if (taken == 0) {
      return;
    }
    fraction = 0;
    try (Stream<Path> listing = Files.list(folder)) {
      // Pass the files rather than their folder, so that a file that is not audio is listed as
      // failed instead of being skipped.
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
              fraction = doneBytes / (double) Math.max(totalBytes, 1);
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
