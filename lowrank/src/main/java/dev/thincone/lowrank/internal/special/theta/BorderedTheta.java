package dev.thincone.lowrank.internal.special.theta;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.DenseMatrixAccess;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.Restatement;
import dev.thincone.core.internal.structure.ThetaShape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A problem of the shape of ϑ in the form of Lovász and Schrijver, "Cones of Matrices and
 * Set-Functions and 0–1 Optimization": a last row u₀ of fixed length borders U, ‖uᵢ‖² = vᵢ·u₀ᵀuᵢ,
 * and Σ ‖uᵢ‖² is maximised.
 *
 * <p>Each vertex has a multiplier of its own there. It can grow on the vertices that no solution
 * uses, and drive their rows of U to zero at a linear rate where the plain form is degenerate.
 */
public final class BorderedTheta implements Restatement {
  private final ThetaShape shape;
  private final ProblemData plain;
  private final int n;

  /** X₀₀. The trace is about one, so that violations have the size that they have as given. */
  private final double corner;

  /**
   * The coefficient of each Xᵢᵢ in the objective, which then has the value that it has as given.
   */
  private final double weight;

  private final ProblemData problem;

  /**
   * The edges keep their constraints' numbers, and the corner takes that of the trace. The
   * vertices' constraints follow. The shape must pass {@link #exists}.
   */
  public BorderedTheta(ThetaShape shape, ProblemData plain) {
    this.shape = shape;
    this.plain = plain;
    n = plain.length(0);
    corner = shape.trace() / stableSetBound();
    weight = shape.scale() * shape.trace() / corner;
    ProblemBuilder builder = Problem.builder(plain.sense());
    builder.addBlock(Cone.SEMIDEFINITE, n + 1);
    for (int k = 0; k < plain.rowCount(); k++) {
      builder.addRow(Relation.EQUAL, k == shape.traceRow() ? corner : 0);
    }
    builder.addEntry(shape.traceRow(), 0, n, n, 1);
    forEdges((k, i, j, value) -> builder.addEntry(k, 0, i, j, value));
    for (int i = 0; i < n; i++) {
      int k = builder.addRow(Relation.EQUAL, 0);
      builder.addEntry(k, 0, i, i, 1).addEntry(k, 0, i, n, -shape.v()[i] / 2);
      builder.addObjectiveEntry(0, i, i, weight);
    }
    problem = ProblemData.of(builder.addObjectiveConstant(plain.quadratic().constant()).build());
  }

  /** Whether every vertex has a weight. The form has no interior otherwise. */
  public static boolean exists(ThetaShape shape) {
    return Arrays.stream(shape.v()).noneMatch(entry -> entry == 0);
  }

  /** The bound of Caro and Wei on the heaviest stable set, which is below ϑ. */
  private double stableSetBound() {
    int[] degrees = new int[n];
    forEdges(
        (k, i, j, value) -> {
          degrees[i]++;
          degrees[j]++;
        });
    double[] v = shape.v();
    return IntStream.range(0, n).mapToDouble(i -> v[i] * v[i] / (1 + degrees[i])).sum();
  }

  @Override
  public ProblemData problem() {
    return problem;
  }

  /**
   * With tᵢ the multiplier of vertex i over the objective's weight, a congruence by 2/tᵢ turns the
   * slack's border into v and its diagonal into 4(tᵢ − 1)/tᵢ², which is at most one.
   */
  @Override
  public PointData lift(PointData point) {
    DenseMatrix bordered = point.blocks().get(0);
    double[] u = Arrays.copyOf(bordered.toArray(), n * bordered.columns());
    double squares = Norms.squared(u);
    Vectors.combine(squares > 0 ? Math.sqrt(shape.trace() / squares) : 1, u, 0, u, u);
    int count = plain.rowCount();
    double[] scales = new double[n];
    Arrays.setAll(scales, i -> 2 / Math.max(1, point.y()[count + i] / weight));
    double theta = point.y()[shape.traceRow()] * corner / shape.trace();
    double[] y = new double[count];
    plain
        .blocks()
        .get(0)
        .entries()
        .forEach(
            (k, i, j, value) ->
                y[k] =
                    theta * (i == j ? 1 / value : scales[i] * scales[j] * point.y()[k] / weight));
    DenseMatrix factor = DenseMatrixAccess.access().matrix(n, bordered.columns(), u);
    return new PointData(List.of(factor), y);
  }

  /** The border is Uᵀv, and every vertex has the multiplier of those that the solution uses. */
  @Override
  public PointData restrict(PointData point) {
    int rank = point.blocks().get(0).columns();
    double[] u = Arrays.copyOf(point.blocks().get(0).toArray(), (n + 1) * rank);
    double trace = Norms.squared(u);
    double[] image = new double[rank];
    RowKernels.scalar().addWeightedSum(Panel.of(u, n, rank), shape.v(), 0, n, image);
    double[] y = new double[problem.rowCount()];
    double norm = Norms.of(image);
    if (norm > 0) {
      Vectors.combine(Math.sqrt(corner) * norm / trace, u, 0, u, u);
      VectorKernels.scalar().axpy(Math.sqrt(corner) / norm, image, 0, u, n * rank, rank);
      double theta = shape.scale() * norm * norm / trace;
      forEdges((k, i, j, value) -> y[k] = point.y()[k] * weight / theta);
      y[shape.traceRow()] = theta * shape.trace() / corner;
      Arrays.fill(y, point.y().length, y.length, 2 * weight);
    }
    return new PointData(List.of(DenseMatrixAccess.access().matrix(n + 1, rank, u)), y);
  }

  private void forEdges(Entries.Visitor visitor) {
    plain
        .blocks()
        .get(0)
        .entries()
        .forEach(
            (k, i, j, value) -> {
              if (i != j) {
                visitor.visit(k, i, j, value);
              }
            });
  }
}
