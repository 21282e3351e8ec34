package dev.thincone;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.datasets.internal.NpzReader;
import dev.thincone.datasets.internal.NpzWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A conic program taken as it is, for the sake of its solution files. */
public final class Program extends Application<Result> {
  private Program(Problem problem) {
    super(problem);
  }

  /** Wraps a problem. */
  public static Program of(Problem problem) {
    return new Program(problem);
  }

  @Override
  public Result interpret(Solution solution, Settings settings) {
    return new Result() {
      @Override
      public Solution solution() {
        return solution;
      }

      @Override
      public void write(Path file) throws IOException {
        Program.this.write(file, solution, () -> archive(solution.point()));
      }
    };
  }

  @Override
  Point read(NpzReader archive) throws IOException {
    List<DenseMatrix> blocks = new ArrayList<>();
    for (int k = 0; k < problem().blockCount(); k++) {
      int n = problem().order(k);
      blocks.add(
          switch (problem().cone(k)) {
            case SEMIDEFINITE -> archive.matrix(name(k), n);
            case HERMITIAN -> archive.complexMatrix(name(k), n);
            default -> DenseMatrix.of(n, 1, archive.reals(name(k), n).values());
          });
    }
    return Point.of(blocks, archive.reals("y", problem().rowCount()).values());
  }

  private NpzWriter archive(Point point) {
    var archive = new NpzWriter().reals("y", point::multiplier, point.multiplierCount());
    for (int k = 0; k < problem().blockCount(); k++) {
      DenseMatrix block = point.blocks().get(k);
      switch (problem().cone(k)) {
        case SEMIDEFINITE -> archive.matrix(name(k), block);
        case HERMITIAN -> archive.complexMatrix(name(k), block);
        default -> archive.reals(name(k), i -> block.get(i, 0), block.rows());
      }
    }
    return archive;
  }

  private String name(int block) {
    return (problem().cone(block).isMatrix() ? "U" : "x") + (block + 1);
  }
}
