package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A page of the manual whose tables are measured. Each follows a comment that names it. */
final class ManualPage {
  private ManualPage() {}

  static void fill(Path page, String name, Table table) throws IOException {
    Matcher place =
        Pattern.compile("(<!-- " + name + " -->\n)(\\|.*\n)*").matcher(Files.readString(page));
    if (!place.find()) {
      throw new IOException(page + " has no place for the table " + name);
    }
    Files.writeString(page, place.replaceFirst("$1" + Matcher.quoteReplacement(table.toString())));
  }
}
