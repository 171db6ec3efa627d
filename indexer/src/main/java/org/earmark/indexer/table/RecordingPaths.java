package org.earmark.indexer.table;

import java.net.URI;
import java.net.URISyntaxException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.earmark.indexer.Recording;

/** Finds the recordings that a table's cell names. */
public final class RecordingPaths {
  private static final Pattern EXTENSION = Pattern.compile("\\.[^./]*$");

  private final Map<String, List<Recording>> bySuffix = new HashMap<>();
  private final Map<String, List<Recording>> byName = new HashMap<>();

  public RecordingPaths(List<Recording> recordings) {
    for (Recording recording : recordings) {
      String name = comparable(recording.name());
      Stream.of(comparable(recording.path().toString()), name)
          .flatMap(path -> suffixes(path).stream())
          .flatMap(suffix -> Stream.of(suffix, EXTENSION.matcher(suffix).replaceFirst("")))
          .distinct()
          .forEach(
              suffix -> bySuffix.computeIfAbsent(suffix, s -> new ArrayList<>()).add(recording));
      byName.computeIfAbsent(name, n -> new ArrayList<>()).add(recording);
    }
  }

  /** Those whose path ends in the text, in any case, with or without the extension. */
  List<Recording> endingIn(String text) {
    List<Recording> named = bySuffix.getOrDefault(comparable(text), List.of());
    List<Recording> exact =
        byName.getOrDefault(comparable(text), List.of()).stream()
            .filter(r -> r.name().equals(text))
            .toList();
    return exact.isEmpty() ? named : exact;
  }

  /**
   * The same or, failing that, those whose whole name ends the text, as in a path from another
   * computer.
   */
  List<Recording> namedBy(String text) {
    List<Recording> named = endingIn(text);
    return !named.isEmpty()
        ? named
        : suffixes(comparable(text)).stream()
            .map(byName::get)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(List.of());
  }

  /** The last part of a path, in a form that compares whatever its case. */
  static String lastPart(String path) {
    String plain = comparable(path);
    return plain.substring(plain.lastIndexOf('/') + 1);
  }

  static String comparable(String path) {
    String plain =
        Normalizer.normalize(decoded(path), Normalizer.Form.NFC)
            .toLowerCase(Locale.ROOT)
            .replace('\\', '/');
    return plain.startsWith("./") ? plain.substring(2) : plain;
  }

  /** Undoes the quotes that Windows puts around a copied path, and the escapes of a URL. */
  private static String decoded(String path) {
    if (path.length() > 2 && path.startsWith("\"") && path.endsWith("\"")) {
      return path.substring(1, path.length() - 1);
    }
    try {
      return path.startsWith("file:/") || path.contains("://")
          ? Objects.requireNonNullElse(new URI(path).getPath(), path)
          : path;
    } catch (URISyntaxException e) {
      return path;
    }
  }

  /** The path, and what follows each of its slashes. */
  private static List<String> suffixes(String path) {
    List<String> suffixes = new ArrayList<>(List.of(path));
    for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
      suffixes.add(path.substring(slash + 1));
    }
    return suffixes;
  }
}
