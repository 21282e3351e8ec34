package dev.thincone.core.internal.judge;

import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.problem.DataNorms;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.FixedDiagonal;
import java.util.Arrays;
import java.util.Optional;

/**
 * A way to turn any y into a valid bound on the optimum, given the smallest eigenvalue λ of its
 * slack. Objectives here are those of the minimisation, that is, multiplied by the problem's sign.
 */
sealed interface DualRepair {
  /** The best repair that the problem's shape allows. */
  static DualRepair of(ProblemData problem) {
    if (!problem.isSemidefinite()) {
      return new None();
    }
    FixedDiagonal fixed = FixedDiagonal.find(problem);
    Optional<double[]> traces = fixed.traces();
    if (traces.isPresent()) {
      return new Shift(problem, fixed, traces.get(), Arrays.stream(traces.get()).sum());
    }
    double level = DataNorms.identityLevel(problem);
    if (level > 0) {
      return new Shrink(level);
    }
    return problem.traceBound().isPresent()
        ? new Charge(problem.traceBound().getAsDouble())
        : new None();
  }

  /** The dual objective after the repair. It does not fall as λ rises, if it is positive. */
  double objective(double unrepaired, double lambda);

  /** The factor by which the repair multiplies the rows' multipliers. */
  default double factor(double lambda) {
    return 1;
  }

  /** The repaired multipliers; y itself if they are the same. */
  default double[] multipliers(double[] y, double lambda) {
    return y;
  }

  /** Whether the repaired point is dual feasible, so that no dual residual remains. */
  boolean leavesNoResidual(boolean traceBoundActive);

  /** No repair: the violation is reported as the dual residual. */
  record None() implements DualRepair {
    @Override
    public double objective(double unrepaired, double lambda) {
      return unrepaired;
    }

    @Override
    public boolean leavesNoResidual(boolean traceBoundActive) {
      return false;
    }
  }

  /** Some rows add up to the identity, so their multipliers can move Z to Z − λI. */
  record Shift(ProblemData problem, FixedDiagonal fixed, double[] traces, double trace)
      implements DualRepair {
    @Override
    public double objective(double unrepaired, double lambda) {
      return unrepaired + trace * lambda;
    }

    @Override
    public double[] multipliers(double[] y, double lambda) {
      double[] shifted = y.clone();
      for (int group = 0; group < fixed.count(); group++) {
        shift(shifted, group, lambda);
      }
      return shifted;
    }

    /** The multipliers that move Z to Z − λD, where every index is a group of its own. */
    double[] multipliers(double[] y, double lambda, DegreeScaling scaling) {
      double[] shifted = y.clone();
      for (int i = 0; i < fixed.count(); i++) {
        shift(shifted, fixed.groups(0)[i], lambda * scaling.weight(i));
      }
      return shifted;
    }

    private void shift(double[] y, int group, double amount) {
      int row = fixed.row(group);
      y[row] += problem.sign() * amount * traces[group] / problem.rightHandSide(row);
    }

    @Override
    public boolean leavesNoResidual(boolean traceBoundActive) {
      return true;
    }
  }

  /** The objective C is at least cI with c positive, and the slack of t·y is tZ + (1 − t)C. */
  record Shrink(double level) implements DualRepair {
    @Override
    public double objective(double unrepaired, double lambda) {
      return unrepaired * factor(lambda);
    }

    @Override
    public double[] multipliers(double[] y, double lambda) {
      double[] shrunk = new double[y.length];
      VectorKernels.scalar().axpy(factor(lambda), y, 0, shrunk, 0, y.length);
      return shrunk;
    }

    @Override
    public boolean leavesNoResidual(boolean traceBoundActive) {
      return true;
    }

    @Override
    public double factor(double lambda) {
      return level / (level - Math.min(lambda, 0));
    }
  }

  /**
   * The trace bound takes the multiplier −λ. Where the bound is slack, the dual residual is kept as
   * well, so that the answer also holds for the problem without the bound.
   */
  record Charge(double bound) implements DualRepair {
    @Override
    public double objective(double unrepaired, double lambda) {
      return unrepaired + bound * Math.min(lambda, 0);
    }

    @Override
    public boolean leavesNoResidual(boolean traceBoundActive) {
      return traceBoundActive;
    }
  }
}
