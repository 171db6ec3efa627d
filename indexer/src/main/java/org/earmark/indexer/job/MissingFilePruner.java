package org.earmark.indexer.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Recording;
import org.earmark.indexer.crawl.FileCrawler;
import org.earmark.indexer.store.RecordingWriter;

/**
 * Removes recordings whose files were deleted. A missing or empty folder is skipped, because it may
 * be an unmounted disk.
 */
public final class MissingFilePruner {
  private MissingFilePruner() {}

  public static void prune(
      List<Path> roots,
      List<FileCrawler.Entry> found,
      RecordingWriter writer,
      IndexingCounts counts)
      throws IOException {
    List<Path> folders = new ArrayList<>();
    for (Path root : roots) {
      if (Files.isDirectory(root)
          && found.stream()
              .anyMatch(entry -> entry.fault().isEmpty() && entry.path().startsWith(root))) {
        folders.add(root.toRealPath());
      } else if (Files.isDirectory(root)) {
        counts.warn(
            root,
            "it is empty, as an unmounted disk would be, so nothing is pruned. Use earmark remove");
      }
    }
    for (Recording recording : writer.recordings()) {
      if (isMissing(recording.path(), folders)) {
        writer.remove(recording);
        counts.pruned();
      }
    }
    for (Catalogue.Failure failure : writer.failures()) {
      if (isMissing(failure.path(), folders) && !Files.isSymbolicLink(failure.path())) {
        writer.remove(failure);
      }
    }
  }

  /** Whether the file is known not to exist. A file in an unreadable folder is not. */
  private static boolean isMissing(Path file, List<Path> folders) {
    return folders.stream().anyMatch(file::startsWith) && Files.notExists(file);
  }
}
