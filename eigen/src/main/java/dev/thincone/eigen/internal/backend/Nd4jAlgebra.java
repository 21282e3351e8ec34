package dev.thincone.eigen.internal.backend;

import dev.thincone.core.internal.driver.NumericalBreakdown;
import dev.thincone.eigen.internal.blas.DenseAlgebra;
import dev.thincone.eigen.internal.blas.Spectrum;
import java.util.Objects;
import org.bytedeco.openblas.global.openblas;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * ND4J's products. Eigenvalues come from the divide-and-conquer routine of its OpenBLAS, which is
 * several times faster than the one that ND4J itself calls.
 */
final class Nd4jAlgebra implements DenseAlgebra {
  Nd4jAlgebra() {
    Objects.requireNonNull(Nd4j.getBackend(), "ND4J has no back end");
  }

  @Override
  public Spectrum decompose(double[] matrix, int n) {
    double[] vectors = matrix.clone();
    double[] values = new double[n];
    int info =
        openblas.LAPACKE_dsyevd(
            openblas.LAPACK_COL_MAJOR, (byte) 'V', (byte) 'U', n, vectors, n, values);
    if (info != 0) {
      throw new NumericalBreakdown("dsyevd failed with code " + info);
    }
    return new Spectrum(values, vectors);
  }

  @Override
  public double[] multiply(double[] a, double[] b, int rows, int inner, int columns) {
    try (INDArray left = matrix(a, rows, inner);
        INDArray right = matrix(b, inner, columns)) {
      return product(left, right);
    }
  }

  @Override
  public double[] gram(double[] a, int rows, int columns) {
    try (INDArray right = matrix(a, rows, columns)) {
      return product(right.transpose(), right);
    }
  }

  private static INDArray matrix(double[] values, int rows, int columns) {
    return Nd4j.create(values, new long[] {rows, columns}, DataType.DOUBLE);
  }

  private static double[] product(INDArray left, INDArray right) {
    try (INDArray product = left.mmul(right);
        INDArray rowMajor = product.dup('c')) {
      return rowMajor.data().asDouble();
    }
  }
}
