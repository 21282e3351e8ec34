package dev.thincone.core.internal.ray;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.cone.Geometry;
import dev.thincone.core.internal.cone.SecondOrderGeometry;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.DataNorms;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.structure.Variables;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Chooses the {@link Subsystem} on which a rough ray weighs most. */
final class Suspects {
  /** A constraint with more terms than this would fill a subsystem by itself. */
  private static final int MOST_TERMS = 64;

  /** The constraints, or the scalars, that a subsystem may have for each of its matrix indices. */
  private static final int PER_INDEX = 8;

  private Suspects() {}

  /** The constraints among this many matrix indices, where y is largest; empty if all are long. */
  static Optional<Subsystem> ofContradiction(double[] y, int indices, ProblemData problem) {
    double[] weights = DataNorms.rowScales(problem);
    Arrays.setAll(weights, row -> Math.abs(y[row]) / weights[row]);
    BitSet candidates = shortRows(problem);
    var variables = new Variables(problem);
    double[] heaviest = new double[variables.count()];
    forMatrixIndices(
        problem,
        variables,
        candidates,
        (row, v) -> heaviest[v] = Math.max(heaviest[v], weights[row]));
    var chosen = new BitSet();
    Arrays.stream(largest(IntStream.range(0, heaviest.length), heaviest, indices))
        .forEach(chosen::set);
    var outside = new BitSet();
    forMatrixIndices(
        problem,
        variables,
        candidates,
        (row, v) -> outside.set(row, outside.get(row) || !chosen.get(v)));
    candidates.andNot(outside);
    int[] rows = largest(candidates.stream(), weights, PER_INDEX * indices);
    return rows.length == 0
        ? Optional.empty()
        : Optional.of(Subsystem.ofConstraints(problem, rows));
  }

  /**
   * The largest scalars and this many matrix indices, among the variables that may grow. Empty if
   * there is none, or if too many constraints hold them.
   */
  static Optional<Subsystem> ofGrowth(List<DenseMatrix> x, int indices, ProblemData problem) {
    var variables = new Variables(problem);
    double[] sizes = variables.sizes(x);
    var margin = new DiagonalMargin(problem);
    var inMatrices = new BitSet();
    var scalars = new BitSet();
    for (int k = 0; k < problem.blockCount(); k++) {
      Geometry geometry = Geometry.of(problem.blocks().get(k));
      for (int v = variables.start(k); v < variables.start(k + 1); v++) {
        boolean mayGrow = !margin.bounds(v) && !(geometry instanceof SecondOrderGeometry);
        (problem.cone(k).isMatrix() ? inMatrices : scalars).set(v, mayGrow);
      }
    }
    var chosen = new BitSet();
    Arrays.stream(largest(scalars.stream(), sizes, PER_INDEX * indices)).forEach(chosen::set);
    for (int v : largest(inMatrices.stream(), sizes, indices)) {
      int k = variables.blockOf(v);
      int width = problem.length(k) / problem.order(k);
      int first = v - (v - variables.start(k)) % width;
      chosen.set(first, first + width);
    }
    return Optional.of(chosen)
        .filter(some -> !some.isEmpty())
        .map(some -> Subsystem.ofDirections(problem, some))
        .filter(subsystem -> subsystem.rowCount() <= PER_INDEX * indices);
  }

  /** The constraints with few terms. Those in a second-order cone would need its head as well. */
  private static BitSet shortRows(ProblemData problem) {
    int[] terms = new int[problem.rowCount()];
    var others = new BitSet();
    for (Block block : problem.blocks()) {
      boolean separable = !(Geometry.of(block) instanceof SecondOrderGeometry);
      block
          .entries()
          .forEach(
              (row, i, j, value) -> {
                if (++terms[row] > MOST_TERMS || !separable) {
                  others.set(row);
                }
              });
      block.rankOnes().stream().mapToInt(RankOne::row).filter(row -> row >= 0).forEach(others::set);
    }
    var rows = new BitSet();
    IntStream.range(0, terms.length)
        .filter(row -> terms[row] > 0 && !others.get(row))
        .forEach(rows::set);
    return rows;
  }

  /** Takes a constraint, and one of its indices by its number among the {@link Variables}. */
  @FunctionalInterface
  private interface IndexVisitor {
    void visit(int row, int variable);
  }

  private static void forMatrixIndices(
      ProblemData problem, Variables variables, BitSet rows, IndexVisitor visitor) {
    for (int k = 0; k < problem.blockCount(); k++) {
      int at = variables.start(k);
      if (problem.cone(k).isMatrix()) {
        problem
            .blocks()
            .get(k)
            .entries()
            .forRows(
                rows,
                (row, i, j, value) -> {
                  visitor.visit(row, at + i);
                  visitor.visit(row, at + j);
                });
      }
    }
  }

  /** At most this many of the items of largest weight, in increasing order. */
  private static int[] largest(IntStream items, double[] weights, int count) {
    var kept = new PriorityQueue<Integer>(Comparator.comparingDouble(item -> weights[item]));
    items.forEach(
        item -> {
          if (kept.size() < count) {
            kept.add(item);
          } else if (weights[item] > weights[kept.element()]) {
            kept.remove();
            kept.add(item);
          }
        });
    return kept.stream().mapToInt(Integer::intValue).sorted().toArray();
  }
}
