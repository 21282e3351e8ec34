package dev.thincone.core.internal.driver;

import dev.thincone.core.Progress;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.judge.Evaluation;
import dev.thincone.core.internal.judge.Examination;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.judge.units.Objection;

/** The state of a solve after one outer iteration. */
public record Estimate(
    int iteration,
    double seconds,
    long passes,
    int rank,
    double primalObjective,
    double dualObjective,
    double stepLength,
    double primalResidual,
    double dualResidual,
    double gap,
    double certifiedGap,
    String waitingFor)
    implements Progress {

  /** Estimates that the judge has not seen. The solve waits for the largest error. */
  public Estimate(
      int iteration,
      double seconds,
      long passes,
      int rank,
      double primalObjective,
      double dualObjective,
      double stepLength,
      double primalResidual,
      double dualResidual,
      double gap) {
    this(
        iteration,
        seconds,
        passes,
        rank,
        primalObjective,
        dualObjective,
        stepLength,
        primalResidual,
        dualResidual,
        gap,
        Double.NaN,
        largest(primalResidual, dualResidual, gap));
  }

  private static String largest(double primalResidual, double dualResidual, double gap) {
    if (dualResidual > Math.max(primalResidual, 2 * gap)) {
      return "dual feasibility";
    }
    return primalResidual > 2 * gap ? "primal feasibility" : "the gap";
  }

  /** These estimates once the judge has examined their point, and corrected the dual one. */
  public Estimate examined(Examination examination) {
    Solution solution = examination.solution();
    boolean passed = examination.passed();
    return new Estimate(
        iteration,
        solution.seconds(),
        solution.passes(),
        rank,
        primalObjective,
        dualObjective,
        stepLength,
        primalResidual,
        (passed && !Double.isNaN(dualResidual)) || dualResidual > examination.leastDualError()
            ? dualResidual
            : examination.leastDualError(),
        gap,
        examination.certifiedGap(),
        passed ? "" : examination.objection().map(Objection::text).orElse("a certified bound"));
  }

  /** The same estimates, with the certified gap of an earlier point. */
  public Estimate withCertifiedGap(double earlier) {
    return new Estimate(
        iteration,
        seconds,
        passes,
        rank,
        primalObjective,
        dualObjective,
        stepLength,
        primalResidual,
        dualResidual,
        gap,
        earlier,
        waitingFor);
  }

  /** These estimates of a dual problem, for the primal. */
  Estimate withSidesSwapped() {
    double swapped = Double.isNaN(dualResidual) ? primalResidual : dualResidual;
    boolean waitsForLargest = waitingFor.equals(largest(primalResidual, dualResidual, gap));
    return new Estimate(
        iteration,
        seconds,
        passes,
        rank,
        dualObjective,
        primalObjective,
        stepLength,
        swapped,
        primalResidual,
        gap,
        certifiedGap,
        waitsForLargest ? largest(swapped, primalResidual, gap) : waitingFor);
  }

  Estimate withObjectives(double primal, double dual) {
    return new Estimate(
        iteration,
        seconds,
        passes,
        rank,
        primal,
        dual,
        stepLength,
        primalResidual,
        dualResidual,
        gap,
        certifiedGap,
        waitingFor);
  }

  /** The estimates of a evaluated point, as the solve's next iteration. */
  public static Estimate of(
      Evaluation evaluation, double dualError, Judge judge, SolveContext context) {
    return new Estimate(
        context.countIteration(),
        context.seconds(),
        context.passes(),
        judge.rank(evaluation.point()),
        evaluation.objective(),
        judge.plainDualObjective(evaluation),
        1,
        judge.residual(evaluation),
        dualError,
        judge.hopedGap(evaluation));
  }

  /**
   * The error that only better multipliers or a larger penalty can remove. The gap counts twice:
   * where the feasible set has no interior, P overshoots the optimum by twice what D does, and
   * their difference shows only half of P's error.
   */
  public double primalError() {
    return Math.max(primalResidual, 2 * gap);
  }

  /** The largest error that is known. */
  public double error() {
    return Double.isNaN(dualResidual) ? primalError() : Math.max(primalError(), dualResidual);
  }
}
