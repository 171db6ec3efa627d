package org.earmark.search.execution;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.earmark.spotter.FrameSpan;

/** Values at spans of recordings, which are looked up by overlap in logarithmic time. */
final class SpanIndex<T> {
  private record Entry<T>(FrameSpan span, T value) {}

  private final Map<String, NavigableMap<Integer, List<Entry<T>>>> byStart = new HashMap<>();
  private int longest;

  void add(String recordingId, FrameSpan span, T value) {
    byStart
        .computeIfAbsent(recordingId, id -> new TreeMap<>())
        .computeIfAbsent(span.start(), start -> new ArrayList<>(1))
        .add(new Entry<>(span, value));
    longest = Math.max(longest, span.length());
  }

  Set<String> recordingIds() {
    return byStart.keySet();
  }

  /** The values whose spans share a frame with a span, in the order of their starts. */
  List<T> overlapping(String recordingId, FrameSpan span) {
    NavigableMap<Integer, List<Entry<T>>> entries = byStart.get(recordingId);
    if (entries == null) {
      return List.of();
    }
    List<T> values = new ArrayList<>();
    for (List<Entry<T>> together : entries.subMap(span.start() - longest, span.end()).values()) {
      for (Entry<T> entry : together) {
        if (entry.span.overlap(span) > 0) {
          values.add(entry.value);
        }
      }
    }
    return values;
  }
}
