package org.earmark.webapp.routes;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.metadata.SidecarFinder;
import org.earmark.indexer.queue.FirstPassQueue;
import org.earmark.indexer.queue.IndexQueue;
import org.earmark.search.export.FileNames;

/** Stores the files that are dropped on the page, and queues their indexing. */
public final class Uploads {
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** The folder, inside that of the uploads, for files that are no longer to be indexed. */
  static final String REMOVED = ".removed";

  private final Path folder;
  private final Indexer indexer;
  private final IndexQueue queue;

  /** The files whose own pass has not begun. */
  private final Set<Path> waiting = ConcurrentHashMap.newKeySet();

  public Uploads(Path folder, Indexer indexer, IndexQueue queue) {
    this.folder = folder;
    this.indexer = indexer;
    this.queue = queue;
  }

  /** Queues what an earlier server may have stored and not indexed. */
  public void resume() {
    if (Files.isDirectory(folder)) {
      queue.firstPasses().submit("Earlier uploads", this::indexAll);
    }
  }

  /**
   * If a file is an upload, moves it to where no later pass finds it. It may be the only copy, so
   * it is not deleted.
   */
  synchronized boolean setAside(Path file) throws IOException {
    if (!Files.isDirectory(folder)
        || !Files.isRegularFile(file)
        || !folder.toRealPath().equals(file.toRealPath().getParent())) {
      return false;
    }
    Path removed = Files.createDirectories(folder.resolve(REMOVED));
    Files.move(
        file,
        removed.resolve(
            FileNames.free(
                String.valueOf(file.getFileName()), name -> Files.exists(removed.resolve(name)))));
    return true;
  }

  /** Returns the name under which the file is stored. It never replaces another. */
  String add(String name, Content content) throws IOException {
    Path partial = Files.createTempFile(Files.createDirectories(folder), ".", ".partial");
    try {
      try (OutputStream out = Files.newOutputStream(partial)) {
        content.writeTo(out);
      }
      String stored = store(partial, name);
      enqueue(stored);
      return stored;
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private synchronized String store(Path partial, String name) throws IOException {
    String free = FileNames.free(name, candidate -> Files.exists(folder.resolve(candidate)));
    waiting.add(folder.resolve(free));
    Files.move(partial, folder.resolve(free));
    return free;
  }

  private void enqueue(String name) {
    Path file = folder.resolve(name);
    queue
        .firstPasses()
        .submit(
            name,
            new FirstPassQueue.FirstPass() {
              @Override
              public void run(IndexListener listener) throws IOException {
                waiting.remove(file);
                indexAll(listener);
              }

              @Override
              public void cancel() throws IOException {
                setAside(file);
                waiting.remove(file);
              }
            });
  }

  /** Unchanged files cost nothing, so each pass also picks up what an earlier one could not. */
  private void indexAll(IndexListener listener) throws IOException {
    List<Path> files;
    try (Stream<Path> listing = Files.list(folder)) {
      files =
          listing
              .filter(
                  file -> !file.getFileName().toString().matches("(?is)\\..*|.*\\.(vtt|srt|sbv)"))
              .toList();
    }
    // A file that is named and is not audio is listed as failed, so a recording's text is left out.
    var finder = new SidecarFinder();
    Set<String> texts = new HashSet<>();
    for (Path file : files) {
      finder.beside(file).forEach(match -> texts.add(match.file().getFileName().toString()));
    }
    indexer.index(
        files.stream()
            .filter(
                file -> !waiting.contains(file) && !texts.contains(file.getFileName().toString()))
            .toList(),
        Runtime.getRuntime().availableProcessors(),
        listener);
  }
}
