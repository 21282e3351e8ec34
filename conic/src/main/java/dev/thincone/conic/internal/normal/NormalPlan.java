package dev.thincone.conic.internal.normal;

import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.conic.internal.form.Memory;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.factor.Elimination;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cheapest way to hold and factor the normal equations, found before anything large is
 * allocated.
 *
 * @param multiplyAdds the cost of forming and factoring them once, at the speed of BLAS
 */
public record NormalPlan(double multiplyAdds, double bytes, Allocator allocator) {
  /** Up to this order nothing is gained by sparsity. */
  private static final int ALWAYS_DENSE_ORDER = 150;

  /** The largest order of a dense matrix that fits in one Java array. */
  private static final int MAX_DENSE_ORDER = 46_000;

  /** A sparse factorisation is chosen only if it is this many times cheaper than a dense one. */
  private static final double SPARSE_SAVING = 3;

  /**
   * A rank-one term with at most this many nonzeros never goes to the {@link SparsePattern}'s
   * border.
   */
  private static final int SHORT_TERM_LENGTH = 40;

  /** The entries of AGAᵀ that short terms may fill, as a multiple of the nonzeros of all terms. */
  private static final double MAX_FILL_RATIO = 25;

  /** A pattern with more entries than this is not worth ordering. */
  private static final double MAX_PATTERN_ENTRIES = 6e7;

  /** Makes the equations of a plan. */
  @FunctionalInterface
  public interface Allocator {
    /** Allocates the equations. */
    NormalEquations allocate(Blas blas, SolveContext context);
  }

  /**
   * For a G with a congruence on each semidefinite block. The poll may throw to abandon the plan.
   */
  public static NormalPlan ofCongruences(CsrMatrix a, ProductCone cones, Runnable poll) {
    return of(
        new RankOneSum(a, cones.soc(), cones.psd().start(0)),
        SchurBlock.of(a, cones.psd(), poll),
        poll);
  }

  /** Allocates the equations. */
  public NormalEquations allocate(Blas blas, SolveContext context) {
    Memory.requireTimeToAllocate(bytes, context);
    return allocator.allocate(blas.stoppedBy(context), context);
  }

  static NormalPlan of(RankOneSum terms, List<SchurBlock> blocks, Runnable poll) {
    int m = terms.vectors().width();
    if (blocks.isEmpty()
        && IntStream.range(0, terms.count()).allMatch(k -> terms.vectors().length(k) <= 1)) {
      return new NormalPlan(m, 8.0 * m, (blas, context) -> new DiagonalNormal(terms, true));
    }
    double schur = blocks.stream().mapToDouble(SchurBlock::multiplyAdds).sum();
    NormalPlan dense = dense(terms, blocks, schur);
    BitSet isLong = longTerms(terms);
    double widest = blocks.stream().mapToDouble(block -> block.rows().length).max().orElse(0);
    if (m <= ALWAYS_DENSE_ORDER
        || SPARSE_SAVING * Math.pow(Math.max(widest, isLong.cardinality()), 3) > Math.pow(m, 3)) {
      return dense;
    }
    double filled = blocks.stream().mapToDouble(block -> triangle(block.rows().length)).sum();
    double scattered = 0;
    for (int k = isLong.nextClearBit(0); k < terms.count(); k = isLong.nextClearBit(k + 1)) {
      scattered += triangle(terms.vectors().length(k));
    }
    if (Math.min(filled + scattered, triangle(m)) > MAX_PATTERN_ENTRIES) {
      return dense;
    }
    SparsePattern pattern = SparsePattern.of(terms, blocks, isLong, poll);
    Elimination elimination =
        Elimination.of(pattern.order(), pattern.starts(), pattern.rows(), poll);
    var sparse =
        new NormalPlan(
            schur
                + Costs.SPARSE * (scattered + (double) elimination.nonzeros())
                + elimination.multiplyAdds(),
            (double) elimination.bytes() + 8.0 * pattern.rows().length + 8 * widest * widest,
            (blas, context) ->
                new SparseNormal(terms, blocks, pattern, elimination, blas, context));
    return SPARSE_SAVING * (sparse.multiplyAdds - schur) < dense.multiplyAdds - schur
        ? sparse
        : dense;
  }

  private static NormalPlan dense(RankOneSum terms, List<SchurBlock> blocks, double schur) {
    int m = terms.vectors().width();
    double cost = schur + Math.pow(m, 3) / 6 + Costs.SPARSE * triangle(m);
    for (int k = 0; k < terms.count(); k++) {
      int length = terms.vectors().length(k);
      cost += length > DenseNormal.LONG_SHARE * m ? triangle(m) : Costs.SPARSE * triangle(length);
    }
    double bytes = 8.0 * m * m;
    return new NormalPlan(
        cost,
        m > MAX_DENSE_ORDER ? Math.max(bytes, 2 * Memory.available()) : bytes,
        (blas, context) -> new DenseNormal(terms, blocks, blas, context));
  }

  /** The longest terms, as few as leave the fill of the others within {@link #MAX_FILL_RATIO}. */
  private static BitSet longTerms(RankOneSum terms) {
    CsrMatrix vectors = terms.vectors();
    double[] fillByLength = new double[vectors.width() + 1];
    for (int k = 0; k < terms.count(); k++) {
      fillByLength[vectors.length(k)] += triangle(vectors.length(k));
    }
    double room = MAX_FILL_RATIO * ((double) vectors.size() + vectors.width());
    int longest = 0;
    while (longest < vectors.width()
        && (longest < SHORT_TERM_LENGTH || fillByLength[longest + 1] <= room)) {
      room -= fillByLength[++longest];
    }
    var isLong = new BitSet();
    for (int k = 0; k < terms.count(); k++) {
      if (vectors.length(k) > longest) {
        isLong.set(k);
      }
    }
    return isLong;
  }

  private static double triangle(int n) {
    return n * (n + 1.0) / 2;
  }
}
