package dev.thincone.core.internal.structure;

import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * A problem of the shape of Lovász's ϑ: the objective is a multiple of vvᵀ, one constraint fixes
 * the trace, and each of the others sets to zero the entry of an edge. Vertex i has the weight vᵢ².
 *
 * @param traceRow the constraint that fixes the trace
 * @param trace tr X
 * @param v scaled so that its largest entry has size 1
 * @param scale C = scale·vvᵀ; it is positive if the problem maximises, and else negative
 */
public record ThetaShape(int traceRow, double trace, double[] v, double scale) implements Shape {
  /** The shape, if the problem has it. */
  public static Optional<ThetaShape> find(ProblemData problem, FixedDiagonal fixed) {
    if (!problem.isOneRealBlock()
        || problem.rows().hasInequality()
        || fixed.count() != 1
        || fixed.traces().isEmpty()) {
      return Optional.empty();
    }
    Block block = problem.blocks().get(0);
    List<RankOne> terms = block.rankOnes();
    if (block.objective().size() > 0
        || terms.size() != 1
        || terms.get(0).row() != Entries.OBJECTIVE
        || !(problem.sign() * terms.get(0).weight() * Norms.squared(terms.get(0).vector()) < 0)
        || !hasOnlyEdgesBesideTrace(problem)) {
      return Optional.empty();
    }
    RankOne term = terms.get(0);
    double largest = Arrays.stream(term.vector()).map(Math::abs).max().orElseThrow();
    return Optional.of(
        new ThetaShape(
            fixed.row(0),
            fixed.traces().orElseThrow()[0],
            Vectors.scaled(1 / largest, term.vector()),
            term.weight() * largest * largest));
  }

  private static boolean hasOnlyEdgesBesideTrace(ProblemData problem) {
    Block block = problem.blocks().get(0);
    var zeros = new BitSet();
    block
        .entries()
        .forEach((row, i, j, value) -> zeros.set(row, i != j && problem.rightHandSide(row) == 0));
    int edges = problem.rowCount() - 1;
    return zeros.cardinality() == edges && block.entries().size() == edges + block.order();
  }
}
