package org.earmark.cli.option;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.earmark.search.Lexicon;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --lexicon} option. */
public final class LexiconOption {
  @Option(
      names = "--lexicon",
      paramLabel = "FILE",
      description = "Your own pronunciations, a line each, such as: Siobhan = shiv awn")
  private @Nullable Path file;

  public Lexicon read(Charset codePage) throws IOException {
    return file == null ? Lexicon.EMPTY : Lexicon.read(file, codePage);
  }
}
