package dev.thincone.core.internal.structure;

import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import java.util.Arrays;
import java.util.Optional;

/**
 * A problem of the shape of max-cut: its constraints fix each diagonal entry and nothing else. With
 * Xᵢⱼ = lengthᵢ·lengthⱼ·uᵢᵀuⱼ, it minimises Σ diagonalᵢ + Σ Wᵢⱼ·uᵢᵀuⱼ over unit vectors uᵢ, where
 * the second sum has both (i, j) and (j, i).
 */
public final class CutShape implements Shape {
  private final ProblemData problem;
  private final FixedDiagonal fixed;
  private final double[] lengths;
  private final double[] diagonal;
  private final double constant;

  private CutShape(ProblemData problem, FixedDiagonal fixed) {
    this.problem = problem;
    this.fixed = fixed;
    lengths = new double[problem.length(0)];
    Arrays.setAll(lengths, i -> 1 / Math.sqrt(fixed.shares(0)[i]));
    diagonal = new double[lengths.length];
    listEntries((i, j, value) -> diagonal[i] += i == j ? value : 0);
    constant = Arrays.stream(diagonal).sum();
  }

  /** The shape, if the problem has it. */
  static Optional<CutShape> find(ProblemData problem, FixedDiagonal fixed) {
    boolean fits =
        problem.isOneRealBlock()
            && problem.blocks().get(0).rankOnes().isEmpty()
            && fixed.count() == problem.rowCount()
            && fixed.count() == problem.length(0);
    return fits ? Optional.of(new CutShape(problem, fixed)) : Optional.empty();
  }

  /**
   * The shape of a problem that may also have a trace bound, and further constraints on the
   * diagonal alone. Those get no {@link #multipliers}.
   */
  public static Optional<CutShape> besideRedundancy(ProblemData problem, FixedDiagonal fixed) {
    Block block = problem.blocks().get(0);
    if (!problem.withoutTraceBound().isOneRealBlock()
        || !block.rankOnes().isEmpty()
        || fixed.count() != block.order()) {
      return Optional.empty();
    }
    int[] onDiagonal = {0};
    block.entries().forDiagonal((row, i, j, value) -> onDiagonal[0]++);
    return onDiagonal[0] == block.entries().size()
        ? Optional.of(new CutShape(problem, fixed))
        : Optional.empty();
  }

  /** The number of vertices. */
  public int order() {
    return lengths.length;
  }

  /** √Xᵢᵢ. */
  public double length(int i) {
    return lengths[i];
  }

  /** Σ diagonalᵢ, the part of the objective that no uᵢ changes. */
  public double constant() {
    return constant;
  }

  /** Lists the diagonal, and each Wᵢⱼ once. */
  public void listEntries(OffDiagonalCsr.Sink sink) {
    problem
        .blocks()
        .get(0)
        .objective()
        .forEach(
            (row, i, j, value) -> sink.add(i, j, problem.sign() * value * lengths[i] * lengths[j]));
  }

  /** The problem's y whose slack, for unit vectors, is W − Diag μ. */
  public double[] multipliers(double[] mu) {
    double[] y = new double[mu.length];
    for (int i = 0; i < y.length; i++) {
      int row = fixed.row(fixed.groups(0)[i]);
      y[row] = problem.sign() * (diagonal[i] + mu[i]) / problem.rightHandSide(row);
    }
    return y;
  }
}
