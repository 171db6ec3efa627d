package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes measured tables into a Markdown page of the manual. Each table goes after an HTML comment
 * that holds its name.
 */
final class ManualPage {
  private ManualPage() {}

  static void fill(Path page, String name, Table table) throws IOException {
    Matcher marker =
        Pattern.compile("(<!-- " + name + " -->\n)(\\|.*\n)*").matcher(Files.readString(page));
    if (!marker.find()) {
      throw new IOException(page + " has no place for the table " + name);
    }
    Files.writeString(page, marker.replaceFirst("$1" + Matcher.quoteReplacement(table.toString())));
  }
}
