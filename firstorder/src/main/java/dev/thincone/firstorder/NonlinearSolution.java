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
    /** Time ran out. The point is the best one met, as in the next three cases. */
    TIME_LIMIT,
    /** The outer iterations ran out. */
    ITERATION_LIMIT,
    /**
     * Progress stopped, as it does on an infeasible or unbounded problem, or with a wrong gradient.
     */
    STALLED,
    /** The solve was cancelled. */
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

  /** The distance of 0 from ∇f + ∂h + Σ pᵢ∇gᵢ, over 1 + ‖∇f‖ at the start. */
  double stationarity();

  /** The distance of g(x) from S, over one more than that distance at the start. */
  double feasibility();

  /** The same for the distance of g(x) from the projection of g(x) + p on S. */
  double complementarity();

  /** Outer iterations taken. */
  int iterations();

  /** Steps of the inner method, rejected ones included. */
  long steps();

  /** Evaluations of f with its gradient. */
  long gradients();
}
