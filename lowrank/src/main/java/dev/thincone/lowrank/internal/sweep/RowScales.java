package dev.thincone.lowrank.internal.sweep;

import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.problem.Rows;
import java.util.stream.IntStream;

/**
 * The natural length of each row of U and the natural curvature of the Lagrangian in it, in the
 * order of the sweeps. Penalties and steps are measured against these, so that they do not depend
 * on the units of the data.
 */
final class RowScales {
  /** The weight of the mean over all rows in each row's scale, so that none vanishes. */
  static final double EVENNESS = 0.2;

  /** The least mean squared length of the free rows, as a fraction of that at the start. */
  private static final double LEAST_FREE_SQUARE = 1e-4;

  private final RowData data;
  private final double firstFreeSquare;
  private final double[] lengths;
  private final double[] curvatures;

  /** The diagonal of the slack, as the last sweep has met it. */
  private final double[] slackDiagonal;

  RowScales(SweepPlan plan, RowData data) {
    this.data = data;
    firstFreeSquare = freeSquare(plan);
    lengths = new double[plan.size()];
    curvatures = new double[plan.size()];
    slackDiagonal = new double[plan.size()];
  }

  /** The mean Xᵢᵢ at which the constraints on free rows reach their right-hand sides; else 1. */
  private static double freeSquare(SweepPlan plan) {
    double[] norms = new double[plan.problem().rowCount()];
    Spheres spheres = plan.spheres();
    plan.block()
        .entries()
        .forEach(
            (k, i, j, value) ->
                norms[k] += spheres.radius(i) > 0 && spheres.radius(j) > 0 ? 0 : Math.abs(value));
    Rows rows = plan.problem().rows();
    return Math.exp(
        IntStream.range(0, norms.length)
            .filter(k -> norms[k] > 0 && rows.size(k) > 0)
            .mapToDouble(k -> Math.log(rows.size(k) / norms[k]))
            .average()
            .orElse(0));
  }

  /** The length of a row in a random start. */
  double firstLength(int i) {
    return data.radii()[i] > 0 ? data.radii()[i] : Math.sqrt(firstFreeSquare);
  }

  /** A sphere's radius, or about the length of a free row. */
  double length(int i) {
    return lengths[i];
  }

  /** The curvature that the objective's entries suggest. */
  double curvature(int i) {
    return curvatures[i];
  }

  /** That curvature, or the slack's diagonal entry if it is larger. */
  double stiffness(int i) {
    return Math.max(curvatures[i], slackDiagonal[i]);
  }

  void noteSlackDiagonal(int i, double entry) {
    slackDiagonal[i] = entry;
  }

  /** Adapts to the squared lengths of U's rows. */
  void update(double[] squares) {
    int n = squares.length;
    double[] radii = data.radii();
    double freeSquare =
        Math.max(
            LEAST_FREE_SQUARE * firstFreeSquare,
            IntStream.range(0, n)
                .filter(i -> radii[i] == 0)
                .mapToDouble(i -> squares[i])
                .average()
                .orElse(0));
    for (int i = 0; i < n; i++) {
      lengths[i] = radii[i] > 0 ? radii[i] : Math.sqrt(evened(squares[i], freeSquare));
    }
    double mean = 0;
    for (int i = 0; i < n; i++) {
      curvatures[i] = objectiveShare(i);
      mean += i == data.anchor() ? 0 : curvatures[i] / n;
    }
    for (int i = 0; i < n; i++) {
      curvatures[i] = (mean > 0 ? evened(curvatures[i], mean) : 1) / (lengths[i] * lengths[i]);
    }
  }

  private static double evened(double own, double mean) {
    return own + EVENNESS * (mean - own);
  }

  /** The size of the objective's terms in uᵢ, if its neighbours are orthogonal to each other. */
  private double objectiveShare(int i) {
    CsrPattern pattern = data.offDiagonal().pattern();
    double pull = 0;
    for (int slot = pattern.start()[i]; slot < pattern.start()[i + 1]; slot++) {
      double term = data.offDiagonal().values()[slot] * lengths[pattern.column()[slot]];
      pull += term * term;
    }
    return (Math.sqrt(pull) + Math.abs(data.diagonal()[i]) * lengths[i]) * lengths[i];
  }
}
