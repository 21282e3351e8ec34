package dev.thincone.firstorder.internal.lagrangian;

import dev.thincone.firstorder.NonlinearSolution;
import dev.thincone.firstorder.internal.Oracle;

/**
 * One paper's choices for the {@link LagrangianLoop}. With q = (1 − θ)p the multipliers of a
 * subproblem, and p̂ those of its solution, the next ones are q + χ(p̂ − q).
 */
public record Preset(
    InnerRule inner,
    ProximalRule proximal,
    double firstPenalty,
    PenaltyRule penalty,
    double theta,
    double chi) {
  Preset(InnerRule inner, ProximalRule proximal, double firstPenalty, PenaltyRule penalty) {
    this(inner, proximal, firstPenalty, penalty, 0, 1);
  }

  /** Solves the oracle's problem. */
  public NonlinearSolution solve(Oracle oracle) {
    var loop = new LagrangianLoop(this, oracle, new double[oracle.problem().size()]);
    return loop.solve();
  }
}
