package org.earmark.cli.option;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earmark.indexer.Indexer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * The options that control how folders are crawled: metadata, pruning, watching and partitioning.
 */
public final class CrawlOptions {
  @Option(
      names = "--metadata",
      paramLabel = "CSV",
      description = "A table with a column 'file'. Its other columns become fields to filter by.")
  private @Nullable Path metadata;

  @Option(
      names = "--prune",
      description = "Remove the recordings whose files have gone from the given folders.")
  private boolean prune;

  @Option(names = "--watch", description = "Keep following the folders, until Ctrl-C.")
  public boolean watch;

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

  public boolean hasMetadata() {
    return metadata != null;
  }

  public Indexer applyTo(Indexer indexer) {
    Indexer pruning = (prune ? indexer.withPruning() : indexer).withPart(part, parts);
    return metadata == null ? pruning : pruning.withMetadata(metadata);
  }
}
