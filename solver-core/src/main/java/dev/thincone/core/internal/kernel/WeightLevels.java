package dev.thincone.core.internal.kernel;

import java.util.Arrays;

/**
 * Penalty weights in one byte each, eight levels to a doubling, from 2⁻²³ to 2⁸. Any positive
 * weights give the same optimum, so rounding them costs no accuracy, and a pass over the
 * constraints reads a third fewer bytes.
 *
 * <p>A level is five bits of a double's exponent and its first three binary digits, so that a
 * vector of levels turns into weights by a shift. Level 0 is the weight 0.
 */
public final class WeightLevels {
  /** The lowest bit of a double that a level occupies. */
  static final int SHIFT = 49;

  /** The weight of a level is this times the double that has only its bits. */
  static final double SCALE = 0x1p999;

  private static final int COUNT = 256;

  /**
   * The lowest level of a positive weight; lower ones would be subnormal doubles, which are slow.
   */
  private static final int LOWEST_NORMAL = 8;

  /** What {@link #SCALE} adds to a double's bits. */
  private static final long OFFSET =
      Double.doubleToRawLongBits(SCALE) - Double.doubleToRawLongBits(1);

  /** The level of the weight 1. */
  static final int ONE = of(1) & 0xff;

  private WeightLevels() {}

  /** The level nearest to a positive weight. */
  public static byte of(double weight) {
    long level = (Double.doubleToRawLongBits(weight) - OFFSET + (1L << (SHIFT - 1))) >> SHIFT;
    return (byte) Math.max(LOWEST_NORMAL, Math.min(COUNT - 1, level));
  }

  /** Every level's weight, times a factor. */
  public static double[] table(double factor) {
    double[] table = new double[COUNT];
    Arrays.setAll(table, level -> Double.longBitsToDouble((long) level << SHIFT) * SCALE * factor);
    return table;
  }
}
