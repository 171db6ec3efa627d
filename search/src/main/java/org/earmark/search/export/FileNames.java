package org.earmark.search.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Predicate;

/** Makes names that are safe in a folder, a ZIP file and a header, on every system. */
public final class FileNames {
  /** Under the usual limit of 255, with room for a number and a suffix. */
  private static final int MAX_BYTES = 220;

  private FileNames() {}

  /**
   * Replaces path separators and unsafe characters. If the name is taken, it adds a number before
   * the extension.
   */
  public static String free(String wanted, Predicate<String> taken) {
    String safe =
        wanted
            .replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}/\\\\:*?\"<>|]", "_")
            .replaceAll("^[. -]+|[. ]+$", "");
    String suffix =
        safe.matches(".+\\.[A-Za-z0-9]{1,8}") ? safe.substring(safe.lastIndexOf('.')) : "";
    String stem = safe.substring(0, safe.length() - suffix.length());
    if (stem.isEmpty() || stem.matches("(?i)con|prn|aux|nul|(com|lpt)\\d")) {
      stem = "_" + stem;
    }
    while (stem.getBytes(UTF_8).length > MAX_BYTES) {
      stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
    }
    String name = stem + suffix;
    for (int n = 2; taken.test(name); n++) {
      name = stem + " (" + n + ")" + suffix;
    }
    return name;
  }
}
