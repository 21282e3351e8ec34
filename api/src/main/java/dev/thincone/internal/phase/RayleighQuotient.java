package dev.thincone.internal.phase;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Complex;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.Optional;

/**
 * Maximises Σ pₖ|zₖ|² / Σ qₖ|zₖ|² over the images z of signals: the top of a generalised eigenvalue
 * problem. Lanczos would need a solve with the denominator's matrix at each step.
 */
final class RayleighQuotient {
  private final ScaledMap map;
  private final double[] numerator;
  private final double[] denominator;
  private final double[] excluded;
  private final SolveContext context;
  private boolean indefinite;

  /** The largest quotient found, which the maximum may exceed, and its scaled signal. */
  record Top(double value, double[] vector) {}

  /** Searches the scaled signals that are orthogonal to {@code excluded}, which may be zero. */
  RayleighQuotient(
      ScaledMap map,
      double[] numerator,
      double[] denominator,
      double[] excluded,
      SolveContext context) {
    this.map = map;
    this.numerator = numerator;
    this.denominator = denominator;
    this.excluded = excluded;
    this.context = context;
  }

  /**
   * Climbs from a random signal; empty if the denominator proves not to be positive.
   *
   * @param precision the relative residual of the eigenvector at which to stop
   */
  Optional<Top> maximise(double precision, int maxSteps) {
    double[] start = context.gaussian(excluded.length);
    exclude(start);
    var descent = new Lbfgs(this::negatedQuotient, start, firstScale(start), context);
    for (int step = 0; step < maxSteps && !indefinite; step++) {
      double residual = descent.gradientNorm() * Norms.of(descent.point()) / 2;
      if (residual <= precision * Math.abs(descent.value()) || !descent.step()) {
        break;
      }
    }
    return indefinite ? Optional.empty() : Optional.of(new Top(-descent.value(), descent.point()));
  }

  /** The quotient's curvature is about its size over ‖v‖². */
  private double firstScale(double[] start) {
    return Norms.squared(start) * Norms.of(denominator) / Norms.of(numerator);
  }

  private double negatedQuotient(double[] v, double[] gradient) {
    if (indefinite) {
      return Double.NaN;
    }
    map.apply(v);
    double below = map.sum(k -> denominator[k] * map.intensity(k));
    double quotient = map.sum(k -> numerator[k] * map.intensity(k)) / below;
    indefinite = !(below > 0);
    map.adjoint(k -> 2 * (quotient * denominator[k] - numerator[k]) / below, gradient);
    exclude(gradient);
    return indefinite ? Double.NaN : -quotient;
  }

  private void exclude(double[] v) {
    double squares = Vectors.dot(excluded, excluded);
    if (squares > 0) {
      Complex.addProjection(-1 / squares, excluded, v, v);
    }
  }
}
