package org.earmark.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.earmark.indexer.Recording;

/** Finds the recordings that a user names on the command line. */
final class RecordingNames {
  private RecordingNames() {}

  /**
   * Those with this name, id or path, or in this folder. Failing that, those whose name ends so.
   *
   * @throws IOException if there is none
   */
  static List<Recording> find(String wanted, List<Recording> all) throws IOException {
    Path path = Path.of(wanted);
    Path real = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath().normalize();
    List<Predicate<Recording>> tests =
        List.of(
            r -> r.name().equals(wanted) || r.id().equals(wanted),
            r -> r.name().startsWith(wanted.replaceFirst("/*$", "/")) || r.path().startsWith(real),
            r ->
                ("/" + r.name()).endsWith("/" + wanted)
                    || ("/" + r.name()).replaceFirst("\\.[^./]*$", "").endsWith("/" + wanted));
    for (Predicate<Recording> test : tests) {
      List<Recording> found = all.stream().filter(test).toList();
      if (!found.isEmpty() && !wanted.isEmpty()) {
        return found;
      }
    }
    throw new IOException(
        "no recording is called '" + wanted + "' or lies there. See: earmark info --list");
  }
}
