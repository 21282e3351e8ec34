package dev.thincone.internal.phase;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * Limited-memory BFGS with a weak Wolfe line search, which backs away from infinite values. The
 * caller owns the loop.
 */
final class Lbfgs {
  /** Pairs kept. Beside a dozen Fourier transforms a step they cost little. */
  private static final int MEMORY = 5;

  /** The share of the predicted decrease that a step must achieve. */
  private static final double ARMIJO = 1e-4;

  /** A step that leaves more than this share of the slope is too short to tell of curvature. */
  private static final double SLOPE_LEFT = 0.9;

  /** Values that differ by this share are equal but for rounding; slopes then decide. */
  static final double VALUE_NOISE = 1e-12;

  /** A step is stretched or cut by this factor until the line's minimum is bracketed. */
  private static final double EXPANSION = 3;

  /** Enough to change a step's length by fourteen orders of magnitude. */
  private static final int MAX_TRIALS = 30;

  /** A smooth function. */
  @FunctionalInterface
  interface Objective {
    /** Sets the gradient and returns the value, which is not finite outside the domain. */
    double evaluate(double[] x, double[] gradient);
  }

  /** A step s, the change y of the gradient along it, and sᵀy. */
  private record Pair(double[] s, double[] y, double sy) {}

  private final Objective objective;
  private final SolveContext context;
  private final List<Pair> pairs = new ArrayList<>();
  private final double[] x;
  private final double[] gradient;
  private final double[] direction;
  private final double[] trial;
  private final double[] trialGradient;
  private double value;

  /** The multiple of I that the pairs correct into an inverse Hessian. */
  private double scale;

  /**
   * Evaluates the start, and works in its array.
   *
   * @param firstScale a guess of the inverse curvature
   */
  Lbfgs(Objective objective, double[] start, double firstScale, SolveContext context) {
    this.objective = objective;
    this.context = context;
    x = start;
    scale = firstScale;
    gradient = new double[x.length];
    direction = new double[x.length];
    trial = new double[x.length];
    trialGradient = new double[x.length];
    value = objective.evaluate(x, gradient);
    setDirection();
  }

  /** The current point, which is the best so far. */
  double[] point() {
    return x;
  }

  double value() {
    return value;
  }

  double gradientNorm() {
    return Norms.of(gradient);
  }

  /** How far the quadratic model's minimum lies below the current value. */
  double predictedDecrease() {
    return -Vectors.dot(gradient, direction) / 2;
  }

  /** Takes one step; false if the solve must stop, or not even the gradient leads downhill. */
  boolean step() {
    if (search()) {
      return true;
    }
    if (pairs.isEmpty()) {
      return false;
    }
    pairs.clear();
    setDirection();
    return search();
  }

  private boolean search() {
    double slope = Vectors.dot(gradient, direction);
    double tooShort = 0;
    double tooLong = Double.POSITIVE_INFINITY;
    double length = 1;
    for (int trials = 0; slope < 0 && trials < MAX_TRIALS && !context.mustStop(); trials++) {
      Vectors.combine(1, x, length, direction, trial);
      double trialValue = objective.evaluate(trial, trialGradient);
      double trialSlope = Vectors.dot(trialGradient, direction);
      double change =
          Math.abs(trialValue - value) <= VALUE_NOISE * Math.abs(value)
              ? length * (slope + trialSlope) / 2
              : trialValue - value;
      if (!(change <= ARMIJO * length * slope) || !Double.isFinite(trialSlope)) {
        tooLong = length;
      } else if (trialSlope < SLOPE_LEFT * slope) {
        tooShort = length;
      } else {
        accept(length, trialValue);
        return true;
      }
      length =
          tooShort == 0
              ? tooLong / EXPANSION
              : Math.min(EXPANSION * tooShort, (tooShort + tooLong) / 2);
    }
    return false;
  }

  private void accept(double length, double newValue) {
    Pair oldest = pairs.size() == MEMORY ? pairs.remove(0) : null;
    double[] s = oldest == null ? new double[x.length] : oldest.s();
    double[] y = oldest == null ? new double[x.length] : oldest.y();
    Vectors.combine(length, direction, 0, direction, s);
    Vectors.combine(1, trialGradient, -1, gradient, y);
    double sy = Vectors.dot(s, y);
    if (sy > 0) {
      pairs.add(new Pair(s, y, sy));
      scale = sy / Norms.squared(y);
    }
    System.arraycopy(trial, 0, x, 0, x.length);
    System.arraycopy(trialGradient, 0, gradient, 0, x.length);
    value = newValue;
    setDirection();
  }

  /** The two-loop recursion. */
  private void setDirection() {
    Vectors.combine(-1, gradient, 0, gradient, direction);
    double[] shares = new double[pairs.size()];
    for (int p = shares.length - 1; p >= 0; p--) {
      shares[p] = Vectors.dot(pairs.get(p).s(), direction) / pairs.get(p).sy();
      Vectors.add(-shares[p], pairs.get(p).y(), direction);
    }
    Vectors.combine(scale, direction, 0, direction, direction);
    for (int p = 0; p < shares.length; p++) {
      Pair pair = pairs.get(p);
      Vectors.add(shares[p] - Vectors.dot(pair.y(), direction) / pair.sy(), pair.s(), direction);
    }
  }
}
