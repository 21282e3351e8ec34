package dev.thincone.eigen.internal.lanczos;

import dev.thincone.core.internal.problem.Checks;
import java.util.List;

/**
 * What {@link Lanczos} is to find.
 *
 * @param count how many of the smallest eigenpairs
 * @param absoluteTolerance a pair has converged when its residual is at most this
 * @param relativeTolerance or at most this share of its value's magnitude
 * @param maxProducts the budget, after which the pairs are returned as they are
 * @param starts guesses of the eigenvectors
 * @param deflated orthonormal vectors whose span is left out
 */
public record EigenRequest(
    int count,
    double absoluteTolerance,
    double relativeTolerance,
    int maxProducts,
    List<double[]> starts,
    List<double[]> deflated) {

  /** Asks for pairs to an absolute residual, with no budget, guess or deflation. */
  public static EigenRequest smallest(int count, double tolerance) {
    Checks.that(count > 0, "the number of eigenpairs must be positive", count);
    return new EigenRequest(count, tolerance, 0, Integer.MAX_VALUE, List.of(), List.of());
  }

  /** Also accepts a residual of this share of the eigenvalue. */
  public EigenRequest withRelativeTolerance(double share) {
    return new EigenRequest(count, absoluteTolerance, share, maxProducts, starts, deflated);
  }

  /** Sets the budget of products. */
  public EigenRequest withMaxProducts(int products) {
    return new EigenRequest(
        count, absoluteTolerance, relativeTolerance, products, starts, deflated);
  }

  /** Starts near these vectors. */
  public EigenRequest withStarts(List<double[]> vectors) {
    return new EigenRequest(
        count, absoluteTolerance, relativeTolerance, maxProducts, vectors, deflated);
  }

  /** Searches only what is orthogonal to these orthonormal vectors. */
  public EigenRequest withDeflated(List<double[]> vectors) {
    return new EigenRequest(
        count, absoluteTolerance, relativeTolerance, maxProducts, starts, vectors);
  }

  /** The residual at which a pair with this value has converged. */
  double toleranceAt(double value) {
    return Math.max(absoluteTolerance, relativeTolerance * Math.abs(value));
  }
}
