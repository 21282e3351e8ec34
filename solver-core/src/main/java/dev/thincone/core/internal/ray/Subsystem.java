package dev.thincone.core.internal.ray;

import dev.thincone.core.Cone;
import dev.thincone.core.internal.cone.Geometry;
import dev.thincone.core.internal.cone.SecondOrderGeometry;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.BlockTerms;
import dev.thincone.core.internal.problem.Bounds;
import dev.thincone.core.internal.problem.DataNorms;
import dev.thincone.core.internal.problem.Hints;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.QuadraticObjective;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.problem.Rows;
import dev.thincone.core.internal.structure.Variables;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * A few constraints of a problem, on the principal submatrices and scalars that they touch, without
 * an objective. If they are infeasible, their certificate is one for the whole problem.
 */
final class Subsystem {
  /** A constraint with more terms than this would fill a subsystem by itself. */
  private static final int MOST_TERMS = 64;

  /** The constraints that a subsystem may have for each matrix index that it may have. */
  private static final int ROWS_PER_INDEX = 8;

  private final ProblemData whole;

  /** Its constraints, in increasing order. */
  private final int[] rows;

  private Subsystem(ProblemData whole, int[] rows) {
    this.whole = whole;
    this.rows = rows;
  }

  /**
   * The constraints among the matrix indices on which a rough ray weighs most.
   *
   * @param indices about how many indices to take
   * @return empty if no constraint is short enough
   */
  static Optional<Subsystem> around(double[] ray, int indices, ProblemData problem) {
    double[] weights = DataNorms.rowScales(problem);
    Arrays.setAll(weights, row -> Math.abs(ray[row]) / weights[row]);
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
    int[] rows = largest(candidates.stream(), weights, ROWS_PER_INDEX * indices);
    return rows.length == 0 ? Optional.empty() : Optional.of(new Subsystem(problem, rows));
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

  /** The subsystem as a problem of its own, with the sense of the whole. */
  ProblemData problem() {
    var limits = new Rows.Builder();
    var members = new BitSet();
    for (int row : rows) {
      limits.addRange(whole.lowerLimit(row), whole.upperLimit(row));
      members.set(row);
    }
    List<Block> blocks =
        whole.blocks().stream().flatMap(block -> restricted(block, members).stream()).toList();
    return new ProblemData(
        whole.sense(),
        blocks,
        limits.build(),
        new QuadraticObjective.Builder().build(),
        OptionalDouble.empty(),
        whole.misfit(),
        Hints.NONE,
        whole.remote());
  }

  /** The indices keep their order, and so the two parts of a complex one stay together. */
  private Optional<Block> restricted(Block block, BitSet members) {
    var touched = new BitSet();
    block
        .entries()
        .forRows(
            members,
            (row, i, j, value) -> {
              touched.set(i);
              touched.set(j);
            });
    int[] kept = touched.stream().toArray();
    if (kept.length == 0) {
      return Optional.empty();
    }
    var terms = new BlockTerms();
    block
        .entries()
        .forRows(
            members,
            (row, i, j, value) ->
                terms.visit(
                    Arrays.binarySearch(rows, row),
                    Arrays.binarySearch(kept, i),
                    Arrays.binarySearch(kept, j),
                    value));
    Bounds bounds =
        block.cone() == Cone.BOX
            ? new Bounds(
                Arrays.stream(kept).mapToDouble(block::lower).toArray(),
                Arrays.stream(kept).mapToDouble(block::upper).toArray())
            : Bounds.NONE;
    return Optional.of(terms.build(block.cone(), kept.length, bounds, 0));
  }

  /** Its multipliers as those of the whole problem. */
  double[] lift(double[] own) {
    double[] y = new double[whole.rowCount()];
    IntStream.range(0, rows.length).forEach(k -> y[rows[k]] = own[k]);
    return y;
  }
}
