package org.earmark.cli;

import java.nio.file.Path;
import org.earmark.indexer.Indexer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --metadata} option. */
final class MetadataFile {
  @Option(
      names = "--metadata",
      paramLabel = "CSV",
      description = "A table with a column 'file'. Its other columns become fields to filter by.")
  private @Nullable Path file;

  boolean isGiven() {
    return file != null;
  }

  Indexer addTo(Indexer indexer) {
    return file == null ? indexer : indexer.withMetadata(file);
  }
}
