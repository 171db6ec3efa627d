package org.earmark.indexer.store;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.earmark.indexer.format.IndexHeader;

/**
 * How a job reaches an index or a collection.
 *
 * @param name identifies it in error messages
 * @param ownIds passes the recordings of this process's part
 */
public record IndexAccess(
    String name, SharedWriter writer, StoreReader.Opener readers, Predicate<String> ownIds) {
  /** The committed header, or empty for a store that has none yet. */
  public Optional<IndexHeader> header() throws IOException {
    try (StoreReader reader = readers.open()) {
      Map<String, String> data = reader.header();
      return data.isEmpty() ? Optional.empty() : Optional.of(IndexHeader.of(data, name));
    }
  }
}
