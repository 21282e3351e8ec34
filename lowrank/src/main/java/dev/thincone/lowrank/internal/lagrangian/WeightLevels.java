package dev.thincone.lowrank.internal.lagrangian;

import java.util.Arrays;

/**
 * Weights in one byte each, eight levels to a doubling, from 2⁻²⁴ to 2⁸. Any positive weights give
 * the same optimum, so rounding them costs no accuracy, and a sweep streams a third less.
 */
final class WeightLevels {
  private static final int COUNT = 256;

  /** A float's bits above this shift are its exponent and first three binary digits. */
  private static final int SHIFT = 20;

  private static final int LOWEST = Float.floatToRawIntBits(0x1p-24f) >> SHIFT;

  private WeightLevels() {}

  /** The level nearest to a positive weight. */
  static byte of(double weight) {
    int level = ((Float.floatToRawIntBits((float) weight) + (1 << (SHIFT - 1))) >> SHIFT) - LOWEST;
    return (byte) Math.max(0, Math.min(COUNT - 1, level));
  }

  /** Every level's weight, times a factor. */
  static double[] table(double factor) {
    double[] table = new double[COUNT];
    Arrays.setAll(table, level -> factor * Float.intBitsToFloat((LOWEST + level) << SHIFT));
    return table;
  }
}
