package dev.thincone.eigen.internal.backend;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import dev.thincone.core.internal.driver.NumericalBreakdown;
import dev.thincone.eigen.internal.blas.DenseAlgebra;
import dev.thincone.eigen.internal.blas.Spectrum;
import org.netlib.util.intW;

/**
 * netlib's JNI bindings, pointed at the OpenBLAS that ND4J runs on. BLAS reads a row-major matrix
 * as its transpose, so products are taken in reverse order.
 */
final class NetlibAlgebra implements DenseAlgebra {
  private final BLAS blas;
  private final LAPACK lapack;

  NetlibAlgebra() {
    Netlib netlib = Netlib.onOpenBlas();
    blas = netlib.blas();
    lapack = netlib.lapack();
  }

  @Override
  public Spectrum decompose(double[] matrix, int n) {
    double[] vectors = matrix.clone();
    double[] values = new double[n];
    double[] work = new double[Math.toIntExact(1 + 6L * n + 2L * n * n)];
    int[] indices = new int[3 + 5 * n];
    var info = new intW(0);
    lapack.dsyevd(
        "V", "U", n, vectors, n, values, work, work.length, indices, indices.length, info);
    if (info.val != 0) {
      throw new NumericalBreakdown("dsyevd failed with code " + info.val);
    }
    return new Spectrum(values, vectors);
  }

  @Override
  public double[] multiply(double[] a, double[] b, int rows, int inner, int columns) {
    double[] product = new double[rows * columns];
    blas.dgemm("N", "N", columns, rows, inner, 1, b, columns, a, inner, 0, product, columns);
    return product;
  }

  @Override
  public double[] gram(double[] a, int rows, int columns) {
    double[] gram = new double[columns * columns];
    blas.dgemm("N", "T", columns, columns, rows, 1, a, columns, a, columns, 0, gram, columns);
    return gram;
  }
}
