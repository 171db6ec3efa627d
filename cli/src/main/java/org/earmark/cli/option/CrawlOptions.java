package org.earmark.cli.option;

import java.nio.file.Path;
import org.earmark.indexer.Indexer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options that control how folders are crawled: metadata, pruning, watching and partitioning.
 */
public final class CrawlOptions {
  @Option(
      names = "--metadata",
      paramLabel = "TABLE",
      description =
          "A CSV or .xlsx table with a column 'file'. Its other columns become fields to filter by.")
  private @Nullable Path metadata;

  @Option(
      names = "--prune",
      description = "Remove the recordings whose files have gone from the given folders.")
  private boolean prune;

  @Option(names = "--watch", description = "Keep following the folders, until Ctrl-C.")
  public boolean watch;

  @Mixin private PartOption part;

  public boolean hasMetadata() {
    return metadata != null;
  }

  public Indexer applyTo(Indexer indexer) {
    Indexer pruning = part.applyTo(prune ? indexer.withPruning() : indexer);
    return metadata == null ? pruning : pruning.withMetadata(metadata);
  }
}
