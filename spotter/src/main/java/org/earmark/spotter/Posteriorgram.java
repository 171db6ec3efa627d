package org.earmark.spotter;

import java.util.Arrays;
import java.util.List;
import org.earmark.spotter.kernel.ConfidenceLevels;

/**
 * The posterior probabilities (confidences) of each frame: a column for each phoneme, and one for a
 * word boundary.
 *
 * <p>A confidence is a natural log-probability, rounded to one of 16 levels. A column holds two
 * frames a byte, the earlier in the low bits. A query loads only the columns that it needs.
 */
public final class Posteriorgram {
  public static final int BOUNDARY = Phoneme.ALL.size();
  public static final int COLUMNS = BOUNDARY + 1;

  private final int frames;
  private final byte[][] columns;

  /** Wraps {@link #COLUMNS} packed columns without copying them. Those not loaded are null. */
  public Posteriorgram(int frames, byte[][] packed) {
    this.frames = frames;
    columns = packed;
    for (byte[] bytes : packed) {
      if (bytes != null && bytes.length != (frames + 1) / 2) {
        throw new IllegalArgumentException(bytes.length + " bytes for " + frames + " frames");
      }
    }
  }

  /** Quantises rows of {@link #COLUMNS} natural log-probabilities. */
  public static Posteriorgram quantise(List<float[]> rows) {
    var result = new Posteriorgram(rows.size(), new byte[COLUMNS][(rows.size() + 1) / 2]);
    for (int t = 0; t < rows.size(); t++) {
      float[] row = rows.get(t);
      for (int column = 0; column < COLUMNS; column++) {
        int level = ConfidenceLevels.nearestLevel(row[column]);
        result.columns[column][t >> 1] |= (byte) (level << (4 * (t & 1)));
      }
    }
    return result;
  }

  public int frames() {
    return frames;
  }

  /** The natural log-probability of a column's event in a frame. */
  public float confidence(int column, int frame) {
    return -ConfidenceLevels.cost(packed(column), frame) / (float) ConfidenceLevels.COST_UNITS;
  }

  /**
   * The highest of a column's confidences in a span, whose ends are rounded down to even frames.
   */
  public float best(int column, FrameSpan span) {
    return ConfidenceLevels.best(packed(column), span);
  }

  /** Raises each confidence of one packed column to that of another, where that is higher. */
  public static void keepBest(byte[] column, byte[] other) {
    ConfidenceLevels.keepBest(column, other);
  }

  /** Returns the {@link #confidence} of a column in every frame. */
  public float[] column(int column) {
    byte[] packed = packed(column);
    float[] confidences = new float[frames];
    for (int t = 0; t < frames; t++) {
      confidences[t] = ConfidenceLevels.cost(packed, t) * (-1f / ConfidenceLevels.COST_UNITS);
    }
    return confidences;
  }

  /** A column as it is stored. The caller must not change it. */
  public byte[] packed(int column) {
    byte[] bytes = columns[column];
    if (bytes == null) {
      throw new IllegalStateException("column " + column + " was not loaded");
    }
    return bytes;
  }

  /** A copy of the loaded columns over a span that starts on an even frame. */
  Posteriorgram slice(FrameSpan span) {
    var slice = new Posteriorgram(span.length(), new byte[COLUMNS][]);
    for (int column = 0; column < COLUMNS; column++) {
      if (columns[column] != null) {
        slice.columns[column] =
            Arrays.copyOfRange(columns[column], span.start() / 2, (span.end() + 1) / 2);
      }
    }
    return slice;
  }
}
