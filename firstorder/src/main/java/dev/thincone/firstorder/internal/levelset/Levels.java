package dev.thincone.firstorder.internal.levelset;

import dev.thincone.firstorder.NonlinearSolution;
import dev.thincone.firstorder.NonlinearSolution.Outcome;
import dev.thincone.firstorder.internal.Oracle;
import java.util.Arrays;
import java.util.Optional;

/** The function max{f(x) − t, g₁(x), …} of the level-set methods; term 0 is the objective's. */
record Levels(Oracle oracle) {
  /** The terms at x for t = 0, and f's gradient there. */
  record Terms(double[] x, double[] values, double[] gradient) {
    double value(int term, double level) {
      return values[term] - (term == 0 ? level : 0);
    }

    int largest(double level) {
      int best = 0;
      for (int term = 1; term < values.length; term++) {
        best = values[term] > value(best, level) ? term : best;
      }
      return best;
    }

    double max(double level) {
      return value(largest(level), level);
    }

    /** The largest constraint value gᵢ(x). */
    double worstConstraint() {
      return Arrays.stream(values, 1, values.length).max().orElse(-1);
    }
  }

  Terms at(double[] x) {
    double[] gradient = new double[x.length];
    double[] g = oracle.problem().values(x);
    double[] values = new double[1 + g.length];
    values[0] = oracle.objective(x, gradient);
    System.arraycopy(g, 0, values, 1, g.length);
    return new Terms(x, values, gradient);
  }

  double[] gradient(Terms terms, int term) {
    if (term == 0) {
      return terms.gradient;
    }
    double[] unit = new double[terms.values.length - 1];
    unit[term - 1] = 1;
    double[] gradient = new double[terms.x.length];
    oracle.problem().addGradients(terms.x, unit, gradient);
    return gradient;
  }

  double[] projected(double[] x) {
    oracle.problem().h().apply(x, 1);
    return x;
  }

  /**
   * Ends the solve at the best point. Level-set methods can show its feasibility, but not its
   * optimality.
   */
  NonlinearSolution conclude(Terms best, Optional<Outcome> limit) {
    Oracle.Measured point = oracle.measure(best.x, new double[best.values.length - 1]);
    return oracle.conclude(
        point,
        limit.orElse(
            point.feasibility() <= oracle.feasible() ? Outcome.FEASIBLE : Outcome.STALLED));
  }

  /**
   * The largest value allowed for each gᵢ, so that the norm of the violations is within the
   * tolerance.
   */
  double allowance() {
    return oracle.feasible() / Math.sqrt(Math.max(1, oracle.problem().size()));
  }
}
