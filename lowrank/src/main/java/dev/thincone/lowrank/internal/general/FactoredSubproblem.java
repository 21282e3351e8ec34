package dev.thincone.lowrank.internal.general;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.core.internal.structure.FixedDiagonal;
import dev.thincone.lowrank.internal.factor.Factors;
import dev.thincone.lowrank.internal.lagrangian.Lagrangian;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the inner solver minimises: the augmented Lagrangian, on the set where the constraints of a
 * {@link FixedDiagonal} hold exactly.
 */
final class FactoredSubproblem {
  /** The preconditioner takes each diagonal entry of S to be at least this share of their mean. */
  private static final double DIAGONAL_FLOOR = 0.1;

  /**
   * Floor on the mean diagonal entry of S in the preconditioner, as a fraction of the objective's
   * scale.
   */
  private static final double MEAN_FLOOR = 0.01;

  /** Factor on the penalty's unit where only the penalty keeps X from collapsing to zero. */
  private static final double COLLAPSE_PENALTY_FACTOR = 20;

  private final ProblemData problem;
  private final Lagrangian lagrangian;
  private final Normaliser normaliser;
  private final double objectiveScale;
  private final double penaltyUnit;
  private final boolean mayCollapse;

  /**
   * Takes a problem whose trace bound, if it had one, is a last constraint after the user's own.
   */
  FactoredSubproblem(ProblemData problem, int userRows, SolveContext context) {
    this.problem = problem;
    FixedDiagonal fixed = FixedDiagonal.find(problem);
    lagrangian = Lagrangian.of(problem, fixed, context);
    context.abandonIfStopped();
    normaliser = Normaliser.of(problem, fixed, context);
    context.abandonIfStopped();
    objectiveScale = lagrangian.objectiveScale();
    double order = problem.blocks().stream().mapToDouble(Block::order).sum();
    mayCollapse =
        fixed.count() == problem.rowCount() - userRows
            && (problem.remote().targetSquares() > 0
                || IntStream.range(0, userRows)
                    .anyMatch(row -> problem.rows().clip(row, -problem.rightHandSide(row)) != 0));
    // The penalties of the constraints that meet in one row of U add up.
    penaltyUnit =
        objectiveScale
            * (mayCollapse ? COLLAPSE_PENALTY_FACTOR : 1)
            * order
            / Math.max(
                order, (double) problem.remote().count() + problem.rowCount() - fixed.count());
  }

  Lagrangian lagrangian() {
    return lagrangian;
  }

  /** Whether nothing but the penalty keeps X away from zero. */
  boolean mayCollapse() {
    return mayCollapse;
  }

  /** Sets the penalty, in a unit at which it about matches the objective's curvature. */
  void setPenalty(double penalty) {
    lagrangian.setPenalty(penalty * penaltyUnit);
  }

  void normalise(Factors u) {
    normaliser.normalise(u);
  }

  /** Normalises U in place, writes the gradient there, and returns the value. */
  double evaluate(Factors u, double[] gradient) {
    normaliser.normalise(u);
    double value = lagrangian.evaluate(u, gradient);
    normaliser.project(u, gradient);
    return value;
  }

  /**
   * The inverse of the Hessian's diagonal at the point of the last evaluation. When U's columns are
   * its principal axes, this evens out both the rows' degrees and the spread of X's eigenvalues.
   */
  double[] preconditioner(Factors u) {
    double[] inverse = new double[u.values().length];
    for (int k = 0; k < problem.blockCount(); k++) {
      double[] diagonal = lagrangian.slackDiagonal(k);
      VectorKernels.scalar().axpy(1, normaliser.slackDiagonal(k), 0, diagonal, 0, diagonal.length);
      double mean = Arrays.stream(diagonal).map(Math::abs).sum() / diagonal.length;
      double floor = DIAGONAL_FLOOR * Math.max(mean, MEAN_FLOOR * objectiveScale);
      Panel panel = u.panel(k);
      for (int i = 0; i < diagonal.length; i++) {
        Arrays.fill(inverse, panel.at(i), panel.at(i + 1), Math.max(floor, Math.abs(diagonal[i])));
      }
    }
    lagrangian.addPenaltyCurvature(u, inverse);
    for (int i = 0; i < inverse.length; i++) {
      inverse[i] = inverse[i] > 0 ? 1 / inverse[i] : 0;
    }
    return inverse;
  }

  /** One block of the dual slack, just after an evaluation and an update of the multipliers. */
  SymmetricOperator slack(int block) {
    SymmetricOperator penalised = lagrangian.slack(block);
    double[] diagonal = normaliser.slackDiagonal(block);
    return new SymmetricOperator() {
      @Override
      public int order() {
        return diagonal.length;
      }

      @Override
      public boolean isComplex() {
        return penalised.isComplex();
      }

      @Override
      public void apply(double[] x, double[] out) {
        penalised.apply(x, out);
        for (int i = 0; i < diagonal.length; i++) {
          out[i] += diagonal[i] * x[i];
        }
      }
    };
  }

  /** All multipliers, in the problem's own sign. */
  double[] multipliers() {
    double[] y = lagrangian.multipliers();
    normaliser.export(problem, y);
    return y;
  }

  /** Normalises U in place, and returns the value. */
  double value(Factors u) {
    return evaluate(u, new double[u.values().length]);
  }
}
