package org.earmark.acoustics.checkpoint;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A folder's list of checksums, in the format of {@code sha256sum}. */
public final class Checksums {
  public static final String FILE = "SHA256SUMS";

  private static final Pattern LINE = Pattern.compile("(\\p{XDigit}{64}) [ *]([\\w.-]+)");

  private Checksums() {}

  public static void write(Path folder, List<String> names) throws IOException {
    var text = new StringBuilder();
    for (String name : names) {
      text.append(Sha256.of(folder.resolve(name))).append("  ").append(name).append('\n');
    }
    Files.writeString(folder.resolve(FILE), text);
  }

  /** Checks the listed files, and returns their names. Empty if the folder has no list. */
  public static Optional<List<String>> verify(Path folder) throws IOException {
    Path list = folder.resolve(FILE);
    if (!Files.exists(list)) {
      return Optional.empty();
    }
    List<String> names = new ArrayList<>();
    for (String line : Files.readAllLines(list, ISO_8859_1)) {
      Matcher entry = LINE.matcher(line);
      if (!entry.matches()) {
        throw new IOException(
            list + ", line " + (names.size() + 1) + ", is not a checksum and a file's name");
      }
      Path file = folder.resolve(entry.group(2));
      if (!Files.isRegularFile(file)) {
        throw new IOException(file + " is missing, though " + FILE + " lists it");
      }
      if (!Sha256.of(file).equalsIgnoreCase(entry.group(1))) {
        throw new IOException(
            file + " does not match its checksum. If you changed it on purpose, delete " + list);
      }
      names.add(entry.group(2));
    }
    return Optional.of(names);
  }
}
