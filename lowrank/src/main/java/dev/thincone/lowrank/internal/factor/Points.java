package dev.thincone.lowrank.internal.factor;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Point;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.DenseMatrixAccess;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Converts between a user's points and the engine's factors. */
public final class Points {
  private Points() {}

  /** Factors with independent normal entries, of this rank where the block allows it. */
  public static Factors random(ProblemData problem, int rank, SolveContext context) {
    List<Panel> matrices = new ArrayList<>();
    for (Block block : problem.blocks()) {
      int columns = block.isDiagonal() ? 1 : Math.min(rank, block.order());
      double[] entries = context.gaussian(Math.multiplyExact(block.order(), columns));
      if (block.isDiagonal()) {
        // A value near zero is a saddle point of x = u², and slow to leave.
        Arrays.fill(entries, Math.sqrt(rank));
      }
      matrices.add(Panel.of(entries, block.order(), columns));
    }
    return Factors.copyOf(matrices);
  }

  /** The factor of each block of a point. A block without columns gets one of zeros. */
  public static List<Panel> factors(ProblemData problem, Point point) {
    List<Panel> matrices = new ArrayList<>();
    for (int k = 0; k < problem.blockCount(); k++) {
      DenseMatrix block = point.blocks().get(k);
      double[] values = block.columns() == 0 ? new double[block.rows()] : block.toArray();
      if (problem.blocks().get(k).isDiagonal()) {
        Arrays.setAll(values, i -> Math.sqrt(Math.max(0, values[i])));
      }
      matrices.add(Panel.of(values, block.rows(), Math.max(1, block.columns())));
    }
    return matrices;
  }

  /** The point of a problem; blocks and multipliers beyond the problem's own are left out. */
  public static PointData of(ProblemData problem, Factors u, double[] y) {
    List<DenseMatrix> blocks = new ArrayList<>();
    for (int k = 0; k < problem.blockCount(); k++) {
      double[] values = u.panel(k).packed();
      if (problem.blocks().get(k).isDiagonal()) {
        Arrays.setAll(values, i -> values[i] * values[i]);
      }
      blocks.add(
          DenseMatrixAccess.access().matrix(problem.length(k), u.panel(k).columns(), values));
    }
    return new PointData(
        List.copyOf(blocks),
        y.length == problem.rowCount() ? y : Arrays.copyOf(y, problem.rowCount()));
  }
}
