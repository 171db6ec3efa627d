package org.earmark.indexer.format;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one value for each Lucene reader, until the reader is closed. Thread-safe, and threads that
 * want the same value wait for one of them to load it.
 */
public final class ReaderCache<T> {
  private static final class Slot<T> {
    private @Nullable T value;

    synchronized T get(IOSupplier<T> loader) throws IOException {
      if (value == null) {
        value = loader.get();
      }
      return value;
    }
  }

  private final Map<IndexReader.CacheKey, Slot<T>> slots = new ConcurrentHashMap<>();

  /**
   * Returns the value for a reader's cache helper. A reader without one gets a new value each time.
   */
  public T get(IndexReader.@Nullable CacheHelper reader, IOSupplier<T> loader) throws IOException {
    if (reader == null) {
      return loader.get();
    }
    return slots
        .computeIfAbsent(
            reader.getKey(),
            key -> {
              reader.addClosedListener(slots::remove);
              return new Slot<>();
            })
        .get(loader);
  }
}
