package org.earmark.acoustics.frontend;

/**
 * The natural logarithm to the precision of a float, several times as fast as {@link Math#log}.
 * With {@code x = 2^e m}, it is {@code e ln 2 + ln m}, and {@code ln m} is interpolated in a table.
 */
public final class FastLog {
  private static final int MANTISSA_BITS = 23;
  private static final int EXPONENT_BIAS = 127;

  /** With so many steps, a straight line is within 1.2e-7 of the curve. */
  private static final int TABLE_BITS = 10;

  private static final int STEPS = 1 << TABLE_BITS;
  private static final int REST_BITS = MANTISSA_BITS - TABLE_BITS;
  private static final float LN_2 = (float) Math.log(2);
  private static final float[] LOGS = new float[STEPS];
  private static final float[] SLOPES = new float[STEPS];

  static {
    for (int i = 0; i < STEPS; i++) {
      LOGS[i] = (float) Math.log1p(i / (double) STEPS);
      SLOPES[i] = (float) (Math.log1p(1.0 / (STEPS + i)) / (1 << REST_BITS));
    }
  }

  private FastLog() {}

  /** Takes a finite number of at least {@link Float#MIN_NORMAL}. */
  public static float of(float x) {
    int bits = Float.floatToRawIntBits(x);
    int step = (bits >> REST_BITS) & (STEPS - 1);
    float fraction = LOGS[step] + SLOPES[step] * (float) (bits & ((1 << REST_BITS) - 1));
    return LN_2 * (float) ((bits >> MANTISSA_BITS) - EXPONENT_BIAS) + fraction;
  }
}
