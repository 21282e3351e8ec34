package dev.thincone.core.internal.cone;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.DenseMatrixAccess;

/** The set that one block lies in. Every {@link Cone} must be given one here. */
public sealed interface Geometry permits Geometry.Semidefinite, VectorGeometry {

  /** The geometry of a block. */
  static Geometry of(Block block) {
    return switch (block.cone()) {
      case SEMIDEFINITE -> new Semidefinite(1);
      case HERMITIAN -> new Semidefinite(2);
      case FREE, NONNEGATIVE, BOX -> new BoxGeometry(block);
      case SECOND_ORDER -> new SecondOrderGeometry(false);
      case ROTATED_SECOND_ORDER -> new SecondOrderGeometry(true);
    };
  }

  /** The size of each variable of a point: |xᵢ| in a vector, and √Xᵢᵢ in a matrix. */
  double[] sizes(DenseMatrix point);

  /**
   * A matrix X = UUᴴ, which is in its cone whatever U is. Its slack is measured by an eigenvalue.
   *
   * @param rowsPerIndex the real rows of U that one index of X has
   */
  record Semidefinite(int rowsPerIndex) implements Geometry {
    @Override
    public double[] sizes(DenseMatrix point) {
      double[] u = DenseMatrixAccess.access().values(point);
      int length = rowsPerIndex * point.columns();
      double[] sizes = new double[point.rows()];
      for (int i = 0; i < sizes.length; i++) {
        int at = i / rowsPerIndex * length;
        sizes[i] = Math.sqrt(VectorKernels.scalar().dot(u, at, u, at, length));
      }
      return sizes;
    }
  }
}
