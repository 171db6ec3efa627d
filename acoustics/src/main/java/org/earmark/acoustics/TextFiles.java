package org.earmark.acoustics;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;

/**
 * Decodes text files.
 *
 * @deprecated Earmark reads text in its {@code language} module.
 */
@Deprecated
@SuppressWarnings("InlineMeSuggester") // It forwards to an internal class.
public final class TextFiles {
  private TextFiles() {}

  public static String read(Path path) throws IOException {
    return org.earmark.language.files.TextFiles.read(path);
  }

  public static String read(Path path, Charset codePage) throws IOException {
    return org.earmark.language.files.TextFiles.read(path, codePage);
  }
}
