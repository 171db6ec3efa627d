package org.earmark.cli.option;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earmark.indexer.Indexer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The {@code --part} option. */
public final class PartOption {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  private int part = 1;

  private int parts = 1;

  @Option(
      names = "--part",
      paramLabel = "K/N",
      description = "Read only the K-th of N parts of the files, while others read the rest.")
  void setPart(String text) {
    Matcher numbers = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(text);
    part = numbers.matches() ? Integer.parseInt(numbers.group(1)) : 0;
    parts = numbers.matches() ? Integer.parseInt(numbers.group(2)) : 0;
    if (part < 1 || part > parts) {
      throw new ParameterException(
          command.commandLine(), "--part must be like 1/4 to 4/4, not " + text);
    }
  }

  public Indexer applyTo(Indexer indexer) {
    return indexer.withPart(part, parts);
  }
}
