package dev.thincone.lowrank.internal.general;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.DescentState;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.lowrank.internal.factor.Factors;

/**
 * Preconditioned nonlinear conjugate gradients on factors, at one evaluation a step. The caller
 * owns the loop.
 *
 * <p>Each step evaluates one trial point x + d. Where the function is close to quadratic along d,
 * the two gradients give the line's minimum and the gradient there by interpolation, so the line
 * search is exact at no cost. Elsewhere the trial point itself is taken, or shortened. The next
 * direction is that of L-BFGS with one pair, which is the conjugate one after an exact search and
 * still leads downhill after any other. Longer histories save few steps on these problems, and
 * streaming them costs more than the evaluation.
 */
final class NonlinearConjugateGradients {
  /** The share of the predicted decrease that a trial point must achieve. */
  private static final double ARMIJO = 1e-4;

  /** Values that differ by this share are equal but for rounding; slopes then decide. */
  private static final double VALUE_NOISE = 1e-12;

  /**
   * The function counts as quadratic along d if the trapezoid rule on its two slopes predicts the
   * change to this fraction of the initial slope.
   */
  private static final double QUADRATIC = 0.015;

  /**
   * The longest interpolated step, as a multiple of d; a longer one would magnify the gradient's
   * error.
   */
  private static final double MAX_INTERPOLATION = 3;

  /** The shortest interpolated step, as a multiple of d. */
  private static final double MIN_INTERPOLATION = 0.2;

  /**
   * Wolfe's curvature constant: a trial step that keeps more than this fraction of the slope is too
   * short.
   */
  private static final double SLOPE_LEFT = 0.9;

  /** Factor on a trial step that was too short. */
  private static final double EXPANSION = 4;

  /** The smallest factor on a trial step that fails Armijo's condition. */
  private static final double MAX_CONTRACTION = 0.1;

  private static final int MAX_TRIALS = 30;

  /** A function that may rescale its argument to an equivalent point. */
  @FunctionalInterface
  interface Objective {
    double evaluate(Factors u, double[] gradient);
  }

  /** The inner products of the trial gradient t. */
  private record Products(double td, double tHt, double tHg, double tt, double tg) {}

  private final Objective objective;
  private final SolveContext context;
  private final Factors point;
  private final Factors trial;
  private final DescentState state;
  private double value;
  private double slope;
  private double gHg;
  private double gg;

  /** The direction is −scale·Hg plus a multiple of the last one. */
  private double scale = 1;

  private boolean restarted;

  /** Starts at a point with this value and gradient, and works in both arrays. */
  NonlinearConjugateGradients(
      Objective objective,
      Factors start,
      double value,
      double[] gradient,
      double[] preconditioner,
      SolveContext context) {
    this.objective = objective;
    this.context = context;
    this.value = value;
    int length = gradient.length;
    point = start;
    trial = start.in(new double[length]);
    state =
        new DescentState(
            start.values(),
            gradient,
            new double[length],
            trial.values(),
            new double[length],
            preconditioner);
    restart();
  }

  double gradientNorm() {
    return Math.sqrt(gg);
  }

  /** Takes one step; false if not even the preconditioned gradient leads downhill. */
  boolean step() {
    if (slope < 0 && search()) {
      return true;
    }
    if (restarted) {
      return false;
    }
    value = objective.evaluate(point, state.g());
    restart();
    return step();
  }

  private void restart() {
    System.arraycopy(state.g(), 0, state.trialGradient(), 0, state.g().length);
    System.arraycopy(state.x(), 0, state.trial(), 0, state.x().length);
    Products products = products();
    gHg = products.tHt();
    gg = products.tt();
    scale = 1;
    move(0, 0, -1, 0);
    slope = -gHg;
    restarted = true;
  }

  private boolean search() {
    boolean shortened = false;
    for (int trials = 1; trials <= MAX_TRIALS; trials++) {
      double change = objective.evaluate(trial, state.trialGradient()) - value;
      Products products = products();
      double trapezoid = (slope + products.td()) / 2;
      double measured = Math.abs(change) <= VALUE_NOISE * Math.abs(value) ? trapezoid : change;
      double minimum = slope / (slope - products.td());
      if (Math.abs(measured - trapezoid) <= -QUADRATIC * slope
          && minimum >= MIN_INTERPOLATION
          && minimum <= MAX_INTERPOLATION) {
        accept(minimum, products, value + change + minimum * slope / 2 - trapezoid);
        return true;
      }
      if (!(measured <= ARMIJO * slope)) {
        double fitted = -slope / (2 * (measured - slope));
        stretch(fitted > MAX_CONTRACTION ? fitted : MAX_CONTRACTION);
        shortened = true;
      } else if (shortened || trials == MAX_TRIALS || products.td() >= SLOPE_LEFT * slope) {
        accept(1, products, value + change);
        return true;
      } else {
        stretch(EXPANSION);
      }
    }
    return false;
  }

  /** Moves to x + αd, where the gradient is g + αy with y = t − g, and sets the next direction. */
  private void accept(double alpha, Products products, double newValue) {
    double keep = 1 - alpha;
    double dy = products.td() - slope;
    double yHy = products.tHt() - 2 * products.tHg() + gHg;
    double newDg = slope + alpha * dy;
    double newYHg = products.tHg() - gHg + alpha * yHy;
    gHg =
        Math.max(
            0,
            keep * keep * gHg + 2 * keep * alpha * products.tHg() + alpha * alpha * products.tHt());
    gg =
        Math.max(
            0, keep * keep * gg + 2 * keep * alpha * products.tg() + alpha * alpha * products.tt());
    value = newValue;
    double ofChange = 0;
    double ofDirection = 0;
    if (dy > 0 && yHy > 0) {
      scale = alpha == 1 ? dy / yHy : scale * Math.sqrt(alpha);
      double share = newDg / dy;
      ofChange = scale * share;
      ofDirection = scale * (newYHg - share * yHy) / dy - share;
    }
    double ofTrial = ofChange - scale * alpha;
    move(alpha, ofDirection, -ofChange - scale * keep, ofTrial);
    slope = ofDirection * newDg + ofChange * newYHg - scale * gHg;
    restarted = false;
  }

  /** Multiplies the direction by this factor. */
  private void stretch(double factor) {
    slope *= factor;
    scale *= factor;
    VectorKernels kernels = context.vectors();
    point.forLines(
        context.workers(),
        2,
        (from, to) -> {
          kernels.combine(factor, state.d(), from, 0, state.d(), from, state.d(), from, to - from);
          kernels.combine(1, state.x(), from, 1, state.d(), from, state.trial(), from, to - from);
        });
  }

  private void move(double alpha, double ofDirection, double ofGradient, double ofTrial) {
    VectorKernels kernels = context.vectors();
    point.forLines(
        context.workers(),
        6,
        (from, to) -> kernels.descend(state, alpha, ofDirection, ofGradient, ofTrial, from, to));
  }

  private Products products() {
    VectorKernels kernels = context.vectors();
    double[] sums =
        point.sumLines(
            context.workers(),
            5,
            (from, to, partial) -> kernels.addDescentProducts(state, from, to, partial));
    return new Products(sums[0], sums[1], sums[2], sums[3], sums[4]);
  }
}
