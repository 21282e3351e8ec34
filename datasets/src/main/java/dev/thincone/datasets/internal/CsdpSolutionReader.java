package dev.thincone.datasets.internal;

import dev.thincone.core.Backend;
import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.datasets.InputException;
import dev.thincone.eigen.internal.DenseAlgebra;
import dev.thincone.eigen.internal.Spectrum;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads CSDP's solution layout. Z is skipped, because y determines it. */
public final class CsdpSolutionReader {
  /** The largest order whose dense matrix and eigensolver workspace fit Java's arrays. */
  private static final int MAX_ORDER = 30_000;

  /** Eigenvalues of X below this share of the largest are rounding error. */
  private static final double NEGLIGIBLE = 1e-14;

  private CsdpSolutionReader() {}

  /** Reads a point. Negative eigenvalues of X are dropped, which the primal residual then shows. */
  public static Point read(Path file, Problem problem) throws IOException {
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
      double[][] x = new double[problem.blockCount()][];
      for (int k = 0; k < x.length; k++) {
        boolean diagonal = problem.cone(k) == Cone.NONNEGATIVE;
        if (!diagonal && problem.order(k) > MAX_ORDER) {
          throw new InputException(
              file, "a block of order above " + MAX_ORDER + " must come as a factor, in .npz");
        }
        x[k] = new double[problem.order(k) * (diagonal ? 1 : problem.order(k))];
      }
      while (input.nextLine()) {
        readEntry(input, problem, x);
      }
      DenseAlgebra algebra =
          DenseAlgebra.of(Backend.AUTO, Settings.defaults().threads(), notice -> {});
      List<DenseMatrix> blocks = new ArrayList<>();
      for (int k = 0; k < x.length; k++) {
        int n = problem.order(k);
        blocks.add(
            problem.cone(k) == Cone.NONNEGATIVE
                ? DenseMatrix.of(n, 1, x[k])
                : factor(algebra.decompose(x[k], n)));
      }
      return Point.of(blocks, y);
    }
  }

  private static void readEntry(TextInput input, Problem problem, double[][] x)
      throws InputException {
    boolean primal = input.integer("the matrix number", 1, 2) == 2;
    int k = input.integer("the block number", 1, x.length) - 1;
    int n = problem.order(k);
    int i = input.integer("the row index", 1, n) - 1;
    int j = input.integer("the column index", 1, n) - 1;
    double value = input.number("the entry's value");
    input.requireEndOfLine();
    boolean diagonal = problem.cone(k) == Cone.NONNEGATIVE;
    if (diagonal && i != j) {
      throw input.error("the entry is off the diagonal of diagonal block " + (k + 1));
    }
    if (primal && diagonal) {
      x[k][i] = value;
    } else if (primal) {
      x[k][i * n + j] = value;
      x[k][j * n + i] = value;
    }
  }

  private static DenseMatrix factor(Spectrum spectrum) {
    double[] values = spectrum.values();
    int n = values.length;
    int rank =
        (int)
            Arrays.stream(values)
                .filter(value -> value > Math.max(0, NEGLIGIBLE * values[n - 1]))
                .count();
    double[] u = new double[n * rank];
    for (int c = 0; c < rank; c++) {
      for (int i = 0; i < n; i++) {
        u[i * rank + c] = Math.sqrt(values[n - 1 - c]) * spectrum.component(n - 1 - c, i);
      }
    }
    return DenseMatrix.of(n, rank, u);
  }
}
