package org.earmark.acoustics.container;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds where an MPEG transport stream (ISO/IEC 13818-1) changes its clock or its streams. */
final class TransportStream {
  private static final int PACKET_BYTES = 188;
  private static final int SYNC = 0x47;

  /** Plain packets, those of Blu-ray and camcorders, and those with error correction. */
  private static final int[] STRIDES = {PACKET_BYTES, 192, 204};

  private static final int PACKETS_TO_SYNC = 5;
  private static final int PROGRAM_ASSOCIATION = 0;
  private static final int PROGRAM_MAP = 2;
  private static final int CRC_BYTES = 4;

  /** The stream types of MPEG audio, AAC, and the codings of ATSC and Blu-ray. */
  private static final Set<Integer> SOUND_TYPES =
      Set.of(3, 4, 0x0F, 0x11, 0x1C, 0x80, 0x81, 0x82, 0x83, 0x84, 0x85, 0x86, 0x87, 0xA1, 0xA2);

  /** DVB marks AC-3, E-AC-3, DTS and AAC by these. Opus and AES3 have a registration descriptor. */
  private static final Set<Integer> SOUND_DESCRIPTORS = Set.of(0x05, 0x6A, 0x7A, 0x7B, 0x7C);

  private final ByteWindow file;
  private final ClockJumps clock = new ClockJumps();
  private final BitSet mediaPids = new BitSet();
  private final BitSet soundPids = new BitSet();

  /** What each table last listed. */
  private final Map<Long, String> tables = new HashMap<>();

  /** A cut is made here, so that the tables in front of a new part go with it. */
  private long mediaEnd;

  private TransportStream(ByteWindow file) {
    this.file = file;
  }

  static List<Long> cuts(ByteWindow file) throws IOException {
    var stream = new TransportStream(file);
    int stride = 0;
    for (long at = 0; at + PACKET_BYTES <= file.size(); at += Math.max(stride, 1)) {
      if (stride == 0 || file.at(at) != SYNC) {
        // The last packet may have been cut short, and then the next begins within it.
        at -= Math.max(stride - 1, 0);
        stride = stream.strideAt(at);
        stream.mediaEnd = Math.min(stream.mediaEnd, at);
      }
      if (stride > 0) {
        stream.packet(at);
      }
    }
    return stream.clock.cuts();
  }

  /** The distance between packets if they begin here, or zero. */
  private int strideAt(long at) throws IOException {
    for (int stride : STRIDES) {
      int packets = 0;
      while (packets < PACKETS_TO_SYNC && file.at(at + (long) packets * stride) == SYNC) {
        packets++;
      }
      if (packets == PACKETS_TO_SYNC) {
        return stride;
      }
    }
    return 0;
  }

  private void packet(long at) throws IOException {
    int pid = (int) file.bigEndian(at + 1, 2) & 0x1FFF;
    int control = file.at(at + 3);
    boolean startsUnit = (file.at(at + 1) & 0x40) != 0;
    boolean hasClearPayload = (control & 0xD0) == 0x10;
    long end = at + PACKET_BYTES;
    if (startsUnit && hasClearPayload) {
      long payload = at + 4 + ((control & 0x20) == 0 ? 0 : 1 + file.at(at + 4));
      if (file.bigEndian(payload, 3) != 1) {
        table(payload + 1 + file.at(payload), end);
      } else if (payload + 19 <= end) {
        pes(pid, payload);
      }
    }
    if (mediaPids.get(pid)) {
      mediaEnd = end;
    }
  }

  private void pes(int pid, long at) throws IOException {
    int id = file.at(at + 3);
    boolean pictures = (id & 0xF0) == 0xE0;
    if (pictures || (id & 0xE0) == 0xC0 || soundPids.get(pid)) {
      clock.packet(file, at + 9, file.at(at + 7) >> 6, pid, !pictures, mediaEnd);
      mediaPids.set(pid);
    }
  }

  /** Reads the first section of a table, as far as its packet goes. */
  private void table(long at, long packetEnd) throws IOException {
    int table = file.at(at);
    long end = at + 3 + (file.bigEndian(at + 1, 2) & 0xFFF);
    boolean whole = end <= packetEnd;
    if ((table != PROGRAM_ASSOCIATION && table != PROGRAM_MAP)
        || at + 12 > Math.min(end, packetEnd)
        || file.at(at + 6) != 0
        || (whole && !hasRightChecksum(at, end))) {
      return;
    }
    long listEnd = Math.min(end - CRC_BYTES, packetEnd);
    String listed =
        table == PROGRAM_MAP ? streams(at, listEnd) : file.text(at + 8, (int) (listEnd - at - 8));
    long key = table == PROGRAM_MAP ? file.bigEndian(at + 3, 2) : -1;
    String before = whole ? tables.put(key, listed) : null;
    if (before != null && !before.equals(listed)) {
      clock.cut(mediaEnd);
      tables.keySet().retainAll(Set.of(key));
    }
  }

  /** Notes which streams of a program are sound, and returns their ids and codings. */
  private String streams(long table, long end) throws IOException {
    var listed = new StringBuilder();
    long next = table + 12 + (file.bigEndian(table + 10, 2) & 0xFFF);
    for (long at = next; at + 5 <= end; at = next) {
      next = at + 5 + (file.bigEndian(at + 3, 2) & 0xFFF);
      String coding = SOUND_TYPES.contains(file.at(at)) ? file.text(at, 1) : "";
      for (long d = at + 5; file.at(at) == 6 && d < Math.min(next, end); d += 2 + file.at(d + 1)) {
        if (SOUND_DESCRIPTORS.contains(file.at(d))
            && !file.has(d + 2, "ID3 ")
            && !file.has(d + 2, "KLVA")) {
          coding += file.text(d, file.at(d) == 5 ? 6 : 1);
        }
      }
      int pid = (int) file.bigEndian(at + 1, 2) & 0x1FFF;
      soundPids.set(pid, !coding.isEmpty());
      if (!coding.isEmpty()) {
        listed.append(pid).append(':').append(coding).append(' ');
      }
    }
    return listed.toString();
  }

  /** CRC-32/MPEG-2, which is zero over a section together with its checksum. */
  private boolean hasRightChecksum(long from, long to) throws IOException {
    int crc = -1;
    for (long at = from; at < to; at++) {
      crc ^= file.at(at) << 24;
      for (int bit = 0; bit < 8; bit++) {
        crc = crc << 1 ^ (crc < 0 ? 0x04C11DB7 : 0);
      }
    }
    return crc == 0;
  }
}
