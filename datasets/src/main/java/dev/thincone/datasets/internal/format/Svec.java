package dev.thincone.datasets.internal.format;

/**
 * The vector svec(M) of a symmetric matrix: its upper triangle column by column, with the entries
 * off the diagonal multiplied by √2, so that svec(A)ᵀsvec(X) = ⟨A, X⟩.
 */
public final class Svec {
  private static final double ROOT_TWO = Math.sqrt(2);

  private Svec() {}

  public static long length(int order) {
    return (long) order * (order + 1) / 2;
  }

  /** The largest order whose svec has at most this length. */
  public static int order(int length) {
    return (int) ((Math.sqrt(8.0 * length + 1) - 1) / 2);
  }

  /** The position of entry (i, j), for i ≤ j. */
  public static long position(int i, int j) {
    return length(j) + i;
  }

  public static int column(int position) {
    return order(position);
  }

  public static int row(int position) {
    return (int) (position - length(column(position)));
  }

  /** The entry of svec(M), given Mᵢⱼ. */
  public static double scaled(int i, int j, double entry) {
    return i == j ? entry : ROOT_TWO * entry;
  }

  /**
   * Mᵢⱼ, given its entry of svec(M). Two neighbouring doubles can scale to the same value. The one
   * with the shorter mantissa is taken, so that data such as integers and halves comes back
   * exactly.
   */
  public static double unscaled(int i, int j, double value) {
    if (i == j) {
      return value;
    }
    double quotient = value / ROOT_TWO;
    double best = quotient;
    for (double near : new double[] {Math.nextDown(quotient), Math.nextUp(quotient)}) {
      if (ROOT_TWO * near == value && trailingZeros(near) > trailingZeros(best)) {
        best = near;
      }
    }
    return best;
  }

  private static int trailingZeros(double value) {
    return Long.numberOfTrailingZeros(Double.doubleToRawLongBits(value));
  }
}
