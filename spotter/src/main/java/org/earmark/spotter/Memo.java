package org.earmark.spotter;

import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Remembers what an acoustic model made of each utterance, since every query would ask again. It
 * forgets everything when memory runs short. Thread-safe.
 */
final class Memo<V> {
  private final Function<Speech, V> compute;
  private SoftReference<Map<ByteBuffer, V>> known = new SoftReference<>(new ConcurrentHashMap<>());

  /** The function may depend on nothing but the feature matrix. */
  Memo(Function<Speech, V> compute) {
    this.compute = compute;
  }

  V of(Speech speech) {
    ByteBuffer key = ByteBuffer.wrap(speech.features());
    V value = known().get(key);
    if (value == null) {
      // The map is not held meanwhile, so that the collector may take it.
      value = compute.apply(speech);
      known().put(key, value);
    }
    return value;
  }

  private synchronized Map<ByteBuffer, V> known() {
    Map<ByteBuffer, V> map = known.get();
    if (map == null) {
      map = new ConcurrentHashMap<>();
      known = new SoftReference<>(map);
    }
    return map;
  }
}
