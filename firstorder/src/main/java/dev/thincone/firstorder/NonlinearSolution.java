package dev.thincone.firstorder;

/**
 * The immutable outcome of solving a {@link NonlinearProblem}. The residuals are recomputed from x
 * and the multipliers alone. Not for implementation outside Thincone.
 */
public interface NonlinearSolution {
  /** How a solve ended. Later releases may add outcomes. */
  enum Outcome {
    /**
     * All three residuals are within the tolerance. If the problem is convex, x is then optimal.
     */
    STATIONARY,
    /**
     * A level-set algorithm has ended at an x that is feasible within the tolerance; no more is
     * known.
     */
    FEASIBLE,
    /** Time ran out. The point is the best one found. */
    TIME_LIMIT,
    /** The outer iterations ran out. The point is the best one found. */
    ITERATION_LIMIT,
    /**
     * Progress stopped, as it does on an infeasible or unbounded problem, or with a wrong gradient.
     * The point is the best one found.
     */
    STALLED,
    /** The solve was cancelled. The point is the best one found. */
    INTERRUPTED
  }

  /** How the solve ended. */
  Outcome outcome();

  /** A copy of x. */
  double[] point();

  /** A copy of p, for the Lagrangian f + h + ⟨p, g⟩. */
  double[] multipliers();

  /** The value f(x) + h(x). */
  double objective();

  /** The distance of 0 from ∇f + ∂h + Σ pᵢ∇gᵢ, divided by 1 + ‖∇f‖ at the start. */
  double stationarity();

  /** The distance of g(x) from S, divided by 1 plus that distance at the start. */
  double feasibility();

  /**
   * The distance of g(x) from the projection of g(x) + p on S, scaled like {@link #feasibility}.
   */
  double complementarity();

  /** Outer iterations taken. */
  int iterations();

  /** Steps of the inner method, rejected ones included. */
  long steps();

  /** Evaluations of f with its gradient. */
  long gradients();
}
