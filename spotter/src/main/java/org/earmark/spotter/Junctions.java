package org.earmark.spotter;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.earmark.spotter.Arrivals.Word;

/**
 * The likely word boundaries in some speech, each with the words that the {@link WordLoop} heard
 * before and after it. They tell "chest pain" from "just pain". {@code docs/index-format.md} has
 * the layout.
 */
public final class Junctions {
  /** Speech without any neither helps nor hinders a keyword. */
  public static final Junctions NONE = new Junctions(new byte[0]);

  static final int MOST_WORDS = 6;

  /** A keyword's edge takes the nearest junction within so many frames. */
  private static final int REACH = Evidence.DISTANCES;

  private static final int FRAME_BYTES = Character.BYTES;
  private static final int HEAD_BYTES = 2;
  private static final int WORD_BYTES = Character.BYTES + 1;
  private static final float STEPS_A_NAT = 8;

  /**
   * The words at one junction.
   *
   * @param affinity that of these words for each other, which a keyword there has to beat
   */
  record Junction(List<Word> before, List<Word> after, double affinity) {
    static final Junction UNHEARD = new Junction(List.of(), List.of(), 0);

    /** Keeps the likeliest of each list. */
    static Junction between(List<Word> before, List<Word> after, Wording.Affinity pairs) {
      List<Word> earlier = before.stream().limit(MOST_WORDS).toList();
      List<Word> later = after.stream().limit(MOST_WORDS).toList();
      return new Junction(earlier, later, mean(earlier, a -> mean(later, b -> pairs.of(a, b))));
    }

    /** The affinity of a keyword that starts here for the words before it. */
    double leadingTo(Wording keyword) {
      return mean(before, word -> keyword.affinity().of(word, keyword.first()));
    }

    double following(Wording keyword) {
      return mean(after, word -> keyword.affinity().of(keyword.last(), word));
    }

    /** The logarithm of the mean ratio, by the words' probabilities. */
    private static double mean(List<Word> words, IntToDoubleFunction logRatio) {
      double sum = 0;
      double weights = 0;
      for (Word word : words) {
        sum += Math.exp(logRatio.applyAsDouble(word.number()) - word.cost());
        weights += Math.exp(-word.cost());
      }
      return words.isEmpty() ? 0 : Math.log(sum / weights);
    }

    byte[] toBytes() {
      var packed = ByteBuffer.allocate(HEAD_BYTES + WORD_BYTES * (before.size() + after.size()));
      packed.put((byte) (before.size() << 4 | after.size())).put(steps(affinity));
      for (List<Word> side : List.of(before, after)) {
        side.forEach(word -> packed.putChar((char) word.number()).put(steps(word.cost())));
      }
      return packed.array();
    }

    private static byte steps(double nats) {
      return (byte) Math.max(-127, Math.min(Math.round(STEPS_A_NAT * nats), 127));
    }
  }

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
  Junction near(int edge) {
    int nearest = -1;
    int distance = REACH;
    for (int at = 0; at < bytes.length && number(at) < edge + distance; at = next(at)) {
      if (number(at) > edge - distance) {
        nearest = at;
        distance = Math.abs(number(at) - edge);
      }
    }
    if (nearest < 0) {
      return Junction.UNHEARD;
    }
    List<Word> words = new ArrayList<>();
    for (int at = nearest + FRAME_BYTES + HEAD_BYTES; at < next(nearest); at += WORD_BYTES) {
      words.add(new Word(number(at), bytes[at + Character.BYTES] / STEPS_A_NAT));
    }
    int before = bytes[nearest + FRAME_BYTES] >> 4;
    return new Junction(
        words.subList(0, before),
        words.subList(before, words.size()),
        bytes[nearest + FRAME_BYTES + 1] / STEPS_A_NAT);
  }

  private int number(int at) {
    return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
  }

  private int next(int at) {
    int counts = bytes[at + FRAME_BYTES] & 0xFF;
    return at + FRAME_BYTES + HEAD_BYTES + WORD_BYTES * ((counts >> 4) + (counts & 15));
  }
}
