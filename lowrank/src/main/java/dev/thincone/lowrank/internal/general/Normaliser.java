package dev.thincone.lowrank.internal.general;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.FixedDiagonal;
import dev.thincone.lowrank.internal.factor.Factors;
import java.util.Optional;

/**
 * Enforces the constraints of a {@link FixedDiagonal} exactly, by rescaling each group's rows of U,
 * and finds their multipliers from the gradient. A fixed trace thus becomes a sphere, and a fixed
 * diagonal a product of spheres.
 */
abstract class Normaliser {
  final FixedDiagonal fixed;
  final SolveContext context;

  /** The multiplier of each group's equation Σ shareᵢ·Xᵢᵢ = 1. */
  final double[] multipliers;

  Normaliser(FixedDiagonal fixed, SolveContext context) {
    this.fixed = fixed;
    this.context = context;
    multipliers = new double[fixed.count()];
  }

  static Normaliser of(ProblemData problem, FixedDiagonal fixed, SolveContext context) {
    Optional<double[]> traces = fixed.count() == 1 ? fixed.traces() : Optional.empty();
    return traces.isPresent()
        ? new SphereNormaliser(fixed, traces.get()[0], context)
        : new GroupNormaliser(problem, fixed, context);
  }

  /** Rescales U so that every group's equation holds. A group of zero rows yields NaN. */
  abstract void normalise(Factors u);

  /** Adds the groups' terms to the gradient, with the multipliers that make it tangent at U. */
  abstract void project(Factors u, double[] gradient);

  /** The groups' share of one block of the dual slack, which is diagonal. */
  final double[] slackDiagonal(int block) {
    double[] diagonal = new double[fixed.groups(block).length];
    fillDiagonal(block, 0, diagonal.length, diagonal);
    return diagonal;
  }

  /** Writes the groups' multipliers in the problem's own sign and scale. */
  final void export(ProblemData problem, double[] y) {
    for (int group = 0; group < multipliers.length; group++) {
      int row = fixed.row(group);
      y[row] = -problem.sign() * multipliers[group] / problem.rightHandSide(row);
    }
  }

  final void fillDiagonal(int block, int from, int to, double[] diagonal) {
    int[] groups = fixed.groups(block);
    double[] shares = fixed.shares(block);
    for (int i = from; i < to; i++) {
      diagonal[i] = groups[i] == FixedDiagonal.FREE ? 0 : multipliers[groups[i]] * shares[i];
    }
  }
}
