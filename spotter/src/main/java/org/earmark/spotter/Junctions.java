package org.earmark.spotter;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import org.earmark.spotter.wordloop.Junction;
import org.earmark.spotter.wordloop.WordEndLattice;

/**
 * A compact word lattice: the likely word boundaries (junctions) in some speech, each with the
 * words that the {@link WordLoop} decoded before and after it. This context lets a bigram language
 * model tell "chest pain" from "just pain". {@code docs/index-format.md} describes the layout.
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class Junctions {
  /** No junctions. Their absence neither raises nor lowers a keyword's confidence. */
  public static final Junctions NONE = new Junctions(new byte[0]);

  /**
   * The start or end of a keyword uses the nearest junction that is less than this many frames
   * away. Training crops candidates to the same margin, so a larger value needs a wider crop.
   */
  private static final int MAX_DISTANCE_FRAMES = 4;

  private static final int FRAME_BYTES = Character.BYTES;

  private final byte[] bytes;

  /** Wraps what {@link #bytes} gave, without copying it. */
  public Junctions(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Packs the results of {@link WordLoop.Heard#junction} for consecutive frames. */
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

  /** Returns the encoded junctions. The caller must not change the array. */
  public byte[] bytes() {
    return bytes;
  }

  public boolean isEmpty() {
    return bytes.length == 0;
  }

  /** A span's frames, as {@link #of} takes them. */
  public List<byte[]> frames(FrameSpan span) {
    List<byte[]> frames = new ArrayList<>(Collections.nCopies(span.length(), new byte[0]));
    for (int at = 0; at < bytes.length && frameAt(at) < span.end(); at = next(at)) {
      if (frameAt(at) >= span.start()) {
        frames.set(
            frameAt(at) - span.start(), Arrays.copyOfRange(bytes, at + FRAME_BYTES, next(at)));
      }
    }
    return frames;
  }

  /**
   * Returns the junction in range that is nearest to a frame boundary, the earlier one in a tie.
   *
   * @hidden
   */
  @Internal
  public Junction near(int boundary) {
    int nearest = -1;
    int distance = MAX_DISTANCE_FRAMES;
    for (int at = 0; at < bytes.length && frameAt(at) < boundary + distance; at = next(at)) {
      if (frameAt(at) > boundary - distance) {
        nearest = at;
        distance = Math.abs(frameAt(at) - boundary);
      }
    }
    return nearest < 0 ? Junction.NONE : Junction.read(bytes, nearest + FRAME_BYTES);
  }

  /**
   * Passes on each word that may start at a junction, with the junction's frame.
   *
   * @hidden
   */
  @Internal
  public void forEachWordStart(BiConsumer<Integer, WordEndLattice.WordEnd> action) {
    for (int at = 0; at < bytes.length; at = next(at)) {
      for (WordEndLattice.WordEnd word : Junction.read(bytes, at + FRAME_BYTES).after()) {
        action.accept(frameAt(at), word);
      }
    }
  }

  private int frameAt(int at) {
    return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
  }

  private int next(int at) {
    return at + FRAME_BYTES + Junction.length(bytes, at + FRAME_BYTES);
  }
}
