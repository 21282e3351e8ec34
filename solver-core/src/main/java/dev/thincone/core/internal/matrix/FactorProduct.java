package dev.thincone.core.internal.matrix;

import dev.thincone.core.internal.kernel.ProductKernels;
import dev.thincone.core.internal.parallel.Workers;

/**
 * The lower triangle of UUᵀ for a wide U, by blocked products. Where most entries are wanted, that
 * is many times faster than an inner product for each. Zeros at the ends of U's rows are skipped,
 * so a triangular U costs a third.
 */
public final class FactorProduct {
  /** The columns of a strip of the product; a power of two. */
  private static final int STRIP = 64;

  /** The columns of U that one product takes, which keeps its operand in the first-level cache. */
  private static final int DEPTH = 192;

  /** Blocking pays from this rank on. */
  private static final int LEAST_RANK = 128;

  /** And from this many multiply-adds, which repay the compilation of the kernel. */
  private static final double LEAST_WORK = 2e8;

  /** And if this share of the triangle is wanted. */
  private static final double LEAST_SHARE = 0.25;

  /** Each strip's entries by rows, from its first row on. */
  private final double[][] strips;

  /** Multiplies out a factor of this order and rank, which is stored by rows. */
  public FactorProduct(double[] u, int order, int rank, Workers workers) {
    strips = new double[(order + STRIP - 1) / STRIP][];
    int parts = Math.min(strips.length, workers.parts((long) order * order * rank));
    workers.run(
        parts,
        part -> {
          for (int s = part; s < strips.length; s += parts) {
            strips[s] = strip(u, order, rank, s * STRIP);
          }
        });
  }

  /** Whether the whole product is the faster way to this many of its entries. */
  public static boolean pays(long entries, int order, int rank) {
    return rank >= LEAST_RANK
        && (double) entries * rank >= LEAST_WORK
        && (double) entries >= LEAST_SHARE * order * order / 2;
  }

  /** Entry (i, j), with i ≤ j. */
  public double get(int i, int j) {
    return strips[i / STRIP][(j - i / STRIP * STRIP) * STRIP + i % STRIP];
  }

  private static double[] strip(double[] u, int order, int rank, int first) {
    int width = Math.min(STRIP, order - first);
    int used = 0;
    for (int i = first; i < first + width; i++) {
      int end = rank;
      while (end > used && u[i * rank + end - 1] == 0) {
        end--;
      }
      used = end;
    }
    var out = new Panel(new double[(order - first) * STRIP], 0, order - first, STRIP, STRIP);
    double[] transposed = new double[DEPTH * STRIP];
    for (int from = 0; from < used; from += DEPTH) {
      int depth = Math.min(DEPTH, used - from);
      for (int c = 0; c < width; c++) {
        for (int p = 0; p < depth; p++) {
          transposed[p * STRIP + c] = u[(first + c) * rank + from + p];
        }
      }
      var b = new Panel(transposed, 0, depth, STRIP, STRIP);
      ProductKernels.fastest().addProduct(u, first * rank + from, rank, 1, b, 0, out);
    }
    return out.values();
  }
}
