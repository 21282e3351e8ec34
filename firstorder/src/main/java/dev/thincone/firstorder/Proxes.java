package dev.thincone.firstorder;

import dev.thincone.core.internal.problem.Bounds;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.firstorder.internal.prox.Penalties;
import dev.thincone.firstorder.internal.prox.Sets;

/**
 * Common sets and penalties. A matrix is held row after row, in full; a symmetric set takes the
 * symmetric part of its argument. Each may serve several threads.
 */
public final class Proxes {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private Proxes() {}

  /** The whole space. */
  public static ConvexSet everywhere() {
    return box(-INFINITY, INFINITY);
  }

  /** The origin, which makes constraints equalities. */
  public static ConvexSet zero() {
    return box(0, 0);
  }

  /** The vectors without a positive entry, which makes constraints g(x) ≤ 0. */
  public static ConvexSet nonPositive() {
    return box(-INFINITY, 0);
  }

  /** The vectors with every entry between two bounds, which may be infinite. */
  public static ConvexSet box(double lower, double upper) {
    Bounds.check(lower, upper);
    return new Sets.Box(lower, upper);
  }

  /** The Euclidean ball about the origin. */
  public static ConvexSet ball(double radius) {
    return new Sets.Ball(Checks.nonNegative("a radius", radius));
  }

  /** The nonnegative vectors whose entries add up to one. */
  public static ConvexSet simplex() {
    return new Sets.Capped(1, INFINITY);
  }

  /** The positive semidefinite matrices of trace one. */
  public static ConvexSet spectraplex() {
    return new Sets.Spectral(simplex());
  }

  /** The symmetric matrices with eigenvalues in [0, 1] and the trace k. */
  public static ConvexSet fantope(int k) {
    Checks.that(k > 0, "a Fantope's trace must be positive", k);
    return new Sets.Spectral(new Sets.Capped(k, 1));
  }

  /**
   * The symmetric matrices with eigenvalues between two bounds; 0 and ∞ give the semidefinite cone.
   */
  public static ConvexSet eigenvalues(double lower, double upper) {
    return new Sets.Spectral(box(lower, upper));
  }

  /** The penalty weight·Σ|xᵢ|. */
  public static Prox l1(double weight) {
    return new Penalties.Absolute(Checks.nonNegative("a weight", weight));
  }

  /** The penalty weight times the sum of the singular values, of a matrix with this many rows. */
  public static Prox nuclearNorm(double weight, int rows) {
    Checks.that(rows > 0, "the number of rows must be positive", rows);
    return new Penalties.Nuclear(Checks.nonNegative("a weight", weight), rows);
  }

  /** One function on the first {@code length} entries, and another on the rest. */
  public static Prox split(int length, Prox head, Prox tail) {
    Checks.that(length >= 0, "a length must not be negative", length);
    return new Penalties.Split(length, head, tail);
  }
}
