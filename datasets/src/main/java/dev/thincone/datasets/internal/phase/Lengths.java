package dev.thincone.datasets.internal.phase;

import static dev.thincone.core.internal.kernel.Butterflies.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How a transform's length is factored, split and padded. The choices follow a fixed model of cost,
 * in floating-point operations for each entry, so they are the same on every machine.
 */
final class Lengths {
  /**
   * The largest prime radix; beyond it a butterfly costs more than Bluestein's two padded
   * transforms.
   */
  static final int MAX_RADIX = 61;

  /** The cost of loading and storing an entry in one stage of butterflies. */
  private static final double STAGE_COST = 10;

  /** The cost of copying an entry into a batch and out again, which is not vectorised. */
  private static final double COPY_COST = 60;

  /** The cost per entry of Bluestein's three multiplications by chirps. */
  private static final double CHIRP_COST = 30;

  /** The longest batch that fits a cache of 2 MB. Each doubling beyond it adds COPY_COST. */
  private static final int CACHED_ELEMENTS = 1 << 14;

  /** Costs within this ratio count as equal, and the squarer grid, with shorter batches, wins. */
  private static final double TIE = 1.005;

  private Lengths() {}

  /** The radices whose product is n: fours, at most one two, and the odd primes in rising order. */
  static int[] radices(int n) {
    IntStream.Builder radices = IntStream.builder();
    int left = n;
    for (; left % 4 == 0; left /= 4) {
      radices.add(4);
    }
    for (int prime = 2; prime <= left / prime; prime++) {
      for (; left % prime == 0; left /= prime) {
        radices.add(prime);
      }
    }
    return (left > 1 ? radices.add(left) : radices).build().toArray();
  }

  /** Whether butterflies alone can transform this length. */
  static boolean isSmooth(int n) {
    return Arrays.stream(radices(n)).allMatch(radix -> radix <= MAX_RADIX);
  }

  /** The cheapest length 2ᵃ3ᵇ5ᶜ on which a cyclic convolution can stand for Bluestein's. */
  static int padded(int n) {
    long least = 2L * n - 1;
    int best = 0;
    for (long fives = 1; fives < 2 * least; fives *= 5) {
      for (long odd = fives; odd < 2 * least; odd *= 3) {
        long length = odd;
        while (length < least) {
          length *= 2;
        }
        if (length < Integer.MAX_VALUE / 2
            && (best == 0 || length * butterflyCost((int) length) < best * butterflyCost(best))) {
          best = (int) length;
        }
      }
    }
    return best;
  }

  /** The divisor n₁ ≤ √n for which the four-step algorithm on n₁ × n / n₁ is cheapest. */
  static int split(int n) {
    int best = 1;
    for (int rows = 2; rows <= n / rows; rows++) {
      if (n % rows == 0 && gridCost(rows, n / rows) <= TIE * gridCost(best, n / best)) {
        best = rows;
      }
    }
    return best;
  }

  /** Whether n splits so badly that it is cheaper to pad the whole vector, as for a prime. */
  static boolean padsWhole(int n) {
    if (isSmooth(n)) {
      return false;
    }
    int padded = padded(n);
    return (2 * fourStepCost(padded) + 2 * COPY_COST) * padded < fourStepCost(n) * n;
  }

  private static double fourStepCost(int n) {
    int rows = split(n);
    return gridCost(rows, n / rows);
  }

  private static double gridCost(int rows, int columns) {
    return passCost(rows, columns) + passCost(columns, rows);
  }

  /**
   * The cost per entry of transforming so many vectors in batches; empty lanes cost as much as full
   * ones.
   */
  private static double passCost(int length, int vectors) {
    int capacity = isSmooth(length) ? length : padded(length);
    double arithmetic =
        capacity == length
            ? butterflyCost(length)
            : 2 * butterflyCost(capacity) * capacity / length + CHIRP_COST;
    double misses = Math.max(0, Math.log((double) capacity / CACHED_ELEMENTS) / Math.log(2));
    double waste = Math.ceil((double) vectors / LANES) * LANES / vectors;
    return COPY_COST + waste * (arithmetic + misses * COPY_COST * capacity / length);
  }

  private static double butterflyCost(int n) {
    return Arrays.stream(radices(n))
        .mapToDouble(
            radix ->
                STAGE_COST
                    + switch (radix) {
                      case 2 -> 5;
                      case 3 -> 9.3;
                      case 4 -> 8.5;
                      case 5 -> 14.4;
                      default -> 12 + 2 * radix;
                    })
        .sum();
  }
}
