package dev.thincone.core.internal.ray;

/**
 * Tells from a few numbers of each iteration that a method of multipliers is running off along a
 * ray.
 *
 * <p>On an infeasible problem the residual r = b − A(X) tends to the least one, and y grows by a
 * multiple of it, so that yᵀr grows without end. On a feasible problem r and yᵀr vanish. On an
 * unbounded problem X outgrows A(X).
 */
final class Divergence {
  /** The residual is stuck while it stays within this factor of where it was. */
  private static final double STUCK = 2;

  /** The factor by which yᵀr, or the trace of X, must grow from one mark to the next. */
  private static final double GROWTH = 4;

  /**
   * At a fixed penalty yᵀr grows only linearly. Any growth then counts after this many iterations,
   * times the marks so far, if the residual has kept {@link #FLAT} of its size.
   */
  private static final int PATIENCE = 3;

  private static final double FLAT = 0.9;

  /**
   * At a flat residual, a yᵀr of this many times the objective needs no growth to be seen. A method
   * with a large penalty gets there at once, and its iterations are too long to wait for.
   */
  private static final double OVERWHELMING = 100;

  /** X may be a ray once ‖A(X)‖, with rows of unit norm, is below this fraction of its trace. */
  private static final double NEAR_RAY = 1e-6;

  /** X runs away while y accounts for less than this fraction of the objective. */
  private static final double EXPLAINED = 0.5;

  private double stuckResidual;
  private double markedResidual;
  private double markedPressure;
  private int marks;
  private int sinceMark;
  private double markedTrace;
  private double lastObjective;
  private int runaway;
  private int runawayDue = PATIENCE;

  /** What the multipliers have done in an iteration. */
  enum Multipliers {
    /** The residual still moves, or y does not press against it: earlier marks are void. */
    SETTLING,
    /** Nothing new. */
    WAITING,
    /** A first growth of yᵀr at a stuck residual, from which later ones are measured. */
    MARKED,
    /** A further growth: y, or its change since the last mark, may be a ray. */
    DIVERGING
  }

  /** Takes ‖r‖, yᵀr with the sign of a minimisation, and the objective. */
  Multipliers ofMultipliers(double residual, double pressure, double objective) {
    boolean stuck = residual > stuckResidual / STUCK && residual < STUCK * stuckResidual;
    if (!stuck || !(pressure > 0 && markedPressure > 0)) {
      stuckResidual = residual;
      marks = 0;
      mark(residual, pressure);
      return Multipliers.SETTLING;
    }
    boolean flat = residual >= FLAT * markedResidual;
    if (marks == 0 && flat && pressure > OVERWHELMING * Math.abs(objective)) {
      marks = 2;
      mark(residual, pressure);
      return Multipliers.DIVERGING;
    }
    boolean overdue = ++sinceMark >= PATIENCE * Math.max(1, marks) && flat;
    if (pressure <= (overdue ? 1 : GROWTH) * markedPressure) {
      return Multipliers.WAITING;
    }
    mark(residual, pressure);
    return ++marks == 1 ? Multipliers.MARKED : Multipliers.DIVERGING;
  }

  private void mark(double residual, double pressure) {
    markedResidual = residual;
    markedPressure = pressure;
    sinceMark = 0;
  }

  /** Whether X may be a ray, given a bound on ‖A(X)‖ and the objective of the minimisation. */
  boolean ofPoint(double trace, double rowValues, double objective) {
    boolean grows = objective < 0 && rowValues <= NEAR_RAY * trace && trace > GROWTH * markedTrace;
    markedTrace = grows ? trace : markedTrace;
    return grows;
  }

  /**
   * Whether X has run away for {@link #PATIENCE} iterations, or twice as many as at the last such
   * signal. A constraint can bend its path so that it outgrows A(X) only slowly. An inner solve
   * that converges leaves ⟨Z, X⟩ = 0; along a ray that is the whole gain in the objective.
   */
  boolean runsAway(double objective, double complementarity) {
    boolean gains = objective < Math.min(0, lastObjective);
    lastObjective = objective;
    runaway = gains && complementarity < (1 - EXPLAINED) * objective ? runaway + 1 : 0;
    boolean due = runaway >= runawayDue;
    runawayDue *= due ? 2 : 1;
    return due;
  }
}
