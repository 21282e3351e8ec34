package dev.thincone.datasets.internal.format.sdpa;

import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.DensePoint;
import dev.thincone.datasets.internal.io.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Reads CSDP's solution layout. */
public final class CsdpSolutionReader {
  private CsdpSolutionReader() {}

  /** Reads a point. Negative eigenvalues of X are dropped, which the primal residual then shows. */
  public static Point read(Path file, Problem problem) throws IOException {
    return readDense(file, problem).factored(problem).point();
  }

  /** Reads X, y and Z as they stand. */
  public static DensePoint readDense(Path file, Problem problem) throws IOException {
    CsdpSolutionWriter.requireSupported(file, problem);
    try (TextInput input = TextInput.open(file)) {
      double[] y = new double[problem.rowCount()];
      if (y.length > 0) {
        input.requireLine("the multipliers");
        if (input.tokensLeft() != y.length) {
          throw input.error(
              "there are "
                  + input.tokensLeft()
                  + " multipliers, but this problem has "
                  + y.length
                  + " rows");
        }
      }
      for (int row = 0; row < y.length; row++) {
        y[row] = input.number("a multiplier");
      }
      var point =
          new DensePoint(
              DensePoint.blocksOf(problem, file), DensePoint.blocksOf(problem, file), y, 0);
      while (input.nextLine()) {
        readEntry(input, problem, point);
      }
      return point;
    }
  }

  private static void readEntry(TextInput input, Problem problem, DensePoint point)
      throws InputException {
    List<double[]> blocks = input.integer("the matrix number", 1, 2) == 2 ? point.x() : point.z();
    int k = input.integer("the block number", 1, blocks.size()) - 1;
    int n = problem.order(k);
    int i = input.integer("the row index", 1, n) - 1;
    int j = input.integer("the column index", 1, n) - 1;
    double value = input.number("the entry's value");
    input.requireEndOfLine();
    int stride = problem.cone(k).isMatrix() ? n : 0;
    if (stride == 0 && i != j) {
      throw input.error("the entry is off the diagonal of diagonal block " + (k + 1));
    }
    blocks.get(k)[i * stride + j] = value;
    blocks.get(k)[j * stride + i] = value;
  }
}
