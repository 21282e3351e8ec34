package dev.thincone.core.internal.judge.units;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.cone.Geometry;
import dev.thincone.core.internal.cone.SecondOrderGeometry;
import dev.thincone.core.internal.judge.RowValues;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.TermSizes;
import dev.thincone.core.internal.structure.Variables;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * The constraints at a point or along a ray. Its {@link Equations} are the constraints, then for
 * each variable its bound, or along a ray its entry of Qx = 0; then each second-order cone, and
 * last the trace bound or a ray's gain.
 */
final class PrimalSide {

  private final ProblemData problem;
  private final Variables variables;
  private final boolean ray;
  private final double[] violations;
  private final double[] costs;
  private final double[] constants;
  private final Equations equations;

  /** Evaluates the constraints; along a ray, with every right-hand side and bound at zero. */
  PrimalSide(
      ProblemData problem, List<DenseMatrix> x, boolean ray, double level, SolveContext context) {
    this.problem = problem;
    this.ray = ray;
    variables = new Variables(problem);
    int m = problem.rowCount();
    boolean curved = ray && !problem.quadratic().isFlat();
    violations = new double[m + (curved ? variables.count() : 0)];
    costs = new double[x.size()];
    constants = new double[m + 2 * variables.count() + 1];
    for (int k = 0; k < x.size(); k++) {
      Block block = problem.blocks().get(k);
      costs[k] = RowValues.add(block, x.get(k), violations, context.workers());
      for (int i = 0; !ray && block.cone() == Cone.BOX && i < block.order(); i++) {
        constants[m + variables.start(k) + i] =
            nearer(x.get(k).get(i, 0), block.lower(i), block.upper(i));
      }
    }
    context.countPass(m);
    for (int row = 0; row < m; row++) {
      double value = violations[row];
      constants[row] = ray ? 0 : nearer(value, problem.lowerLimit(row), problem.upperLimit(row));
      violations[row] =
          ray ? problem.rows().clip(row, value) : problem.rows().violation(row, value);
    }
    if (curved) {
      System.arraycopy(
          problem.quadratic().times(problem.stacked(x)), 0, violations, m, variables.count());
    }
    var binding = new BitSet();
    binding.set(constants.length - 1, ray);
    constants[constants.length - 1] = problem.traceBound().orElse(0);
    equations = new Equations(variables.sizes(x), constants, binding, this::list, level);
  }

  /** The size of the limit that is nearer to a value; 0 if both are infinite. */
  private static double nearer(double value, double lower, double upper) {
    double limit = Math.abs(value - lower) <= Math.abs(upper - value) ? lower : upper;
    return Double.isFinite(limit) ? Math.abs(limit) : 0;
  }

  private void list(TermSizes.Sink sink) {
    variables.listTerms(false, sink);
    int m = problem.rowCount();
    int last = constants.length - 1;
    for (int k = 0; k < problem.blockCount(); k++) {
      Block block = problem.blocks().get(k);
      int at = variables.start(k);
      if (Geometry.of(block) instanceof SecondOrderGeometry cone) {
        TermSizes.listCone(cone, at, block.order(), m + variables.count() + at, sink);
      }
      for (int v = at; v < at + block.order(); v++) {
        if (constants[m + v] > 0) {
          sink.add(m + v, v, TermSizes.LINEAR, 1);
        }
        if (constants[last] > 0) {
          sink.add(last, v, block.isDiagonal() ? TermSizes.LINEAR : v, 1);
        }
      }
    }
    if (ray) {
      variables.listTerms(true, (row, first, second, a) -> sink.add(last, first, second, a));
      problem
          .quadratic()
          .entries()
          .forEach(
              (row, i, j, value) -> {
                sink.add(m + i, j, TermSizes.LINEAR, Math.abs(value));
                sink.add(m + j, i, TermSizes.LINEAR, Math.abs(value));
              });
    }
  }

  /** Changes the relative violation that is allowed. */
  void setLevel(double allowed) {
    equations.setLevel(allowed);
  }

  /** Adds each term of the objective to the scale, if any, of m plus its variable. */
  void addObjectiveTo(IntFunction<Optional<ObjectiveScale>> scales) {
    variables.listCosts(
        (row, i, j, a) ->
            scales
                .apply(problem.rowCount() + i)
                .ifPresent(scale -> scale.primal().add(equations, i, j, a)));
  }

  /** One block's share of ⟨C, X⟩. */
  double cost(int block) {
    return costs[block];
  }

  /** The sum of the sizes of the terms of a ray's ⟨C, X⟩. */
  double gainTerms() {
    return equations.magnitude(constants.length - 1);
  }

  /** The signed violation of a constraint. */
  double violation(int row) {
    return violations[row];
  }

  /** The constraint that is violated by most beside its own terms, if that is too much. */
  Optional<Objection> objection() {
    return equations
        .worst(Arrays.stream(violations).map(Math::abs).toArray())
        .map(
            worst ->
                Objection.of(
                    worst.excess(),
                    "constraint %d is violated by %.1e, which is %.1e of its own terms",
                    worst.equation() + 1,
                    Math.abs(violations[worst.equation()]),
                    worst.relative()));
  }
}
