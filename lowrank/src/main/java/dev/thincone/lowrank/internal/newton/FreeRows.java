package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.factor.Elimination;
import dev.thincone.eigen.internal.factor.SparseLdl;
import dev.thincone.lowrank.internal.sparse.Combination;
import dev.thincone.lowrank.internal.sparse.MatrixFamily;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The rows of U that no constraint involves, such as the translations of a pose graph. The
 * objective is quadratic in them, so one solve with a fixed factor minimises over them (variable
 * projection). Left to the trust region, they would lag behind every turn of the other rows.
 */
final class FreeRows {
  /** The shift, relative to each row's entries, that lets a singular objective be factored. */
  private static final double SHIFT = 1e-14;

  private final int[] indices;

  /** The free rows of C. */
  private final CsrPattern pattern;

  private final double[] entries;
  private final SparseLdl factor;
  private final SolveContext context;

  private FreeRows(
      int[] indices, CsrPattern pattern, double[] entries, SparseLdl factor, SolveContext context) {
    this.indices = indices;
    this.pattern = pattern;
    this.entries = entries;
    this.factor = factor;
    this.context = context;
  }

  /** Empty if there are no such rows, or the objective is not convex in them. */
  static Optional<FreeRows> of(
      MatrixFamily all, Combination cost, Blas blas, SolveContext context) {
    int objective = all.members().length - 1;
    double[] sums = cost.rowSums();
    var free = new BitSet();
    IntStream.range(0, sums.length).forEach(i -> free.set(i, sums[i] > 0));
    all.forTerms(
        (k, i, j, a) -> {
          if (k != objective) {
            free.clear(i);
            free.clear(j);
          }
        });
    if (free.isEmpty() || !all.rankOnes().isEmpty()) {
      return Optional.empty();
    }
    int[] indices = free.stream().toArray();
    CsrPattern both = cost.pattern().bothTriangles();
    IntStream.Builder columns = IntStream.builder();
    DoubleStream.Builder entries = DoubleStream.builder();
    IntStream.Builder lowerRows = IntStream.builder();
    DoubleStream.Builder lower = DoubleStream.builder();
    int[] starts = new int[sums.length + 1];
    int[] lowerStarts = new int[indices.length + 1];
    for (int i = 0, place = 0; i < sums.length; i++) {
      starts[i + 1] = starts[i];
      if (free.get(i)) {
        lowerStarts[place + 1] = lowerStarts[place];
        for (int e = both.start()[i]; e < both.start()[i + 1]; e++, starts[i + 1]++) {
          int j = both.column()[e];
          double entry = cost.values()[cost.pattern().find(i, j)];
          columns.add(j);
          entries.add(entry);
          if (j >= i && free.get(j)) {
            lowerRows.add(Arrays.binarySearch(indices, j));
            lower.add(j == i ? entry + SHIFT * sums[i] : entry);
            lowerStarts[place + 1]++;
          }
        }
        place++;
      }
    }
    Runnable poll = context::abandonIfStopped;
    Elimination elimination =
        Elimination.of(indices.length, lowerStarts, lowerRows.build().toArray(), poll);
    var factor = new SparseLdl(elimination, indices.length, blas);
    return factor.factor(lower.build().toArray(), new double[indices.length], poll).isEmpty()
        ? Optional.of(
            new FreeRows(
                indices,
                new CsrPattern(starts, columns.build().toArray()),
                entries.build().toArray(),
                factor,
                context))
        : Optional.empty();
  }

  boolean contains(int row) {
    return pattern.start()[row] < pattern.start()[row + 1];
  }

  /** Moves the free rows, in place, to where those of CU vanish. The move is linear in U. */
  void settle(Panel u) {
    double[] product = new double[u.values().length];
    context.rows(u.stride()).accumulate(u, pattern, 0, u.rows(), entries, 0, product);
    int r = u.columns();
    Panel step = Panel.of(new double[indices.length * r], indices.length, r);
    for (int place = 0; place < indices.length; place++) {
      System.arraycopy(product, u.at(indices[place]), step.values(), place * r, r);
    }
    factor.solve(step);
    for (int place = 0; place < indices.length; place++) {
      VectorKernels.scalar()
          .axpy(-1, step.values(), place * r, u.values(), u.at(indices[place]), r);
    }
  }
}
