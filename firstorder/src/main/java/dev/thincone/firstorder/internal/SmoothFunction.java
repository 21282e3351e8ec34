package dev.thincone.firstorder.internal;

/** A function with a Lipschitz gradient, defined everywhere. */
@FunctionalInterface
public interface SmoothFunction {
  /** Returns the value at x, and overwrites {@code gradient} with the gradient there. */
  double evaluate(double[] x, double[] gradient);
}
