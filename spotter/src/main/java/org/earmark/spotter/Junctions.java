package org.earmark.spotter;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.earmark.spotter.wordloop.Junction;

/**
 * The likely word boundaries in some speech, each with the words that the {@link WordLoop} heard
 * before and after it. They tell "chest pain" from "just pain". {@code docs/index-format.md} has
 * the layout.
 */
public final class Junctions {
  /** Speech without any neither helps nor hinders a keyword. */
  public static final Junctions NONE = new Junctions(new byte[0]);

  /**
   * A keyword's edge takes the nearest junction within this many frames. Training crops candidates
   * to the same margin, so a larger value needs a wider crop.
   */
  private static final int REACH = 4;

  private static final int FRAME_BYTES = Character.BYTES;

  private final byte[] bytes;

  /** Wraps what {@link #bytes} gave, without copying it. */
  public Junctions(byte[] bytes) {
    this.bytes = bytes;
  }

  /** From frame after frame of {@link WordLoop.Heard#junction}. */
  public static Junctions of(List<byte[]> frames) {
    var out = new ByteArrayOutputStream();
    for (int t = 0; t < Math.min(frames.size(), Character.MAX_VALUE + 1); t++) {
      if (frames.get(t).length > 0) {
        out.write(t >> 8);
        out.write(t);
        out.writeBytes(frames.get(t));
      }
    }
    return new Junctions(out.toByteArray());
  }

  /** The caller must not change them. */
  public byte[] bytes() {
    return bytes;
  }

  public boolean isEmpty() {
    return bytes.length == 0;
  }

  /** A span's frames, as {@link #of} takes them. */
  public List<byte[]> frames(FrameSpan span) {
    List<byte[]> frames = new ArrayList<>(Collections.nCopies(span.length(), new byte[0]));
    for (int at = 0; at < bytes.length && number(at) < span.end(); at = next(at)) {
      if (number(at) >= span.start()) {
        frames.set(
            number(at) - span.start(), Arrays.copyOfRange(bytes, at + FRAME_BYTES, next(at)));
      }
    }
    return frames;
  }

  /** Of two that are as near, the earlier. */
  @Internal
  public Junction near(int edge) {
    int nearest = -1;
    int distance = REACH;
    for (int at = 0; at < bytes.length && number(at) < edge + distance; at = next(at)) {
      if (number(at) > edge - distance) {
        nearest = at;
        distance = Math.abs(number(at) - edge);
      }
    }
    return nearest < 0 ? Junction.NONE : Junction.read(bytes, nearest + FRAME_BYTES);
  }

  private int number(int at) {
    return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
  }

  private int next(int at) {
    return at + FRAME_BYTES + Junction.length(bytes, at + FRAME_BYTES);
  }
}
