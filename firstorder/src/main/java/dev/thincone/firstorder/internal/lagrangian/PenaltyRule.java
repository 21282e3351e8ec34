package dev.thincone.firstorder.internal.lagrangian;

import dev.thincone.core.internal.matrix.Norms;

/** The rule that sets the next penalty. One instance serves one solve. */
@FunctionalInterface
interface PenaltyRule {
  /**
   * What an outer iteration did.
   *
   * @param p the multipliers that it leaves to the next
   * @param stationarity the norm of its residual, without the proximal term
   */
  record Iteration(
      int number, ProximalLagrangian psi, double[] x, double[] p, double stationarity) {}

  /** The penalty after this iteration. */
  double after(Iteration last);

  static PenaltyRule geometric(double factor) {
    return last -> factor * last.psi.penalty();
  }

  /** Makes the penalty proportional to the iteration's number raised to {@code power}. */
  static PenaltyRule polynomial(double power) {
    return last -> last.psi.penalty() * Math.pow((last.number + 2.0) / (last.number + 1), power);
  }

  /**
   * Multiplies the penalty by {@code factor} whenever the point is stationary but not yet feasible.
   */
  static PenaltyRule whenStationary(double factor) {
    return last ->
        (last.stationarity <= last.psi.oracle().stationary() ? factor : 1) * last.psi.penalty();
  }

  /**
   * Doubles when the Lagrangian has, since the last doubling, fallen by less than Σ λᵢρ² / divisor.
   *
   * @param eager whether the residuals themselves stand for the tolerance ρ while they are larger
   */
  static PenaltyRule whenDecreaseIsSmall(double divisor, boolean eager) {
    return new PenaltyRule() {
      private double first = Double.NaN;
      private double steps;
      private double squares;

      @Override
      public double after(Iteration last) {
        ProximalLagrangian psi = last.psi;
        double c = psi.penalty();
        if (Double.isNaN(first)) {
          first = psi.valueAt(last.x);
          steps = 0;
          squares = 0;
          return c;
        }
        steps += 1 / psi.weight();
        squares += eager ? last.stationarity * last.stationarity / psi.weight() : 0;
        double now =
            new ProximalLagrangian(psi.oracle(), last.p, c, last.x, 0).valueAt(last.x)
                + Norms.squared(last.p) / (2 * c);
        if (divisor * (first - now)
            > Math.max(squares, steps * Math.pow(psi.oracle().stationary(), 2))) {
          return c;
        }
        first = Double.NaN;
        return 2 * c;
      }
    };
  }
}
