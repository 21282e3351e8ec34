package dev.thincone.core.internal.structure;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.problem.DenseMatrixAccess;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A problem of one block with its indices in another order, and constraints dropped or added. */
final class Reordering implements Restatement {

  /** In place of a constraint's origin: the problem as given does not have it. */
  static final int ADDED = -1;

  private final ProblemData given;
  private final ProblemData problem;

  /**
   * The given constraint and the given index behind each restated one; null if they are the same.
   */
  private final int @Nullable [] constraints;

  private final int @Nullable [] indices;

  Reordering(
      ProblemData given,
      ProblemData problem,
      int @Nullable [] constraints,
      int @Nullable [] indices) {
    this.given = given;
    this.problem = problem;
    this.constraints = constraints;
    this.indices = indices;
  }

  @Override
  public ProblemData problem() {
    return problem;
  }

  @Override
  public PointData lift(PointData point) {
    double[] y = point.y();
    if (constraints != null) {
      y = new double[given.rowCount()];
      for (int row = 0; row < constraints.length; row++) {
        if (constraints[row] != ADDED) {
          y[constraints[row]] = point.y()[row];
        }
      }
    }
    return new PointData(indices == null ? point.blocks() : gather(point, inverse(indices)), y);
  }

  @Override
  public PointData restrict(PointData point) {
    return new PointData(
        indices == null ? point.blocks() : gather(point, indices),
        constraints == null
            ? point.y()
            : Arrays.stream(constraints)
                .mapToDouble(row -> row == ADDED ? 0 : point.y()[row])
                .toArray());
  }

  /** The factor whose row i is row {@code sources[i]} of the point's. */
  private static List<DenseMatrix> gather(PointData point, int[] sources) {
    double[] from = point.blocks().get(0).toArray();
    double[] to = new double[from.length];
    int rank = point.blocks().get(0).columns();
    for (int i = 0; i < sources.length; i++) {
      System.arraycopy(from, sources[i] * rank, to, i * rank, rank);
    }
    return List.of(DenseMatrixAccess.access().matrix(sources.length, rank, to));
  }

  static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int i = 0; i < permutation.length; i++) {
      inverse[permutation[i]] = i;
    }
    return inverse;
  }
}
