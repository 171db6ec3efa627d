package org.earmark.indexer.annotation;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.earmark.indexer.Recording;

/** Exports an index's annotations as JSON Lines, and merges such a file into an index. */
public final class AnnotationTransfer {
  /**
   * What an import did.
   *
   * @param outdated those of which the index has a later version, which it keeps
   * @param missing the names of the recordings that the index lacks. Their annotations are kept too
   * @param corrected the ids of the recordings whose corrections may have changed
   */
  public record Summary(
      int imported, int unchanged, int outdated, Set<String> missing, Set<String> corrected) {}

  private final Annotations annotations;
  private final Map<String, Recording> byId = new HashMap<>();
  private final Map<String, List<Recording>> byFileName = new HashMap<>();
  private final Set<String> missing = new TreeSet<>();
  private final Set<String> corrected = new TreeSet<>();
  private int unchanged;
  private int outdated;

  private AnnotationTransfer(Annotations annotations, List<Recording> recordings) {
    this.annotations = annotations;
    for (Recording recording : recordings) {
      byId.put(recording.id(), recording);
      byFileName
          .computeIfAbsent(fileName(recording.name()), name -> new ArrayList<>())
          .add(recording);
    }
  }

  /** One line for each annotation, without the history of changes. */
  public static String export(Annotations annotations) throws IOException {
    return annotations.all(Annotation.class).stream()
        .map(value -> AnnotationJson.line(Change.put(value)) + "\n")
        .collect(Collectors.joining());
  }

  /**
   * Reads an export, or an index's own file.
   *
   * @param name the file's, for messages
   * @throws IOException if any line is wrong
   */
  public static List<Annotation> parse(String text, String name) throws IOException {
    Map<String, Annotation> byId = new LinkedHashMap<>();
    List<String> lines = text.lines().toList();
    for (int n = 0; n < lines.size(); n++) {
      try {
        if (!lines.get(n).isBlank()) {
          Change change = AnnotationJson.parse(lines.get(n));
          byId.compute(change.id(), (id, old) -> change.value().orElse(null));
        }
      } catch (IOException e) {
        throw new IOException(
            name + ", line " + (n + 1) + ": " + e.getMessage() + ". Nothing was imported", e);
      }
    }
    return List.copyOf(byId.values());
  }

  /**
   * Adds what is new, and takes the later of two versions. It deletes no note, correction or
   * collection.
   */
  public static Summary merge(
      List<Annotation> incoming, Annotations into, List<Recording> recordings) throws IOException {
    var transfer = new AnnotationTransfer(into, recordings);
    into.edit(() -> transfer.changes(incoming));
    return new Summary(
        incoming.size() - transfer.unchanged - transfer.outdated,
        transfer.unchanged,
        transfer.outdated,
        transfer.missing,
        transfer.corrected);
  }

  private List<Change> changes(List<Annotation> incoming) throws IOException {
    List<Change> changes = new ArrayList<>();
    for (Annotation given : incoming) {
      Annotation next = given.withPlaces(this::locate);
      List<? extends Annotation> rivals = rivals(next);
      if (next instanceof Correction correction) {
        corrected.add(correction.place().recordingId());
      }
      if (rivals.contains(next)) {
        unchanged++;
      } else if (rivals.stream().anyMatch(own -> own.modified().isAfter(next.modified()))) {
        outdated++;
      } else {
        rivals.stream()
            .filter(own -> !own.id().equals(next.id()))
            .forEach(own -> changes.add(Change.delete(own.id())));
        changes.add(Change.put(next));
      }
    }
    return changes;
  }

  /** The index's own version, and for a mark any other of the same hit. */
  private List<? extends Annotation> rivals(Annotation next) throws IOException {
    if (next instanceof Mark mark) {
      return annotations.marks(mark.query()).stream()
          .filter(own -> own.id().equals(mark.id()) || own.place().coincides(mark.place()))
          .toList();
    }
    return annotations.find(Annotation.class, next.id()).stream().toList();
  }

  /**
   * An id comes from a file's path, so an index that was built elsewhere knows a recording by its
   * name and length.
   */
  private Place locate(Place place) {
    if (byId.containsKey(place.recordingId())) {
      return place;
    }
    List<Recording> alike =
        byFileName.getOrDefault(fileName(place.recording()), List.of()).stream()
            .filter(place::hasLengthOf)
            .toList();
    Optional<Recording> found =
        alike.size() == 1
            ? Optional.of(alike.get(0))
            : alike.stream()
                .filter(recording -> recording.name().equals(place.recording()))
                .findFirst();
    if (found.isEmpty()) {
      missing.add(place.recording());
    }
    return found.map(place::in).orElse(place);
  }

  private static String fileName(String name) {
    return Normalizer.normalize(name.substring(name.lastIndexOf('/') + 1), Normalizer.Form.NFC);
  }
}
