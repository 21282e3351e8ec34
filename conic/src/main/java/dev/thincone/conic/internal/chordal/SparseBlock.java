package dev.thincone.conic.internal.chordal;

import dev.thincone.conic.internal.cone.psd.BlockComponents;
import dev.thincone.conic.internal.cone.psd.Packing;
import dev.thincone.conic.internal.form.Memory;
import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Relation;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.BlockTerms;
import dev.thincone.core.internal.problem.Bounds;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.problem.Rows;
import dev.thincone.core.internal.spectrum.SparsePlusLowRank;
import dev.thincone.eigen.internal.bound.BorderedMatrix;
import dev.thincone.eigen.internal.factor.Elimination;
import dev.thincone.eigen.internal.factor.FilledGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;

/** A matrix block, with the cliques of a chordal graph that holds every entry of its data. */
record SparseBlock(Block block, CliqueTree tree) {
  /** The bytes that the analysis of one block may take, as a fraction of what a method may. */
  private static final double MEMORY_SHARE = 0.25;

  /**
   * An iteration on cliques costs at least this many times their Cholesky factorisation, as it does
   * on one dense block.
   */
  private static final double LEAST_COST_PER_MULTIPLY_ADD = 300;

  /**
   * Nested dissection is tried where it costs as much as a few iterations: where one costs this
   * much for each nonzero of the factor, and the next beside.
   */
  private static final double DISSECTION_PER_NONZERO = 1e4;

  private static final double DISSECTION_WARM_UP = 2e9;

  /**
   * An order whose factor costs over this many times minimum degree's will not have better cliques.
   */
  private static final double DISSECTED_MULTIPLY_ADDS = 3;

  /** The block's cliques, if an iteration on them is predicted to cost less than this. */
  static Optional<SparseBlock> within(double cost, Block block, Runnable poll) {
    int n = block.order();
    double size = (double) block.objective().size() + block.entries().size();
    for (RankOne term : block.rankOnes()) {
      double support = BlockComponents.support(term).length;
      if (CliqueCost.of((int) support, 0, 0) >= cost) {
        return Optional.empty();
      }
      size += CliqueCost.equations((int) support);
    }
    var pattern =
        new SparsePlusLowRank(
            n,
            (long) size,
            sink -> forEach(block, (row, i, j, value) -> sink.add(i, j, 1)),
            List.of());
    double bytes = MEMORY_SHARE * Memory.available();
    return BorderedMatrix.of(pattern, bytes)
        .flatMap(matrix -> matrix.analyse(cost / LEAST_COST_PER_MULTIPLY_ADD, bytes, poll))
        .map(elimination -> new SparseBlock(block, betterTree(block, elimination, poll)))
        .filter(sparse -> sparse.tree.cost() < cost);
  }

  /**
   * The cost goes with the sixth power of the separators, so dissection pays even where fill does
   * not fall.
   */
  private static CliqueTree betterTree(Block block, Elimination elimination, Runnable poll) {
    CliqueTree first = tree(block, elimination);
    if (first.cost()
        < DISSECTION_PER_NONZERO * (double) elimination.nonzeros() + DISSECTION_WARM_UP) {
      return first;
    }
    return elimination
        .dissected(DISSECTED_MULTIPLY_ADDS * elimination.multiplyAdds(), poll)
        .map(dissected -> tree(block, dissected))
        .filter(second -> second.cost() < first.cost())
        .orElse(first);
  }

  private static CliqueTree tree(Block block, Elimination elimination) {
    FilledGraph graph = FilledGraph.of(elimination);
    int[] steps = new int[block.order()];
    for (int step = 0; step < steps.length; step++) {
      steps[graph.sequence()[step]] = step;
    }
    int[] firstSteps = leastByRow(block, (i, j) -> Math.min(steps[i], steps[j]));
    int[] constraints = new int[steps.length];
    Arrays.stream(firstSteps)
        .filter(step -> step < steps.length)
        .forEach(step -> constraints[step]++);
    return new CliqueTree(graph, steps, constraints);
  }

