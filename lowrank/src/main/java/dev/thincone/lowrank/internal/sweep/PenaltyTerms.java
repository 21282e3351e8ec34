package dev.thincone.lowrank.internal.sweep;

import dev.thincone.core.internal.problem.ProblemData;

/**
 * The residual r = ⟨A, X⟩ − b, multiplier p and penalty β of each constraint. Its term in the
 * augmented Lagrangian is (w² − p²)/2β, where the force w is p + βr, clipped to the sign that an
 * inequality allows.
 */
final class PenaltyTerms {
  /** A constraint's numbers are adjacent, since a sweep visits the constraints in no order. */
  private static final int FIELDS = 4;

  private static final int RESIDUAL = 0;
  private static final int MULTIPLIER = 1;
  private static final int PENALTY = 2;

  /** The sign that a multiplier must have, or zero for an equality. */
  private static final int SIGN = 3;

  private final double[] fields;

  /** All residuals, multipliers and penalties are zero at first. */
  PenaltyTerms(ProblemData problem) {
    fields = new double[Math.multiplyExact(FIELDS, problem.rowCount())];
    for (int k = 0; k < problem.rowCount(); k++) {
      fields[FIELDS * k + SIGN] = problem.rows().clip(k, 1) + problem.rows().clip(k, -1);
    }
  }

  double residual(int k) {
    return fields[FIELDS * k + RESIDUAL];
  }

  void setResidual(int k, double value) {
    fields[FIELDS * k + RESIDUAL] = value;
  }

  double multiplier(int k) {
    return fields[FIELDS * k + MULTIPLIER];
  }

  /** Sets the multiplier to the nearest value of the right sign. */
  void setMultiplier(int k, double value) {
    fields[FIELDS * k + MULTIPLIER] = clip(k, value);
  }

  double penalty(int k) {
    return fields[FIELDS * k + PENALTY];
  }

  void setPenalty(int k, double value) {
    fields[FIELDS * k + PENALTY] = value;
  }

  /** The force, if the residual were to change by this much. */
  double force(int k, double change) {
    return clip(k, multiplier(k) + penalty(k) * (residual(k) + change));
  }

  /** The residual, unless it lies on the side that an inequality allows. */
  double violation(int k) {
    return clip(k, residual(k));
  }

  /** How far an inequality is from its limit, negative if it is violated; zero for an equality. */
  double slack(int k) {
    return -fields[FIELDS * k + SIGN] * residual(k);
  }

  private double clip(int k, double value) {
    return fields[FIELDS * k + SIGN] * value < 0 ? 0 : value;
  }
}
