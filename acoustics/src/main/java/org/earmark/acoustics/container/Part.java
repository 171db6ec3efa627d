package org.earmark.acoustics.container;

import java.util.ArrayList;
import java.util.List;

/**
 * A range of a file's bytes that can be opened as a file of its own, with one set of streams and
 * one clock. Most files are a single part.
 *
 * @param format FFmpeg's name of the format, or empty if it must be detected
 * @param clockChecked whether its timestamps are known never to run backwards or far ahead
 */
public record Part(long from, long to, String format, boolean clockChecked) {
  /** Cuts a file at ascending positions. */
  static List<Part> between(List<Long> cuts, long size, String format, boolean clockChecked) {
    List<Part> parts = new ArrayList<>();
    long from = 0;
    for (long cut : cuts) {
      if (cut > from && cut < size) {
        parts.add(new Part(from, cut, format, clockChecked));
        from = cut;
      }
    }
    parts.add(new Part(from, size, format, clockChecked));
    return parts;
  }
}
