package dev.thincone.conic.internal.ipm;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.judge.RowValues;
import dev.thincone.core.internal.matrix.DisjointSets;
import dev.thincone.core.internal.parallel.Workers;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.Variables;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The independent parts of a problem that have a linear cost, in which X = 0 is feasible, and in
 * which a solution reaches no right-hand side or bound but zero. Without those limits such a part
 * is homogeneous, so X = 0 solves it exactly. Only its loose limits, if any, give its variables a
 * scale, so a point of a path need not be as near to zero as the user's units ask.
 */
final class HomogeneousParts {
  /** A limit counts as reached from this fraction of it; an active one is met far more closely. */
  private static final double REACHED = 0.99;

  private HomogeneousParts() {}

  /** An optimal point with X = 0 in each such part; empty if that changes nothing. */
  static Optional<PointData> atZero(ProblemData problem, PointData point, Workers workers) {
    var variables = new Variables(problem);
    BitSet homogeneous = members(problem, variables, point, workers);
    return homogeneous.isEmpty()
        ? Optional.empty()
        : Optional.of(new PointData(variables.zeroed(point.blocks(), homogeneous::get), point.y()));
  }

  /** The variables of those parts that are not zero yet. */
  private static BitSet members(
      ProblemData problem, Variables variables, PointData point, Workers workers) {
    if (problem.traceBound().isPresent()) {
      return new BitSet();
    }
    int m = problem.rowCount();
    DisjointSets parts = variables.parts();
    var roots = new BitSet();
    variables.listTerms(true, (row, i, j, a) -> roots.set(parts.root(m + i)));
    problem.quadratic().entries().forEach((row, i, j, q) -> roots.clear(parts.root(m + i)));
    double[] values = new double[m];
    for (int k = 0; k < problem.blockCount(); k++) {
      Block block = problem.blocks().get(k);
      DenseMatrix x = point.blocks().get(k);
      RowValues.add(block, x, values, workers);
      for (int i = 0; block.cone() == Cone.BOX && i < block.order(); i++) {
        if (setsScale(block.lower(i), x.get(i, 0), block.upper(i))) {
          roots.clear(parts.root(m + variables.start(k) + i));
        }
      }
    }
    IntStream.range(0, m)
        .filter(row -> setsScale(problem.lowerLimit(row), values[row], problem.upperLimit(row)))
        .forEach(row -> roots.clear(parts.root(row)));
    double[] sizes = variables.sizes(point.blocks());
    var members = new BitSet();
    IntStream.range(0, variables.count())
        .filter(v -> sizes[v] > 0 && roots.get(parts.root(m + v)))
        .forEach(members::set);
    return members;
  }

  /** Whether limits exclude zero, or a value reaches one of them that is not zero. */
  private static boolean setsScale(double lower, double value, double upper) {
    return lower > 0
        || upper < 0
        || (lower < 0 && value <= REACHED * lower)
        || (upper > 0 && value >= REACHED * upper);
  }
}
