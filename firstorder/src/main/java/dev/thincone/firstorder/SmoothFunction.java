package dev.thincone.firstorder;

/** A differentiable function, which must be defined everywhere, also outside any feasible set. */
@FunctionalInterface
public interface SmoothFunction {
  /** Returns the value at x, and overwrites {@code gradient} with the gradient there. */
  double evaluate(double[] x, double[] gradient);
}
