package dev.thincone.core.internal.problem;

import dev.thincone.core.Cone;
import dev.thincone.core.internal.kernel.VectorKernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sizes of a problem's matrices. */
public final class DataNorms {
  /** The relative difference from cI that counts as rounding: that of numbers with ten digits. */
  private static final double ROUNDING = 1e-9;

  private DataNorms() {}

  /** The factor 1 / ‖Aᵢ‖_F that scales each row to unit norm, or 1 for an empty row. */
  public static double[] rowScales(ProblemData problem) {
    double[] squares = new double[problem.rowCount()];
    // The real form of a Hermitian matrix holds each entry twice.
    problem.blocks().stream()
        .filter(block -> block.cone() == Cone.HERMITIAN)
        .forEach(block -> addSquares(block, squares));
    Arrays.setAll(squares, row -> squares[row] / 2);
    problem.blocks().stream()
        .filter(block -> block.cone() != Cone.HERMITIAN)
        .forEach(block -> addSquares(block, squares));
    for (int row = 0; row < squares.length; row++) {
      squares[row] = squares[row] > 0 ? 1 / Math.sqrt(squares[row]) : 1;
    }
    return squares;
  }

  /**
   * max|Cᵢⱼ|. With rank-one terms only the diagonal and the sparse part's positions are visited,
   * and a complex entry counts by its larger part, which can only make the measure that divides by
   * this stricter.
   */
  public static double largestObjectiveEntry(ProblemData problem) {
    double[] largest = {0};
    for (Block block : problem.blocks()) {
      List<RankOne> terms =
          block.rankOnes().stream().filter(t -> t.row() == Entries.OBJECTIVE).toList();
      double[] diagonal = new double[block.order()];
      block
          .objective()
          .forEach(
              (row, i, j, value) -> {
                if (i == j) {
                  diagonal[i] = value;
                } else {
                  largest[0] = Math.max(largest[0], Math.abs(value + entry(terms, i, j)));
                }
              });
      for (int i = 0; i < diagonal.length; i++) {
        largest[0] = Math.max(largest[0], Math.abs(diagonal[i] + entry(terms, i, i)));
      }
      ImplicitData implicit = block.implicit();
      if (implicit != null) {
        largest[0] = Math.max(largest[0], implicit.objectiveEntryBound());
      }
    }
    return largest[0];
  }

  /**
   * The c for which sign·C = cI but for rounding, or 0 if there is no positive one. By Gershgorin's
   * theorem, sign·C ⪰ cI holds in spite of that rounding.
   */
  public static double identityLevel(ProblemData problem) {
    double least = Double.POSITIVE_INFINITY;
    double largest = 0;
    double offDiagonal = 0;
    for (Block block : problem.blocks()) {
      ImplicitData implicit = block.implicit();
      if (block.objective().size() < block.order()
          || (implicit != null && implicit.mayHaveObjective())
          || block.rankOnes().stream().anyMatch(term -> term.row() == Entries.OBJECTIVE)) {
        return 0;
      }
      int missing = block.order();
      for (Entries.Chunk chunk : block.objective().chunks()) {
        for (int t = 0; t < chunk.size(); t++) {
          double value = problem.sign() * chunk.value(t);
          if (chunk.i(t) == chunk.j(t)) {
            missing--;
            least = Math.min(least, value);
            largest = Math.max(largest, value);
          } else {
            offDiagonal += Math.abs(value);
          }
        }
      }
      if (missing > 0 || !(largest - least + offDiagonal <= ROUNDING * least)) {
        return 0;
      }
    }
    return offDiagonal > 0 ? Math.nextDown(least - 2 * offDiagonal) : least;
  }

  private static void addSquares(Block block, double[] squares) {
    block.entries().forEach((row, i, j, value) -> squares[row] += (i == j ? 1 : 2) * value * value);
    addRankOneSquares(block, squares);
    ImplicitData implicit = block.implicit();
    if (implicit != null) {
      implicit.addSquaredRowNorms(squares);
    }
  }

  /** ‖S + L‖² = ‖S‖² + 2⟨S, L⟩ + ‖L‖²: adds the last two terms. */
  private static void addRankOneSquares(Block block, double[] squares) {
    Map<Integer, List<RankOne>> byRow = new HashMap<>();
    for (RankOne term : block.rankOnes()) {
      if (term.row() != Entries.OBJECTIVE) {
        byRow.computeIfAbsent(term.row(), row -> new ArrayList<>()).add(term);
      }
    }
    if (byRow.isEmpty()) {
      return;
    }
    block
        .entries()
        .forEach(
            (row, i, j, value) ->
                squares[row] +=
                    (i == j ? 2 : 4) * value * entry(byRow.getOrDefault(row, List.of()), i, j));
    for (List<RankOne> terms : byRow.values()) {
      for (RankOne a : terms) {
        for (RankOne b : terms) {
          double overlap = VectorKernels.scalar().dot(a.vector(), 0, b.vector(), 0, block.order());
          squares[a.row()] += a.weight() * b.weight() * overlap * overlap;
        }
      }
    }
  }

  private static double entry(List<RankOne> terms, int i, int j) {
    double sum = 0;
    for (RankOne term : terms) {
      sum += term.weight() * term.vector()[i] * term.vector()[j];
    }
    return sum;
  }
}
