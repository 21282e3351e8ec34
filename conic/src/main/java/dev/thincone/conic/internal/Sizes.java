package dev.thincone.conic.internal;

import dev.thincone.conic.internal.cone.psd.BlockComponents;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.form.Memory;
import dev.thincone.conic.internal.ipm.InteriorPoint;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a problem would cost the conic methods, from its sizes alone.
 *
 * @param orders the orders of its semidefinite blocks, once those that decompose are split
 * @param width the number of variables, with every entry of those blocks
 * @param entries the nonzeros of its constraints, with terms of rank one spelled out
 */
public record Sizes(int rows, int[] orders, double width, double entries) {
  /** The bytes of one nonzero, with the copies that presolve and a factorisation make. */
  private static final double BYTES_PER_ENTRY = 80;

  /** Measures a problem whose data is all explicit. */
  public static Sizes of(ProblemData problem) {
    IntStream.Builder orders = IntStream.builder();
    double width = problem.rows().hasInequality() ? problem.rowCount() : 0;
    double entries = problem.quadratic().entries().size();
    for (Block block : problem.blocks()) {
      width += block.isDiagonal() ? block.order() : 0;
      for (int[] component : BlockComponents.of(block)) {
        width += triangle(component.length);
        if (component.length > 1) {
          orders.add(component.length);
        }
      }
      entries += block.entries().size();
      for (RankOne term : block.rankOnes()) {
        entries +=
            term.row() == Entries.OBJECTIVE ? 0 : triangle(BlockComponents.support(term).length);
      }
    }
    return new Sizes(problem.rowCount(), orders.build().toArray(), width, entries);
  }

  /** The order of the largest semidefinite block, or 0. */
  public int largestOrder() {
    return Arrays.stream(orders).max().orElse(0);
  }

  /** The least memory that a conic method needs. */
  public double bytes() {
    return ProximalMethods.bytes(width) + BYTES_PER_ENTRY * entries;
  }

  /** Whether that can be had, and each array can be indexed. */
  public boolean fit() {
    return bytes() <= Memory.available() && Math.max(2 * width, entries) < Integer.MAX_VALUE;
  }

  /** The expected cost of the cheaper conic method, as {@link Costs} counts. */
  public double multiplyAdds() {
    return Math.min(InteriorPoint.multiplyAdds(rows, orders), ProximalMethods.multiplyAdds(orders));
  }

  private static double triangle(double n) {
    return n * (n + 1) / 2;
  }
}
