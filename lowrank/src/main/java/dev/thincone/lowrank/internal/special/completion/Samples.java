package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.Cone;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.DataNorms;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.Rows;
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
  /** The samples of a problem that has this shape, with or without noise. */
  public static Optional<Samples> find(ProblemData problem) {
    return extent(problem).filter(extent -> extent.largest > 0).map(extent -> of(problem, extent));
  }

  /** The Frobenius norm of the samples, if the problem has this shape. */
  static Optional<Double> norm(ProblemData problem) {
    return extent(problem).map(extent -> Math.sqrt(extent.squares));
  }

  private static Optional<Extent> extent(ProblemData problem) {
    double level = DataNorms.identityLevel(problem);
    Block block = problem.blocks().get(0);
    boolean plain =
        problem.blockCount() == 1
            && block.cone() == Cone.SEMIDEFINITE
            && block.implicit() == null
            && problem.remote().count() == 0
            && block.rankOnes().isEmpty()
            && !problem.rows().hasInequality()
            && block.entries().size() == problem.rowCount();
    if (!(plain && level > 0)) {
      return Optional.empty();
    }
    var extent = new Extent(problem.rows());
    block.entries().chunks().forEach(extent::add);
    boolean fits =
        extent.oneEach && extent.lastI < extent.firstJ && Double.isFinite(extent.largest);
    return fits ? Optional.of(extent) : Optional.empty();
  }

  private static Samples of(ProblemData problem, Extent extent) {
    Block block = problem.blocks().get(0);
    double unit = extent.largest;
    OffDiagonalCsr known =
        OffDiagonalCsr.of(
            block.order(), block.entries().chunks(), (chunk, t) -> extent.target(chunk, t) / unit);
    return new Samples(known, extent.firstJ, unit, DataNorms.identityLevel(problem));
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

  /** Where the entries lie, and how large they say that X is. */
  private static final class Extent {
    private final Rows rows;
    private int count;
    private boolean oneEach = true;
    private int lastI;
    private int firstJ = Integer.MAX_VALUE;
    private double largest;
    private double squares;

    Extent(Rows rows) {
      this.rows = rows;
    }

    void add(Entries.Chunk chunk) {
      for (int t = 0; t < chunk.size(); t++) {
        oneEach &= chunk.row(t) == count++;
        lastI = Math.max(lastI, chunk.i(t));
        firstJ = Math.min(firstJ, chunk.j(t));
        double size = Math.abs(target(chunk, t));
        largest = size > largest ? size : largest;
        squares += size * size;
      }
    }

    double target(Entries.Chunk chunk, int t) {
      return rows.rightHandSide(chunk.row(t)) / (2 * chunk.value(t));
    }
  }
}
