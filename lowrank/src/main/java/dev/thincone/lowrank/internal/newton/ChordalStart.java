package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.matrix.DisjointSets;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.lowrank.internal.sparse.Combination;
import dev.thincone.lowrank.internal.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A start for blocks that are orthogonal matrices, after Martinec and Pajdla, "Robust Rotation and
 * Translation Estimation in Multiview Reconstruction". The objective's entries between blocks are
 * completed to a connection Laplacian L. One block in each component is held, the others follow
 * from one solve with L, and a few inverse iterations on the manifold even them out.
 *
 * <p>L's lowest eigenvectors would not do: on a long, thin graph each lives in one small region.
 */
final class ChordalStart {
  /** The shift, relative to each row's entries, that lets a singular L be factored. */
  private static final double SHIFT = 1e-10;

  /** The weight of a block that is not held, so that none is left at zero. */
  private static final double FAINT = 1e-100;

  private static final int INVERSE_ITERATIONS = 3;

  private ChordalStart() {}

  /** Replaces a random point of the manifold, and overwrites the matrix. */
  static void improve(Panel u, Combination cost, Manifold manifold, BlockCholesky matrix) {
    OrthogonalBlocks blocks = manifold.blocks();
    int n = u.rows();
    int[] rows = cost.pattern().rows();
    int[] columns = cost.pattern().upper().column();
    double[] entries = cost.values().clone();
    var components = new DisjointSets(n);
    for (int e = 0; e < entries.length; e++) {
      int i = rows[e];
      int j = columns[e];
      if (manifold.isFree(i) || manifold.isFree(j) || blocks.of(i) == blocks.of(j)) {
        entries[e] = 0;
      } else if (entries[e] != 0) {
        components.join(blocks.of(i), blocks.of(j));
      }
    }
    double[] degrees = degrees(entries, rows, columns, blocks, cost);
    matrix.load(entries);
    if (matrix.factor(1 + SHIFT, degrees)) {
      double[] weights = new double[n];
      Arrays.setAll(
          weights,
          i -> components.root(blocks.of(i)) == blocks.of(i) ? degrees[i] : FAINT * degrees[i]);
      for (int step = 0; step <= INVERSE_ITERATIONS; step++) {
        RowKernels.scalar().scaleRows(u, step == 0 ? weights : degrees, 0, n);
        matrix.solve(u);
        manifold.retract(u);
      }
    }
  }

  /**
   * For each index, the sum over its block's neighbours of the root mean square singular value of
   * the entries between them; 1 if there is none.
   */
  private static double[] degrees(
      double[] entries, int[] rows, int[] columns, OrthogonalBlocks blocks, Combination cost) {
    int n = cost.pattern().order();
    int[] is = new int[rows.length];
    int[] js = new int[rows.length];
    Arrays.setAll(is, e -> Math.min(blocks.of(rows[e]), blocks.of(columns[e])));
    Arrays.setAll(js, e -> Math.max(blocks.of(rows[e]), blocks.of(columns[e])));
    int[] slots = new int[rows.length];
    SymmetricPattern between = SymmetricPattern.of(n, is, js, slots, cost.context());
    double[] norms = new double[between.size()];
    for (int e = 0; e < rows.length; e++) {
      norms[slots[e]] +=
          entries[e] * entries[e] / Math.min(blocks.orderAt(is[e]), blocks.orderAt(js[e]));
    }
    Arrays.setAll(norms, e -> Math.sqrt(norms[e]));
    double[] sums = new Combination(between, norms, List.of(), cost.context()).rowSums();
    return IntStream.range(0, n)
        .mapToDouble(i -> sums[blocks.of(i)] > 0 ? sums[blocks.of(i)] : 1)
        .toArray();
  }
}
