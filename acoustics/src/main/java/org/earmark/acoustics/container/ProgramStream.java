package org.earmark.acoustics.container;

import java.io.IOException;
import java.util.List;

/**
 * Finds where an MPEG-1 or MPEG-2 program stream, as on a DVD, changes its clock or its streams.
 */
final class ProgramStream {
  private static final String START_CODE = "\0\0\1";
  private static final int PACK = 0xBA;
  private static final int PRIVATE_STREAM = 0xBD;

  /** The private stream's lower sub-streams are subtitles. */
  private static final int FIRST_SOUND_SUBSTREAM = 0x80;

  private final ByteWindow file;
  private final ClockJumps clock = new ClockJumps();

  /** A cut is made at the header of the current pack, or else at the packet itself. */
  private long cutAt;

  private ProgramStream(ByteWindow file) {
    this.file = file;
  }

  static List<Long> cuts(ByteWindow file) throws IOException {
    var stream = new ProgramStream(file);
    for (long at = 0; at < file.size(); ) {
      at = file.has(at, START_CODE) ? stream.unit(at) : file.find(START_CODE, at);
    }
    return stream.clock.cuts();
  }

  /** Reads a pack header or a packet, and returns its end. */
  private long unit(long at) throws IOException {
    int id = file.at(at + 3);
    if (id == PACK) {
      return pack(at);
    }
    if (id < PACK) {
      return at + START_CODE.length();
    }
    long end = at + 6 + file.bigEndian(at + 4, 2);
    if (id == PRIVATE_STREAM || (id >= 0xC0 && id <= 0xEF)) {
      packet(at, id);
      cutAt = end;
    }
    // A packet that nothing follows may have been cut short by the start of another file.
    return file.has(end, START_CODE) ? end : Math.min(end, file.find(START_CODE + (char) PACK, at));
  }

  private long pack(long at) throws IOException {
    cutAt = at;
    boolean mpeg2 = file.at(at + 4) >> 6 == 1;
    if (!mpeg2) {
      clock.time(PACK, ClockJumps.timestamp(file, at + 4), false, at);
      return at + 12;
    }
    long bits = file.bigEndian(at + 4, 5);
    long ticks = (bits >> 35 & 7) << 30 | (bits >> 19 & 0x7FFF) << 15 | (bits >> 3 & 0x7FFF);
    clock.time(PACK, ticks, false, at);
    return at + 14 + (file.at(at + 13) & 7);
  }

  private void packet(long at, int id) throws IOException {
    boolean sound = id < 0xE0;
    long header = at + 6;
    if (file.at(header) >> 6 == 2) {
      int substream = id == PRIVATE_STREAM ? file.at(header + 3 + file.at(header + 2)) : 0;
      if (id != PRIVATE_STREAM || substream >= FIRST_SOUND_SUBSTREAM) {
        clock.packet(file, header + 3, file.at(header + 1) >> 6, id << 8 | substream, sound, cutAt);
      }
      return;
    }
    // MPEG-1 has stuffing and a buffer size in front of the times.
    while (file.at(header) == 0xFF) {
      header++;
    }
    header += file.at(header) >> 6 == 1 ? 2 : 0;
    clock.packet(file, header, file.at(header) >> 4, id << 8, sound, cutAt);
  }
}
