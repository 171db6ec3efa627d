package org.earmark.webapp.routes;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.queue.IndexQueue;
import org.earmark.search.export.FileNames;

/** Stores the files that are dropped on the page, and queues their indexing. */
public final class Uploads {
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path folder;
  private final Indexer indexer;
  private final IndexQueue queue;

  /** Whether a file has come that no pass has begun on. */
  private final AtomicBoolean changed = new AtomicBoolean();

  public Uploads(Path folder, Indexer indexer, IndexQueue queue) {
    this.folder = folder;
    this.indexer = indexer;
    this.queue = queue;
    if (Files.isDirectory(folder)) {
      // The server may have stopped between storing a file and indexing it.
      enqueue();
    }
  }

  /** Returns the name under which the file is stored. It never replaces another. */
  String add(String name, Content content) throws IOException {
    Path partial = Files.createTempFile(Files.createDirectories(folder), ".", ".partial");
    try {
      try (OutputStream out = Files.newOutputStream(partial)) {
        content.writeTo(out);
      }
      String stored = store(partial, name);
      enqueue();
      return stored;
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private synchronized String store(Path partial, String name) throws IOException {
    String free = FileNames.free(name, candidate -> Files.exists(folder.resolve(candidate)));
    Files.move(partial, folder.resolve(free));
    return free;
  }

  private void enqueue() {
    changed.set(true);
    queue.submit(this::indexAll);
  }

  /** Unchanged files cost nothing, so each pass also picks up what an earlier one could not. */
  private void indexAll(IndexListener listener) throws IOException {
    if (!changed.getAndSet(false)) {
      return;
    }
    try (Stream<Path> listing = Files.list(folder)) {
      // A file that is named and is not audio is listed as failed. A recording's text is left out
      // here.
      List<Path> files =
          listing
              .filter(f -> !f.getFileName().toString().matches("(?is)\\..*|.*\\.(vtt|srt)"))
              .toList();
      indexer.index(
          files.stream().filter(file -> !isTranscript(file, files)).toList(),
          Runtime.getRuntime().availableProcessors(),
          listener);
    } catch (IOException e) {
      changed.set(true);
      throw e;
    }
  }

  private static boolean isTranscript(Path file, List<Path> all) {
    String name = file.getFileName().toString();
    String stem = name.replaceFirst("(?i)\\.(json|txt)$", "");
    return !stem.equals(name)
        && all.stream()
            .map(other -> other.getFileName().toString())
            .anyMatch(
                other ->
                    !other.equals(name)
                        && (other.equals(stem)
                            || other.replaceFirst("\\.[^.]*$", "").equals(stem)));
  }
}
