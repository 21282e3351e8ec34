package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.CompletionShape;
import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The data of min { level·tr X : X = [W₁ M; Mᵀ W₂] ⪰ 0 } with some entries of M given.
 *
 * @param known those entries, in both triangles, in the {@code unit}
 * @param height the order of W₁
 * @param unit the largest entry's size
 */
public record Samples(OffDiagonalCsr known, int height, double unit, double level) {
  /** The samples of a completion, unless all are zero. */
  public static Optional<Samples> find(ProblemData problem) {
    return CompletionShape.find(problem)
        .filter(shape -> shape.largest() > 0)
        .map(shape -> of(problem, shape));
  }

  static Samples of(ProblemData problem, CompletionShape shape) {
    Block block = problem.blocks().get(0);
    OffDiagonalCsr known =
        OffDiagonalCsr.of(
            block.order(),
            block.entries().chunks(),
            (chunk, t) -> CompletionShape.target(problem.rows(), chunk, t) / shape.largest());
    return new Samples(known, shape.height(), shape.largest(), shape.level());
  }

  int order() {
    return pattern().start().length - 1;
  }

  CsrPattern pattern() {
    return known.pattern();
  }

  /** The number of samples. */
  int count() {
    return pattern().size() / 2;
  }

  /** The share of M that is known. */
  double density() {
    return count() / ((double) height * (order() - height));
  }

  /** The numbers of samples in the rows and columns of M that have any. */
  IntSummaryStatistics degrees() {
    int[] start = pattern().start();
    return IntStream.range(0, order())
        .map(i -> start[i + 1] - start[i])
        .filter(degree -> degree > 0)
        .summaryStatistics();
  }
}