  /** The number of constraints that have entries in a block. */
  static int constraints(Block block) {
    var rows = new BitSet();
    block.entries().forEach((row, i, j, value) -> rows.set(row));
    block.rankOnes().stream()
        .filter(term -> term.row() != Entries.OBJECTIVE)
        .forEach(term -> rows.set(term.row()));
    return rows.cardinality();
  }

  /** For each constraint the least key of its entries; {@code Integer.MAX_VALUE} if it has none. */
  private static int[] leastByRow(Block block, IntBinaryOperator key) {
    int[] last = {-1};
    forEach(block, (row, i, j, value) -> last[0] = Math.max(last[0], row));
    int[] least = new int[last[0] + 1];
    Arrays.fill(least, Integer.MAX_VALUE);
    forEach(
        block,
        (row, i, j, value) -> {
          if (row != Entries.OBJECTIVE) {
            least[row] = Math.min(least[row], key.applyAsInt(i, j));
          }
        });
    return least;
  }

  /** Visits every entry of C and the constraints, with terms of rank one spelled out. */
  private static void forEach(Block block, Entries.Visitor visitor) {
    block.objective().forEach(visitor);
    block.entries().forEach(visitor);
    block.rankOnes().forEach(term -> BlockComponents.spellOut(term, visitor));
  }

  /** One block for each clique. The equations that make them agree are added to the rows. */
  List<Block> split(Rows.Builder rows, Runnable poll) {
    List<CliqueTree.Clique> cliques = tree.cliques();
    List<BlockTerms> terms = Stream.generate(BlockTerms::new).limit(cliques.size()).toList();
    // A constraint that stays within one clique couples no others in the normal equations.
    int[] homes = leastByRow(block, tree::owner);
    forEach(
        block,
        (row, i, j, value) -> {
          boolean fitsHome =
              row != Entries.OBJECTIVE
                  && tree.place(homes[row], i) >= 0
                  && tree.place(homes[row], j) >= 0;
          int k = fitsHome ? homes[row] : tree.owner(i, j);
          int a = tree.place(k, i);
          int b = tree.place(k, j);
          terms.get(k).visit(row, Math.min(a, b), Math.max(a, b), value);
        });
    List<Block> blocks = new ArrayList<>();
    for (int k = 0; k < cliques.size(); k++) {
      poll.run();
      CliqueTree.Clique clique = cliques.get(k);
      if (clique.parent() != CliqueTree.NONE) {
        tie(clique, terms.get(k), terms.get(clique.parent()), rows);
      }
      blocks.add(terms.get(k).build(Cone.SEMIDEFINITE, clique.order(), Bounds.NONE, 0));
    }
    return blocks;
  }

  private void tie(
      CliqueTree.Clique clique, BlockTerms child, BlockTerms parent, Rows.Builder rows) {
    int[] above =
        Arrays.stream(clique.members()).map(v -> tree.place(clique.parent(), v)).toArray();
    for (int a = clique.own(); a < clique.order(); a++) {
      for (int b = a; b < clique.order(); b++) {
        int row = rows.add(Relation.EQUAL, 0);
        double weight = a == b ? 1 : 1 / Packing.ROOT_TWO;
        child.visit(row, a, b, weight);
        parent.visit(row, above[a], above[b], -weight);
      }
    }
  }

  /** The factors of the cliques, from one of the block. */
  Stream<DenseMatrix> restrict(DenseMatrix u) {
    int rank = u.columns();
    return tree.cliques().stream()
        .map(
            clique -> {
              double[] rows = new double[clique.order() * rank];
              Arrays.setAll(rows, at -> u.get(clique.members()[at / rank], at % rank));
              return DenseMatrix.of(clique.order(), rank, rows);
            });
  }
}
