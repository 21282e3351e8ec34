package dev.thincone.datasets.internal.format;

import dev.thincone.core.Backend;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.InputException;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Spectrum;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A point as other solvers store it: each block in full, a matrix as its n² entries.
 *
 * @param z the slack's blocks, or none if the file has none
 * @param precision the relative error of the file's numbers
 */
public record DensePoint(List<double[]> x, List<double[]> z, double[] y, double precision) {
  /** The largest order whose dense matrix and eigensolver workspace fit Java's arrays. */
  private static final int MAX_ORDER = 30_000;

  /** Eigenvalues of X below this share of the largest are rounding error. */
  private static final double NEGLIGIBLE = 1e-14;

  /**
   * A point in factored form, and the magnitude of the most negative eigenvalue that was dropped.
   */
  public record Factored(Point point, double dropped) {}

  /** Whether every matrix block can be held in full. */
  public static boolean fitsInArrays(Problem problem) {
    return ProblemData.of(problem).blocks().stream()
        .allMatch(block -> block.isDiagonal() || block.order() <= MAX_ORDER);
  }

  /** Zeros in the shape of a problem's blocks. */
  public static List<double[]> blocksOf(Problem problem, Path file) throws InputException {
    if (!ProblemData.of(problem).isExplicitAndReal()) {
      throw new InputException(file, "cannot hold complex data, an operator or noise");
    }
    if (!fitsInArrays(problem)) {
      throw new InputException(
          file, "a block of order above " + MAX_ORDER + " must come as a factor, in .npz");
    }
    List<double[]> blocks = new ArrayList<>();
    for (int k = 0; k < problem.blockCount(); k++) {
      int n = problem.order(k);
      blocks.add(new double[problem.cone(k).isMatrix() ? n * n : n]);
    }
    return blocks;
  }

  /**
   * This point and the same with −y, since that sign depends on how a solver was given the rows.
   */
  public List<DensePoint> withBothSigns() {
    return List.of(
        this, new DensePoint(x, z, Arrays.stream(y).map(value -> -value).toArray(), precision));
  }

  /** Factors each matrix block. */
  public Factored factored(Problem problem) {
    Blas blas = Blas.onDemand(Backend.AUTO, Settings.defaults().threads(), notice -> {});
    List<DenseMatrix> blocks = new ArrayList<>();
    double dropped = 0;
    for (int k = 0; k < x.size(); k++) {
      int n = ProblemData.of(problem).length(k);
      if (problem.cone(k).isMatrix()) {
        double[] given = x.get(k);
        double[] symmetric = new double[n * n];
        Arrays.setAll(symmetric, at -> given[at] / 2 + given[at % n * n + at / n] / 2);
        Spectrum spectrum = blas.spectrum(symmetric, n);
        dropped = Math.max(dropped, -spectrum.values()[0]);
        blocks.add(factor(spectrum));
      } else {
        blocks.add(DenseMatrix.of(n, 1, x.get(k)));
      }
    }
    return new Factored(Point.of(blocks, y), dropped);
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
