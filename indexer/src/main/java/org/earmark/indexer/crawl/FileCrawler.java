package org.earmark.indexer.crawl;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.earmark.indexer.Causes;
import org.earmark.indexer.Recording;
import org.jspecify.annotations.Nullable;

/** Lists the files under the given paths. A file is listed once, however many links lead to it. */
public final class FileCrawler {

  /**
   * A file that may be a recording.
   *
   * @param path the path at which it was found
   * @param uri its real location, with links resolved
   * @param depth how many trailing elements of the path lie below the given folder
   * @param expectsAudio whether it was named explicitly or has an audio file extension. If so, it
   *     is an error for it not to be audio
   * @param fault why it cannot be opened, if the listing showed that. It may then be a folder
   */
  public record Entry(
      Path path,
      String uri,
      int depth,
      Recording.Stamp stamp,
      boolean expectsAudio,
      Optional<String> fault) {
    /**
     * Returns the path relative to the given folder, prefixed with as many parent folders as it
     * takes to make it unique.
     */
    public String uniqueName(Set<String> taken) {
      Path full = path.toAbsolutePath().normalize();
      int parts = full.getNameCount();
      for (int first = Math.max(parts - depth, 0); first >= 0; first--) {
        String name =
            full.subpath(first, parts).toString().replace(full.getFileSystem().getSeparator(), "/");
        if (!taken.contains(name)) {
          return name;
        }
      }
      return uri;
    }
  }

  private static final Recording.Stamp NO_STAMP = new Recording.Stamp(0, 0);

  private final Optional<Path> indexFolder;
  private final BiConsumer<Path, IOException> failures;
  private final Map<String, Entry> entries = new HashMap<>();
  private final Set<Path> visited = new HashSet<>();

  private FileCrawler(Optional<Path> indexFolder, BiConsumer<Path, IOException> failures) {
    this.indexFolder = indexFolder;
    this.failures = failures;
  }

  /**
   * Returns the files sorted by path, without the {@link Exclusions} and the index's own folder.
   *
   * @param failures takes the roots that cannot be read. Anything below them becomes an entry
   */
  public static List<Entry> of(
      List<Path> roots, Optional<Path> indexFolder, BiConsumer<Path, IOException> failures)
      throws IOException {
    var crawler =
        new FileCrawler(
            indexFolder.isEmpty() ? indexFolder : Optional.of(indexFolder.get().toRealPath()),
            failures);
    for (Path root : roots) {
      Files.walkFileTree(
          root,
          EnumSet.of(FileVisitOption.FOLLOW_LINKS),
          Integer.MAX_VALUE,
          crawler.new Walk(root));
    }
    List<Entry> found = new ArrayList<>(crawler.entries.values());
    found.sort(Comparator.comparing(Entry::path));
    return found;
  }

  private final class Walk extends SimpleFileVisitor<Path> {
    private final Path root;

    Walk(Path root) {
      this.root = root;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes)
        throws IOException {
      Path real = folder.toRealPath();
      boolean skip =
          isExcluded(folder) || indexFolder.equals(Optional.of(real)) || !visited.add(real);
      return skip ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      if (isExcluded(file)) {
        return FileVisitResult.CONTINUE;
      }
      boolean expectsAudio = file.equals(root) || RecordingSuffixes.isRecording(file);
      try {
        if (attributes.isRegularFile()) {
          add(
              file,
              file.toRealPath(),
              Recording.Stamp.of(attributes),
              expectsAudio,
              Optional.empty());
        } else if (attributes.isSymbolicLink()
            && (expectsAudio || RecordingSuffixes.isOpen(file))) {
          throw new NoSuchFileException(file.toString());
        } else if (expectsAudio) {
          // Reading a pipe or a device might never end.
          throw new IOException("not a regular file");
        }
      } catch (IOException e) {
        fail(file, e);
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException cause) {
      if (!(cause instanceof FileSystemLoopException) && !isExcluded(file)) {
        fail(file, cause);
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException cause) {
      return cause == null ? FileVisitResult.CONTINUE : visitFileFailed(folder, cause);
    }

    private void fail(Path path, IOException cause) {
      Path folder = path.getParent();
      if (path.equals(root) || folder == null) {
        failures.accept(path, cause);
        return;
      }
      try {
        Path real = folder.toRealPath().resolve(path.getFileName());
        add(path, real, NO_STAMP, true, Optional.of(Causes.of(cause)));
      } catch (IOException e) {
        failures.accept(path, cause);
      }
    }

    private void add(
        Path path, Path real, Recording.Stamp stamp, boolean expectsAudio, Optional<String> fault) {
      String uri = real.toUri().toString();
      int depth = path.equals(root) ? 1 : root.relativize(path).getNameCount();
      entries.putIfAbsent(uri, new Entry(path, uri, depth, stamp, expectsAudio, fault));
    }

    private boolean isExcluded(Path path) {
      String name = String.valueOf(path.getFileName());
      return !path.equals(root) && (Exclusions.isHidden(name) || Exclusions.isSystemFolder(name));
    }
  }
}
