package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.ProblemData;

/** The regularisation weight λ_max = ‖P(M)‖₂, at and above which the completion is zero. */
public final class LargestWeight {
  /** In k steps Lanczos is within about (ln n / 4k)² of the norm, whatever the spectrum. */
  private static final int STEPS = 60;

  private LargestWeight() {}

  /** An estimate from below for a completion problem; 0 if all its samples are. */
  public static double of(ProblemData problem, SolveContext context) {
    return Samples.find(problem)
        .map(samples -> samples.unit() * norm(samples, context))
        .orElse(0.0);
  }

  private static double norm(Samples samples, SolveContext context) {
    return new Residual(samples, PanelAlgebra.zeros(samples.order(), 0), context)
        .spectralNorm(STEPS);
  }
}
