package dev.thincone.core.internal.kernel;

import dev.thincone.core.internal.matrix.Panel;

/** Dense products of panels whose strides are multiples of {@link RowKernels#WIDE}. Stateless. */
public interface ProductKernels {
  /** The implementation in plain loops. */
  static ProductKernels scalar() {
    return ScalarProductKernels.INSTANCE;
  }

  /** The Vector API implementation if the JVM has that module, else the scalar one. */
  static ProductKernels fastest() {
    return KernelProvider.PRODUCTS;
  }

  /**
   * Adds AB to {@code out}, which has B's stride. A has a row for each row of {@code out} and a
   * column for each row of B, and its entry (i, p) is {@code a[at + i * rowStep + p * columnStep]},
   * so it may be a panel or the transpose of one.
   *
   * @param from the first column of {@code out} to change, a multiple of {@link RowKernels#WIDE}
   */
  void addProduct(double[] a, int at, int rowStep, int columnStep, Panel b, int from, Panel out);
}
