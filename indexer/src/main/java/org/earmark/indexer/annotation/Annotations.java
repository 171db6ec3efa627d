package org.earmark.indexer.annotation;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The annotations of one index. Each call sees what any process has stored. Thread-safe. */
public final class Annotations {
  /** For a store that keeps none, such as a Solr collection. */
  public static final Annotations NONE = new Annotations(null);

  /** One for each folder, since a process may take a file lock only once. */
  private static final Cache<Path, Annotations> OPEN = Caffeine.newBuilder().softValues().build();

  /** Decides what to change. No other edit comes between what it reads and what it returns. */
  public interface Edit {
    List<Change> changes() throws IOException;
  }

  private final @Nullable Journal journal;
  private final Map<String, Annotation> byId = new LinkedHashMap<>();

  /** Marks by the key of their query, and corrections by recording. Each group is by id. */
  private final Map<String, Map<String, Annotation>> groups = new HashMap<>();

  private final Set<String> corrected = new HashSet<>();
  private Journal.Stamp loaded = Journal.Stamp.MISSING;
  private List<String> problems = List.of();

  private Annotations(@Nullable Journal journal) {
    this.journal = journal;
  }

  /** Those of the index in a folder. Nothing is read or written until it is needed. */
  public static Annotations in(Path folder) {
    return OPEN.get(
        folder.toAbsolutePath().normalize(), path -> new Annotations(new Journal(path)));
  }

  /** False for {@link #NONE}. */
  public boolean isKept() {
    return journal != null;
  }

  /** In the order in which they were made. */
  public synchronized <T extends Annotation> List<T> all(Class<T> kind) throws IOException {
    refresh();
    return only(kind, byId);
  }

  public synchronized <T extends Annotation> Optional<T> find(Class<T> kind, String id)
      throws IOException {
    refresh();
    return Optional.ofNullable(byId.get(id)).filter(kind::isInstance).map(kind::cast);
  }

  /** The marks of a query, whatever its case and its filters. */
  public synchronized List<Mark> marks(String query) throws IOException {
    refresh();
    return groups.isEmpty()
        ? List.of()
        : only(Mark.class, groups.getOrDefault(Mark.keyOf(query), Map.of()));
  }

  /** The oldest first, which is the order in which they apply. */
  public synchronized List<Correction> corrections(String recordingId) throws IOException {
    refresh();
    return only(Correction.class, groups.getOrDefault(recordingId, Map.of())).stream()
        .sorted(Comparator.comparing(Correction::modified))
        .toList();
  }

  /** The ids of the recordings that have or have had corrections. */
  public synchronized Set<String> correctedRecordings() throws IOException {
    refresh();
    return Set.copyOf(corrected);
  }

  /** A message for each line of the file that cannot be read. */
  public synchronized List<String> problems() throws IOException {
    refresh();
    return problems;
  }

  /** Stores the changes that the edit chooses, and returns them once they would survive a crash. */
  public synchronized List<Change> edit(Edit edit) throws IOException {
    if (journal == null) {
      throw new IOException("only a local index keeps marks, notes, corrections and collections");
    }
    try (Closeable unused = journal.lock()) {
      refresh();
      List<Change> changes = edit.changes();
      if (!changes.isEmpty()) {
        journal.append(changes);
        changes.forEach(this::apply);
        loaded = journal.stamp();
      }
      return changes;
    }
  }

  public void put(Annotation annotation) throws IOException {
    edit(() -> List.of(Change.put(annotation)));
  }

  private void refresh() throws IOException {
    Journal.Stamp stamp = journal == null ? loaded : journal.stamp();
    if (journal != null && !stamp.equals(loaded)) {
      byId.clear();
      groups.clear();
      loaded = new Journal.Stamp(-1, stamp.modified());
      problems = journal.read(this::apply);
      loaded = stamp;
    }
  }

  private void apply(Change change) {
    Annotation old = byId.get(change.id());
    if (old != null) {
      groupOf(old).remove(change.id());
    }
    change
        .value()
        .ifPresentOrElse(
            value -> {
              byId.put(value.id(), value);
              groupOf(value).put(value.id(), value);
              if (value instanceof Correction correction) {
                corrected.add(correction.place().recordingId());
              }
            },
            () -> byId.remove(change.id()));
  }

  private Map<String, Annotation> groupOf(Annotation annotation) {
    String key =
        annotation instanceof Mark mark
            ? Mark.keyOf(mark.query())
            : annotation instanceof Correction correction ? correction.place().recordingId() : "";
    return groups.computeIfAbsent(key, absent -> new LinkedHashMap<>());
  }

  private static <T> List<T> only(Class<T> kind, Map<String, Annotation> annotations) {
    return annotations.values().stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
