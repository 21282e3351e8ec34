package dev.thincone.core.internal.kernel;

import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Panel;

/**
 * Loops over rows [from, to) of a factor U. Each writes only what belongs to those rows, so threads
 * with different rows never share an output. An array passed beside U holds a matrix with U's
 * offset and stride. A slot is a stored position of a {@link CsrPattern}. Stateless.
 */
public interface RowKernels {
  /** The doubles in a cache line. The Vector API loops need a stride that is a multiple of this. */
  int WIDE = 8;

  /** The doubles of workspace that {@link #neighbourDots} needs after its results. */
  int SPARE = 5 * WIDE;

  /** The implementation in plain loops. */
  static RowKernels scalar() {
    return ScalarRowKernels.INSTANCE;
  }

  /** The Vector API implementation if the JVM has that module, else the scalar one. */
  static RowKernels fastest() {
    return KernelProvider.ROWS;
  }

  /** The stride that holds a rank: exact where there is a specialised loop, else padded. */
  static int strideFor(int rank) {
    return rank <= ScalarRowKernels.REGISTER_COLUMNS ? rank : (rank + WIDE - 1) / WIDE * WIDE;
  }

  /**
   * Sets {@code out[t]} = uᵢ·uⱼ for the t-th slot (i, j) of these rows. The result for (j, i) is
   * the same to the last bit. {@code out} serves as workspace, and needs {@link #WIDE} entries a
   * slot when the stride is that wide.
   */
  default void products(Panel u, CsrPattern pattern, int from, int to, double[] out) {
    products(u.values(), u, pattern, from, to, out);
  }

  /** The same for vᵢ·uⱼ. */
  void products(double[] v, Panel u, CsrPattern pattern, int from, int to, double[] out);

  /** Adds {@code weights[at + t]}·uⱼ to row i of {@code out}, for the t-th slot (i, j). */
  void accumulate(
      Panel u, CsrPattern pattern, int from, int to, double[] weights, int at, double[] out);

  /** Sets {@code out[t]} = uⱼ·v for the t-th slot (i, j) of one row; v is one row like U's. */
  void neighbourDots(Panel u, CsrPattern pattern, int i, Panel v, double[] out);

  /** Adds {@code weights[at + t]}·uⱼ to {@code out}, for the t-th slot (i, j) of one row. */
  void addNeighbours(Panel u, CsrPattern pattern, int i, double[] weights, int at, Panel out);

  /** Sets {@code out[i]} = uᵢ·vᵢ. */
  void rowDots(Panel u, double[] v, int from, int to, double[] out);

  /** Multiplies uᵢ by {@code scales[i]}. */
  void scaleRows(Panel u, double[] scales, int from, int to);

  /** Adds {@code scales[i]}·uᵢ to row i of {@code out}. */
  void addScaledRows(Panel u, double[] scales, int from, int to, double[] out);

  /** Adds Σ {@code vector[i]}·uᵢ to {@code sums}, which has U's stride as its length. */
  void addWeightedSum(Panel u, double[] vector, int from, int to, double[] sums);

  /** Adds {@code vector[i]}·{@code row} to row i of {@code out}. */
  void addOuterProduct(double[] vector, double[] row, int from, int to, Panel out);
}
