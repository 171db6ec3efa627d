package org.earmark.indexer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.store.NoLockFactory;
import org.earmark.indexer.annotation.Annotations;
import org.earmark.indexer.store.IndexFolder;
import org.earmark.indexer.store.LuceneStore;
import org.earmark.indexer.store.RecordingWriter;

/**
 * Index maintenance: removes recordings, updates moved paths and checks integrity, without reading
 * any audio. Each change is atomic.
 */
public final class Upkeep {
  private final Path folder;

  public Upkeep(Path folder) {
    this.folder = folder;
  }

  /**
   * Removes recordings from the index, and leaves their files. Each is given by its name or path,
   * or by a folder that its name or path starts with. If one matches nothing, nothing is removed.
   *
   * @return the names of the recordings and the failed files that were removed
   */
  public List<String> remove(List<String> wanted) throws IOException {
    Set<String> removed = new LinkedHashSet<>();
    LuceneStore store = LuceneStore.open(IndexFolder.existing(folder), folder);
    try (var writer = new RecordingWriter(store, folder.toString(), Duration.ZERO)) {
      for (String one : wanted) {
        Path location = real(Path.of(one));
        List<Recording> recordings =
            writer.recordings().stream()
                .filter(r -> matches(one, location, r.name(), r.path()))
                .toList();
        List<Catalogue.Failure> failures =
            writer.failures().stream()
                .filter(f -> matches(one, location, f.name(), f.path()))
                .toList();
        if (recordings.isEmpty() && failures.isEmpty()) {
          throw new IOException(
              "no recording is called '" + one + "' or lies there, so nothing was removed");
        }
        for (Recording recording : recordings) {
          writer.remove(recording);
          removed.add(recording.name());
        }
        for (Catalogue.Failure failure : failures) {
          writer.remove(failure);
          removed.add(failure.name());
        }
      }
      writer.commit();
      store.purge();
      writer.commit();
    }
    return List.copyOf(removed);
  }

  /**
   * Updates the paths of recordings that were moved from one folder to another. They keep their
   * ids, names and metadata. If any file is missing at its new path, nothing changes.
   *
   * @return how many were moved
   */
  public int move(Path from, Path to) throws IOException {
    Path old = real(from);
    try (RecordingWriter writer = writer()) {
      List<Recording> moving =
          writer.recordings().stream().filter(r -> r.path().startsWith(old)).toList();
      if (moving.isEmpty()) {
        throw new IOException("no recording was indexed under " + old);
      }
      Set<Path> taken = new HashSet<>();
      writer.recordings().stream()
          .map(Recording::path)
          .filter(path -> !path.startsWith(old))
          .forEach(taken::add);
      for (Recording recording : moving) {
        Path file = to.resolve(old.relativize(recording.path()));
        if (!Files.isRegularFile(file) || !taken.add(file.toRealPath())) {
          String problem = Files.isRegularFile(file) ? " is indexed already" : " is missing";
          throw new IOException(
              file + problem + ", so nothing was moved. Remove " + recording.name() + " first");
        }
        writer.updateMetadata(recording.movedTo(file.toRealPath()));
      }
      for (Catalogue.Failure failure : writer.failures()) {
        if (failure.path().startsWith(old)) {
          writer.remove(failure);
        }
      }
      writer.commit();
      return moving.size();
    }
  }

  /**
   * Runs Lucene's CheckIndex and looks for missing or changed files. Returns the problems found.
   */
  public List<String> check() throws IOException {
    List<String> problems = new ArrayList<>(Annotations.in(folder).problems());
    try (Directory directory = IndexFolder.existing(folder);
        // Checking only reads, so it takes no write lock and does not block an indexer.
        Lock none = NoLockFactory.INSTANCE.obtainLock(directory, "");
        var checker = new CheckIndex(directory, none)) {
      CheckIndex.Status status = checker.checkIndex();
      if (!status.clean) {
        return List.of("the index is damaged; index the recordings into a new folder");
      }
    }
    try (var index = SpeechIndex.open(folder);
        Snapshot snapshot = index.snapshot()) {
      for (Recording recording : snapshot.catalogue().recordings()) {
        if (!Files.isRegularFile(recording.path())) {
          problems.add(recording.path() + " is missing");
        } else if (!recording
            .source()
            .stamp()
            .equals(
                Recording.Stamp.of(
                    Files.readAttributes(recording.path(), BasicFileAttributes.class)))) {
          problems.add(recording.path() + " has changed since it was indexed");
        }
      }
    }
    return problems;
  }

  private RecordingWriter writer() throws IOException {
    return RecordingWriter.open(IndexFolder.existing(folder), folder, Duration.ZERO);
  }

  /**
   * Whether an argument selects a file. An empty argument, as from an unset shell variable, selects
   * nothing instead of the working directory.
   */
  private static boolean matches(String wanted, Path location, String name, Path path) {
    return !wanted.isEmpty()
        && (name.equals(wanted)
            || name.startsWith(wanted.replaceFirst("/*$", "/"))
            || path.startsWith(location));
  }

  /** Returns the absolute path, with links resolved in the part of it that still exists. */
  private static Path real(Path path) throws IOException {
    Path full = path.toAbsolutePath().normalize();
    Path parent = full.getParent();
    return Files.exists(full)
        ? full.toRealPath()
        : parent == null ? full : real(parent).resolve(full.getFileName());
  }
}
