package dev.thincone;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.datasets.internal.npz.NpzWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The arrays of any point: y, and for block k, counted from one, its factor Uk or its vector xk.
 */
final class BlockArchive {
  private BlockArchive() {}

  static Point read(Problem problem, NpzReader archive) throws IOException {
    List<DenseMatrix> blocks = new ArrayList<>();
    for (int k = 0; k < problem.blockCount(); k++) {
      int n = problem.order(k);
      blocks.add(
          switch (problem.cone(k)) {
            case SEMIDEFINITE -> archive.matrix(name(problem, k), n);
            case HERMITIAN -> archive.complexMatrix(name(problem, k), n);
            case NONNEGATIVE, FREE, BOX, SECOND_ORDER, ROTATED_SECOND_ORDER ->
                DenseMatrix.of(n, 1, archive.reals(name(problem, k), n).values());
          });
    }
    return Point.of(blocks, archive.reals("y", problem.rowCount()).values());
  }

  static NpzWriter of(Problem problem, Point point) {
    var archive = new NpzWriter().reals("y", point::multiplier, point.multiplierCount());
    for (int k = 0; k < problem.blockCount(); k++) {
      DenseMatrix block = point.blocks().get(k);
      archive =
          switch (problem.cone(k)) {
            case SEMIDEFINITE -> archive.matrix(name(problem, k), block);
            case HERMITIAN -> archive.complexMatrix(name(problem, k), block);
            case NONNEGATIVE, FREE, BOX, SECOND_ORDER, ROTATED_SECOND_ORDER ->
                archive.reals(name(problem, k), i -> block.get(i, 0), block.rows());
          };
    }
    return archive;
  }

  private static String name(Problem problem, int block) {
    return (problem.cone(block).isMatrix() ? "U" : "x") + (block + 1);
  }
}
