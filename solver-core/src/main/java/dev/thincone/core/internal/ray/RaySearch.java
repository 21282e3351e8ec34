package dev.thincone.core.internal.ray;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.judge.Evaluation;
import dev.thincone.core.internal.judge.Violation;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.Variables;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Watches the points of a method of multipliers, and proposes rays once they {@link Divergence
 * diverge}. Until then it costs a few comparisons a step, and holds no vector.
 *
 * <p>Inexact inner solves leave a ray far rougher than a certificate needs. One that lies on few
 * constraints or variables is therefore found again in a {@link Subsystem}, to full accuracy.
 * Multipliers that spread over the problem get a {@link DiagonalMargin}.
 */
public final class RaySearch {
  /** The matrix indices of the first subsystem. Each later one has twice as many. */
  private static final int FIRST_INDICES = 16;

  /** And at most this many, at which an interior-point solve takes a few tenths of a second. */
  private static final int MOST_INDICES = 128;

  /** A row of U has stayed behind if it is shorter than this fraction of the longest. */
  private static final double STAYED_BEHIND = 1e-3;

  private final ProblemData problem;
  private final SmallSolver solver;
  private final Divergence divergence = new Divergence();
  private int indices = FIRST_INDICES;

  /** The multipliers at the last mark of a divergence. */
  private double @Nullable [] marked;

  /** Solves small problems to full accuracy. */
  @FunctionalInterface
  public interface SmallSolver {
    /** The ray that proves a problem infeasible or unbounded; empty if none was found. */
    Optional<PointData> certificateOf(ProblemData small);
  }

  /** For the points of a problem whose data is all explicit. */
  public RaySearch(ProblemData problem, SmallSolver solver) {
    this.problem = problem;
    this.solver = solver;
  }

  /**
   * Takes the point of a step, and returns the judge's verdict on the first ray that it accepts.
   */
  public <V> Optional<V> observe(Evaluation reached, Function<PointData, Optional<V>> judge) {
    Violation violation = reached.violation();
    double objective = problem.sign() * (reached.objective() - problem.quadratic().constant());
    double pressure = -problem.sign() * violation.gain();
    Optional<V> verdict = Optional.empty();
    switch (divergence.ofMultipliers(violation.scaledNorm(), pressure, objective)) {
      case SETTLING -> marked = null;
      case WAITING -> {}
      case MARKED -> marked = reached.point().y();
      case DIVERGING -> verdict = ofMultipliers(reached.point().y(), judge);
    }
    double rowValues = violation.scaledNorm() + violation.scaledTargetNorm();
    if (verdict.isEmpty() && divergence.ofPoint(reached.trace(), rowValues, objective)) {
      verdict = ofPoint(reached.point().blocks(), judge);
    }
    if (verdict.isEmpty() && divergence.runsAway(objective, reached.complementarity())) {
      verdict = solve(Suspects.ofGrowth(reached.point().blocks(), indices, problem)).flatMap(judge);
    }
    return verdict;
  }

  /**
   * The change of y is free of the objective's share. But y itself has the better slack where the
   * objective drives X outwards.
   */
  private <V> Optional<V> ofMultipliers(double[] y, Function<PointData, Optional<V>> judge) {
    boolean first = marked == null;
    double[] change = first ? y : Vectors.sum(1, y, -1, Objects.requireNonNull(marked));
    marked = y;
    var margin = new DiagonalMargin(problem);
    List<DenseMatrix> zero = PointData.origin(problem).blocks();
    Function<double[], Optional<V>> submit = ray -> judge.apply(new PointData(zero, ray));
    return margin
        .addTo(change)
        .flatMap(submit)
        .or(() -> first ? Optional.empty() : margin.addTo(y).flatMap(submit))
        .or(() -> solve(Suspects.ofContradiction(change, indices, problem)).flatMap(judge));
  }

  private Optional<PointData> solve(Optional<Subsystem> subsystem) {
    indices = Math.min(MOST_INDICES, 2 * indices);
    return subsystem.flatMap(small -> solver.certificateOf(small.problem()).map(small::lift));
  }

  private <V> Optional<V> ofPoint(List<DenseMatrix> x, Function<PointData, Optional<V>> judge) {
    double[] zero = new double[problem.rowCount()];
    return judge
        .apply(new PointData(growingPart(x), zero))
        .or(() -> judge.apply(new PointData(x, zero)));
  }

  /** X without the rows of U, and the scalars, that the constraints have held back. */
  private List<DenseMatrix> growingPart(List<DenseMatrix> x) {
    var variables = new Variables(problem);
    double[] sizes = variables.sizes(x);
    for (int k = 0; k < x.size(); k++) {
      for (int v = variables.start(k);
          !problem.cone(k).isMatrix() && v < variables.start(k + 1);
          v++) {
        sizes[v] = Math.sqrt(sizes[v]);
      }
    }
    double least = STAYED_BEHIND * Arrays.stream(sizes).max().orElse(0);
    return variables.zeroed(x, v -> sizes[v] < least);
  }
}
