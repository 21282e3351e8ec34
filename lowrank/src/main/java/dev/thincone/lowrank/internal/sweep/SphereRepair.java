package dev.thincone.lowrank.internal.sweep;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.lowrank.internal.special.CutRepair;

/**
 * Moves the multipliers of the spheres until the slack S is semidefinite, where every row of U lies
 * on one. With uᵢ = centreᵢ·u₀ + radiusᵢ·zᵢ the zᵢ are unit vectors, so in their terms S is a slack
 * of max-cut, and {@link CutRepair} finds where its diagonal must rise.
 */
final class SphereRepair {
  private final ProblemData problem;
  private final Spheres spheres;
  private final double[] y;

  /** The slack in terms of z is W − Diag μ. */
  private final double[] mu;

  private final CutRepair search;
  private double cost;

  SphereRepair(SweepPlan plan, double[] y, SolveContext context) {
    problem = plan.problem();
    spheres = plan.spheres();
    this.y = y;
    mu = new double[plan.size()];
    double[] anchorColumn = new double[mu.length];
    listSlack(
        (i, j, value) -> {
          double weight = i == j ? value / 2 : value;
          anchorColumn[i] += weight * ownShare(i) * anchorShare(j);
          anchorColumn[j] += weight * ownShare(j) * anchorShare(i);
          mu[i] -= i == j ? value * ownShare(i) * ownShare(i) : 0;
          if (spheres.anchor() != Spheres.NONE) {
            mu[spheres.anchor()] -= 2 * weight * anchorShare(i) * anchorShare(j);
          }
        });
    search =
        new CutRepair(
            OffDiagonalCsr.of(mu.length, sink -> listOffDiagonal(anchorColumn, sink)), mu, context);
  }

  /** The repaired y. Each call searches further. */
  double[] improve() {
    double[] lowered = search.improve();
    double[] repaired = y.clone();
    cost = 0;
    for (int i = 0; i < mu.length; i++) {
      cost += mu[i] - lowered[i];
      double squaredRadius = spheres.radius(i) * spheres.radius(i);
      double rise = (mu[i] - lowered[i]) / squaredRadius;
      raise(repaired, i, rise);
      if (spheres.anchor() != Spheres.NONE && i != spheres.anchor()) {
        // The constraint differs from ‖uᵢ − centre·u₀‖² by a multiple of X₀₀.
        double own = problem.rightHandSide(spheres.constraint(i)) / spheres.coefficient(i);
        double length = spheres.radius(spheres.anchor());
        raise(repaired, spheres.anchor(), rise * (squaredRadius - own) / (length * length));
      }
    }
    return repaired;
  }

  /** What the last repair has taken from the dual objective. */
  double cost() {
    return cost;
  }

  /** Raises the slack's entry (i, i) by way of the constraint of sphere i. */
  private void raise(double[] multipliers, int i, double amount) {
    multipliers[spheres.constraint(i)] -= problem.sign() * amount / spheres.coefficient(i);
  }

  /** The coefficient of zᵢ in uᵢ; none for the anchor, whose z is z₀. */
  private double ownShare(int i) {
    return i == spheres.anchor() ? 0 : spheres.radius(i);
  }

  /** The coefficient of z₀ in uᵢ. */
  private double anchorShare(int i) {
    int anchor = spheres.anchor();
    return anchor == Spheres.NONE
        ? 0
        : spheres.radius(anchor) * (i == anchor ? 1 : spheres.centre(i));
  }

  private void listOffDiagonal(double[] anchorColumn, OffDiagonalCsr.Sink sink) {
    listSlack(
        (i, j, value) -> {
          double entry = value * ownShare(i) * ownShare(j);
          if (entry != 0) {
            sink.add(i, j, entry);
          }
        });
    for (int i = 0; i < anchorColumn.length; i++) {
      if (anchorColumn[i] != 0) {
        sink.add(i, spheres.anchor(), anchorColumn[i]);
      }
    }
  }

  private void listSlack(OffDiagonalCsr.Sink sink) {
    Block block = problem.blocks().get(0);
    block.objective().forEach((k, i, j, value) -> sink.add(i, j, problem.sign() * value));
    block.entries().forEach((k, i, j, value) -> sink.add(i, j, -problem.sign() * y[k] * value));
  }
}
