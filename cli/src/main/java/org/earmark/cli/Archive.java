package org.earmark.cli;

import java.nio.file.Path;
import org.earmark.indexer.Indexer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how an index follows its folders. */
final class Archive {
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
  boolean watch;

  boolean hasMetadata() {
    return metadata != null;
  }

  Indexer applyTo(Indexer indexer) {
    Indexer pruning = prune ? indexer.withPruning() : indexer;
    return metadata == null ? pruning : pruning.withMetadata(metadata);
  }
}
