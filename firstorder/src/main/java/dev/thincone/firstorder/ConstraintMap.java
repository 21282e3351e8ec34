package dev.thincone.firstorder;

import dev.thincone.core.internal.problem.Checks;

/** A differentiable map g, which must be defined everywhere. */
public interface ConstraintMap {
  /** The map x ↦ Ax − b. The arrays are kept, and must not change. */
  static ConstraintMap affine(double[][] a, double[] b) {
    Checks.that(a.length == b.length, "b must have " + a.length + " entries", b.length);
    return new AffineMap(a, b);
  }

  /** The number of g's entries. */
  int size();

  /** Overwrites {@code out} with g(x). */
  void evaluate(double[] x, double[] out);

  /** Adds Σ pᵢ∇gᵢ(x) to {@code out}. */
  void addGradients(double[] x, double[] p, double[] out);
}
