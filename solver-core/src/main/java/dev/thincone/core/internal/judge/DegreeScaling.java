package dev.thincone.core.internal.judge;

import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.spectrum.Congruence;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.core.internal.structure.CutShape;
import java.util.Arrays;
import java.util.Optional;

/**
 * Weights d, like the degrees, for repairing the slack Z of a max-cut problem on a graph with hubs.
 *
 * <p>With λ the smallest eigenvalue of D^(−½)·Z·D^(−½), the slack Z − λD is feasible, and ⟨D, X⟩ =
 * tr X makes that cost as much as a uniform shift by λ. The hubs set ‖Z‖, and so the length of a
 * Lanczos run, and their multipliers are the least accurate. The scaled matrix has neither fault.
 */
final class DegreeScaling {
  /** Unless some vertex has this many times the mean degree, a uniform shift serves as well. */
  private static final double HUB = 4;

  /** Smaller degrees count as this share of the mean, which limits what a leaf's error can cost. */
  private static final double FLOOR = 0.5;

  private final double[] weights;
  private final double[] inverseRoots;
  private final double least;
  private final double largest;

  private DegreeScaling(double[] weights) {
    this.weights = weights;
    inverseRoots = Arrays.stream(weights).map(d -> 1 / Math.sqrt(d)).toArray();
    least = Arrays.stream(weights).min().orElseThrow();
    largest = Arrays.stream(weights).max().orElseThrow();
  }

  /** The weights, if the degrees are skewed. */
  static Optional<DegreeScaling> of(CutShape shape) {
    double[] degrees = new double[shape.order()];
    shape.listEntries(
        (i, j, value) -> {
          if (i != j) {
            degrees[i] += Math.abs(value) / (shape.length(i) * shape.length(i));
            degrees[j] += Math.abs(value) / (shape.length(j) * shape.length(j));
          }
        });
    double floor = FLOOR * mean(degrees, shape);
    double largest = 0;
    for (int i = 0; i < degrees.length; i++) {
      degrees[i] = Math.max(floor, degrees[i]);
      largest = Math.max(largest, degrees[i]);
    }
    double mean = mean(degrees, shape);
    return largest / mean > HUB
        ? Optional.of(new DegreeScaling(Vectors.scaled(1 / mean, degrees)))
        : Optional.empty();
  }

  /** ⟨Diag values, X⟩ / tr X. */
  private static double mean(double[] values, CutShape shape) {
    double sum = 0;
    double trace = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] * shape.length(i) * shape.length(i);
      trace += shape.length(i) * shape.length(i);
    }
    return sum / trace;
  }

  /** dᵢ. */
  double weight(int i) {
    return weights[i];
  }

  /** D^(−½)·Z·D^(−½). */
  SymmetricOperator applyTo(SymmetricOperator slack) {
    return new Congruence(slack, inverseRoots);
  }

  /** An enclosure of λ_min(Z) from one of the scaled matrix's, by Ostrowski's theorem. */
  Interval unscaled(Interval scaled) {
    return new Interval(
        Math.min(least * scaled.lower(), largest * scaled.lower()),
        Math.max(least * scaled.upper(), largest * scaled.upper()));
  }
}
