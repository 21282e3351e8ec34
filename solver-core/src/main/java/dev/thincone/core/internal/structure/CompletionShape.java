package dev.thincone.core.internal.structure;

import dev.thincone.core.Cone;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.DataNorms;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.Rows;
import java.util.Optional;

/**
 * A problem of the shape of matrix completion, with or without noise: min level·tr X over X = [W₁
 * M; Mᵀ W₂] ⪰ 0, where each constraint gives one entry of M.
 *
 * @param height the order of W₁
 * @param largest the size of the largest given entry
 * @param norm the Frobenius norm of the given entries
 */
public record CompletionShape(int height, double largest, double norm, double level)
    implements Shape {

  /** The shape, if the problem has it. */
  public static Optional<CompletionShape> find(ProblemData problem) {
    if (!minimisesTraceOverEntries(problem)) {
      return Optional.empty();
    }
    var extent = new Extent(problem.rows());
    problem.blocks().get(0).entries().chunks().forEach(extent::add);
    boolean fits =
        extent.oneEach && extent.lastI < extent.firstJ && Double.isFinite(extent.largest);
    return fits
        ? Optional.of(
            new CompletionShape(
                extent.firstJ,
                extent.largest,
                Math.sqrt(extent.squares),
                DataNorms.identityLevel(problem)))
        : Optional.empty();
  }

  /** Whether the problem has the shape, but for where its entries lie. */
  static boolean minimisesTraceOverEntries(ProblemData problem) {
    Block block = problem.blocks().get(0);
    return problem.blockCount() == 1
        && block.cone() == Cone.SEMIDEFINITE
        && block.implicit() == null
        && problem.remote().count() == 0
        && block.rankOnes().isEmpty()
        && !problem.rows().hasInequality()
        && block.entries().size() == problem.rowCount()
        && DataNorms.identityLevel(problem) > 0;
  }

  /** The entry of M that entry t of a chunk gives. */
  public static double target(Rows rows, Entries.Chunk chunk, int t) {
    return rows.rightHandSide(chunk.row(t)) / (2 * chunk.value(t));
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
        double size = Math.abs(target(rows, chunk, t));
        largest = size > largest ? size : largest;
        squares += size * size;
      }
    }
  }
}
