package dev.thincone.core.internal.matrix;

import static dev.thincone.core.internal.matrix.Diagonals.HEIGHT;

import dev.thincone.core.internal.kernel.DiagonalKernels;
import dev.thincone.core.internal.parallel.Workers;

/**
 * A copy of a narrow factor by columns, for {@link DiagonalKernels}. Zeros lie before and after
 * each column, where pieces of diagonals overhang.
 */
public final class Columns {
  /** The largest stride of a factor that can be copied. */
  public static final int WIDEST = 2;

  /** The array index of one slice of zeros. */
  public static final int ZEROS = Panel.ALIGNED;

  private static final int FIRST = ZEROS + HEIGHT;

  private final double[] values;
  private final int second;
  private int last;

  /** Makes room for factors with this many rows. */
  public Columns(int rows) {
    // An odd number of cache lines keeps the columns out of each other's cache sets.
    int pitch = HEIGHT * ((rows / HEIGHT + 2) | 1);
    second = FIRST + pitch;
    values = new double[Math.addExact(second, pitch)];
  }

  /** Copies a factor into the columns. */
  public void copy(Panel u, Workers workers) {
    last = u.columns() == 1 ? FIRST : second;
    workers.forRange(u.rows(), u.length(), (from, to) -> copy(u, from, to));
  }

  private void copy(Panel u, int from, int to) {
    double[] x = u.values();
    if (u.stride() == 1) {
      System.arraycopy(x, u.at(from), values, FIRST + from, to - from);
      return;
    }
    int offset = u.offset();
    for (int i = from; i < to; i++) {
      values[FIRST + i] = x[offset + 2 * i];
      values[second + i] = x[offset + 2 * i + 1];
    }
  }

  public double[] values() {
    return values;
  }

  /** Where the first column starts. */
  public int first() {
    return FIRST;
  }

  /**
   * Where the last column starts. With one column this is the first, so a loop over two reads no
   * more memory.
   */
  public int last() {
    return last;
  }

  /** Where row i lies in the second column, or the zeros if there is none. */
  public int secondOrZeros(int i) {
    return last == second ? second + i : ZEROS;
  }
}
