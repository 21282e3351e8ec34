package dev.thincone.conic.internal.cone.psd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.core.Backend;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PivotedCholeskyTest {
  private static final Blas BLAS = Blas.of(Backend.AUTO, 1, notice -> {});

  @Test
  void panelsReproduceALargeMatrixOfHighRank() {
    int n = 1000;
    int rank = 300;
    double[] entries = new SplittableRandom(1).doubles((long) n * rank, -1, 1).toArray();
    double[] x = packedSquare(Matrix.in(entries, n, rank));
    Matrix u = PivotedCholesky.factor(x, 0, n, BLAS);
    assertThat(u.columns()).isBetween(rank, rank + 10);
    assertThat(Vectors.distance(packedSquare(u), x)).isLessThan(1e-11 * Norms.of(x));
  }

  private static double[] packedSquare(Matrix u) {
    Matrix square = Matrix.zeros(u.rows(), u.rows());
    BLAS.addSquare(1, u, Blas.Op.PLAIN, 0, square);
    double[] packed = new double[Packing.length(u.rows())];
    Packing.pack(square, packed, 0);
    return packed;
  }
}
