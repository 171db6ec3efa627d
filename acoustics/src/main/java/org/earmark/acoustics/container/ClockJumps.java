package org.earmark.acoustics.container;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Follows the timestamps of an MPEG stream's sound and pictures, and collects the positions where
 * the clock jumps or a stream is added.
 */
public final class ClockJumps {
  /**
   * A gap up to this long is lost reception. A longer one in all streams is a jump of the clock.
   */
  public static final int MAX_GAP_SECONDS = 10;

  private static final long TICKS_PER_SECOND = 90_000;
  private static final int CLOCK_BITS = 33;

  /** Pictures are stored out of order, by less than this. */
  private static final long REORDER_TICKS = TICKS_PER_SECOND;

  /** FFmpeg looks for streams in a file's first few seconds, and misses those that start later. */
  private static final long LATE_TICKS = 3 * TICKS_PER_SECOND;

  private record Span(long first, long last) {}

  private final Map<Integer, Span> streams = new HashMap<>();
  private final List<Long> cuts = new ArrayList<>();

  List<Long> cuts() {
    return cuts;
  }

  void cut(long position) {
    cuts.add(position);
    streams.clear();
  }

  /**
   * Takes the time of a PES packet (ISO/IEC 13818-1), if it has one.
   *
   * @param flags 2 for a presentation time, and 3 if a decoding time follows it
   * @param cutAt where to cut if this packet belongs to a new part
   */
  void packet(ByteWindow file, long timesAt, int flags, int stream, boolean sound, long cutAt)
      throws IOException {
    if (flags == 2 || flags == 3) {
      time(stream, timestamp(file, timesAt + (flags == 3 ? 5 : 0)), sound, cutAt);
    }
  }

  static long timestamp(ByteWindow file, long at) throws IOException {
    long bits = file.bigEndian(at, 5);
    return (bits >> 33 & 7) << 30 | (bits >> 17 & 0x7FFF) << 15 | (bits >> 1 & 0x7FFF);
  }

  void time(int stream, long ticks, boolean sound, long cutAt) {
    Span span = streams.get(stream);
    if (span == null ? sound && isLate() : jumps(span, ticks, sound)) {
      cut(cutAt);
    }
    streams.merge(stream, new Span(ticks, ticks), (old, now) -> new Span(old.first(), ticks));
  }

  private boolean isLate() {
    return streams.values().stream()
        .anyMatch(s -> Math.abs(step(s.first(), s.last())) > LATE_TICKS);
  }

  private boolean jumps(Span span, long ticks, boolean sound) {
    long step = step(span.last(), ticks);
    if (step < 0) {
      return sound || step < -REORDER_TICKS;
    }
    long maxGap = MAX_GAP_SECONDS * TICKS_PER_SECOND;
    return step > maxGap
        && streams.values().stream().allMatch(s -> Math.abs(step(s.last(), ticks)) > maxGap);
  }

  /** The clock wraps round every 26.5 hours, which is no jump. */
  private static long step(long from, long to) {
    return (to - from) << (Long.SIZE - CLOCK_BITS) >> (Long.SIZE - CLOCK_BITS);
  }
}
