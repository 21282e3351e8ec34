package dev.thincone.core.internal.restate;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.BlockTerms;
import dev.thincone.core.internal.problem.Bounds;
import dev.thincone.core.internal.problem.DenseMatrixAccess;
import dev.thincone.core.internal.problem.Entries;
import java.util.Arrays;

/**
 * A second-order cone as the image of a semidefinite block. The matrices X ⪰ 0 give exactly the (a,
 * b, w) = (X₀₀, Σᵢ₌₁ Xᵢᵢ, X₀ᵢ) with ‖w‖² ≤ ab and a, b ≥ 0. A rotated cone is (a, b, √2·w), and a
 * plain one (a + b, a − b, 2w). The dual slack is an arrow matrix, and a factor needs two columns
 * at most.
 */
record ConeImage(Block cone) implements VectorImage {
  private boolean isRotated() {
    return cone.cone() == Cone.ROTATED_SECOND_ORDER;
  }

  private int order() {
    return cone.order() <= 2 ? cone.order() : cone.order() - 1;
  }

  /** The ratio of an entry of the tail to X₀ᵢ. */
  private double tailFactor() {
    return isRotated() ? Math.sqrt(2) : 2;
  }

  @Override
  public void write(int row, int i, double value, Entries.Visitor sink) {
    if (i >= 2) {
      sink.visit(row, 0, i - 1, value * tailFactor() / 2);
      return;
    }
    double ofFirst = i == 0 || !isRotated() ? value : 0;
    double ofOthers = isRotated() ? value - ofFirst : i == 0 ? value : -value;
    sink.visit(row, 0, 0, ofFirst);
    for (int j = 1; j < order(); j++) {
      sink.visit(row, j, j, ofOthers);
    }
  }

  @Override
  public Block build(BlockTerms terms) {
    return terms.build(Cone.SEMIDEFINITE, order(), Bounds.NONE, 0);
  }

  @Override
  public double[] lift(DenseMatrix factor, boolean ray) {
    double[] u = DenseMatrixAccess.access().values(factor);
    int rank = factor.columns();
    VectorKernels kernels = VectorKernels.scalar();
    double a = kernels.dot(u, 0, u, 0, rank);
    double b = kernels.dot(u, rank, u, rank, u.length - rank);
    double[] x = new double[cone.order()];
    x[0] = isRotated() ? a : a + b;
    if (x.length > 1) {
      x[1] = isRotated() ? b : a - b;
    }
    for (int i = 2; i < x.length; i++) {
      x[i] = tailFactor() * kernels.dot(u, 0, u, (i - 1) * rank, rank);
    }
    return x;
  }

  @Override
  public DenseMatrix restrict(double[] x) {
    if (x.length == 1) {
      return DenseMatrix.of(1, 1, Math.sqrt(Math.max(0, x[0])));
    }
    double a = Math.max(0, isRotated() ? x[0] : (x[0] + x[1]) / 2);
    double b = Math.max(0, isRotated() ? x[1] : (x[0] - x[1]) / 2);
    double tail = Norms.of(Arrays.copyOfRange(x, 2, x.length)) / tailFactor();
    // The share of b that the first column takes; outside the cone, the tail is shortened.
    double taken = tail * tail < a * b ? tail * tail / a : tail > 0 ? b : 0;
    double[] u = new double[2 * order()];
    u[0] = Math.sqrt(a);
    for (int i = 2; tail > 0 && i < x.length; i++) {
      u[2 * (i - 1)] = Math.sqrt(taken) * x[i] / (tailFactor() * tail);
    }
    u[3] = Math.sqrt(Math.max(0, b - taken));
    return DenseMatrix.of(order(), 2, u);
  }
}
