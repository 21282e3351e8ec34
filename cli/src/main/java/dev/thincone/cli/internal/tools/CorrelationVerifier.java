package dev.thincone.cli.internal.tools;

import dev.thincone.cli.internal.options.CorrelationInput;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import dev.thincone.core.internal.judge.CorrelationJudge;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.csv.Tables;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** Measures a stored matrix as the solution of a nearest-correlation problem. */
final class CorrelationVerifier {
  private CorrelationVerifier() {}

  /** Adds the status and measures to the report, and tells whether the matrix is optimal. */
  static boolean verify(CorrelationInput input, Path file, Settings settings, Report report)
      throws IOException {
    double[][] x = Tables.read(file);
    int n = input.target().length;
    if (x.length != n || x[0].length != n) {
      throw new InputException(
          file,
          "the matrix is "
              + x.length
              + " by "
              + x[0].length
              + ", but this problem needs "
              + n
              + " by "
              + n);
    }
    Blas blas = Blas.of(settings.backend(), settings.threads(), settings.listener()::onNotice);
    CorrelationJudge.Verdict verdict =
        new CorrelationJudge(
                input.target(),
                input.weights(),
                settings.tolerance(),
                matrix -> leastEigenvalue(matrix, blas))
            .on(x, Status.STALLED);
    double violation = Math.max(entryViolation(x), -leastEigenvalue(x, blas));
    boolean passed =
        ExitCode.of(verdict.status()) == ExitCode.SUCCESS && violation <= settings.tolerance();
    report
        .add("status", passed ? "optimal" : "not_optimal")
        .add("primal_objective", verdict.objective())
        .add("dual_objective", verdict.lowerBound())
        .add("primal_residual", violation)
        .add("gap", verdict.gap());
    return passed;
  }

  /**
   * The largest departure from symmetry or from a unit diagonal, both of which the judge assumes.
   */
  private static double entryViolation(double[][] x) {
    double worst = 0;
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j <= i; j++) {
        worst = Math.max(worst, Math.abs(x[i][j] - (i == j ? 1 : x[j][i])));
      }
    }
    return worst;
  }

  private static double leastEigenvalue(double[][] symmetric, Blas blas) {
    double[] entries = Arrays.stream(symmetric).flatMapToDouble(Arrays::stream).toArray();
    return blas.eigenvalues(Matrix.in(entries, symmetric.length, symmetric.length))[0];
  }
}
