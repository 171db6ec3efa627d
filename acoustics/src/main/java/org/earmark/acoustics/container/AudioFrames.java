package org.earmark.acoustics.container;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a bare stream of MPEG audio or ADTS frames changes its coding, rate or channels. Such
 * a stream has no timestamps, and those that FFmpeg makes up are wrong after a change.
 */
final class AudioFrames {
  /** Fewer frames in a row may be chance bytes of a picture or of damage. */
  private static final int FRAMES_TO_SYNC = 6;

  private static final int[] MPEG1_RATES = {44_100, 48_000, 32_000};

  /** In kbit/s: layers I to III of MPEG-1, then layer I and the other layers of MPEG-2. */
  private static final int[][] BIT_RATES = {
    {32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448},
    {32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384},
    {32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320},
    {32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256},
    {8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160}
  };

  /** A frame, whose kind is the bits of its header that must not change within a part. */
  private record Frame(String format, int kind, int bytes) {}

  private AudioFrames() {}

  static List<Part> parts(ByteWindow file, String format, Consumer<String> warnings)
      throws IOException {
    List<Part> parts = new ArrayList<>();
    Frame current = null;
    long from = 0;
    long end = 0;
    long skipped = 0;
    long damaged = 0;
    for (long at = TagBlocks.skip(file, 0); at < file.size(); ) {
      Frame frame = frameAt(file, at);
      boolean sameKind = frame != null && current != null && frame.kind() == current.kind();
      if (frame == null || !((sameKind && at == end) || startsRun(file, at, frame.kind()))) {
        long afterTags = at == end || file.has(at, "ID3") ? TagBlocks.skip(file, at) : at;
        skipped += afterTags == at ? 1 : 0;
        at = Math.max(afterTags, at + 1);
        continue;
      }
      if (current != null && !sameKind) {
        parts.add(new Part(from, end, current.format(), true));
        from = at;
      }
      damaged += current == null ? 0 : skipped;
      skipped = 0;
      current = frame;
      at += frame.bytes();
      end = at;
    }
    parts.add(
        new Part(
            from,
            file.size(),
            current == null || parts.isEmpty() ? format : current.format(),
            true));
    if (damaged > 0) {
      warnings.accept(damaged + " damaged bytes were left out, so later times may be early");
    }
    return parts;
  }

  private static boolean startsRun(ByteWindow file, long from, int kind) throws IOException {
    long at = from;
    for (int i = 0; i < FRAMES_TO_SYNC; i++) {
      Frame frame = frameAt(file, at);
      if (frame == null || frame.kind() != kind) {
        return false;
      }
      at += frame.bytes();
    }
    return true;
  }

  private static @Nullable Frame frameAt(ByteWindow file, long at) throws IOException {
    if (file.at(at) != 0xFF) {
      return null;
    }
    int header = (int) file.bigEndian(at, 4);
    if ((header & 0xFFF6_0000) == 0xFFF0_0000) {
      int bytes = (int) (file.bigEndian(at + 3, 3) >> 5) & 0x1FFF;
      return bytes < 7 ? null : new Frame("aac", header & 0xFDC0, bytes);
    }
    int version = header >> 19 & 3;
    int layer = 4 - (header >> 17 & 3);
    int bitRateIndex = header >> 12 & 15;
    int rateIndex = header >> 10 & 3;
    if (header >>> 21 != 0x7FF
        || version == 1
        || layer == 4
        || bitRateIndex % 15 == 0
        || rateIndex == 3) {
      return null;
    }
    boolean mpeg1 = version == 3;
    int rate = MPEG1_RATES[rateIndex] >> (mpeg1 ? 0 : version == 2 ? 1 : 2);
    int bitRate = 1000 * BIT_RATES[mpeg1 ? layer - 1 : layer == 1 ? 3 : 4][bitRateIndex - 1];
    int padding = header >> 9 & 1;
    int bytes =
        layer == 1
            ? 4 * (12 * bitRate / rate + padding)
            : (layer == 3 && !mpeg1 ? 72 : 144) * bitRate / rate + padding;
    boolean mono = (header >> 6 & 3) == 3;
    return new Frame("mp3", (header & 0x1E_0C00) | (mono ? 1 : 0), bytes);
  }
}
