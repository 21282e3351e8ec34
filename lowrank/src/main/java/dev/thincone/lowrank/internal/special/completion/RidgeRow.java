package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Panel;
import java.util.Arrays;

/**
 * One thread's workspace for the ridge regression of a row: min ‖b − Vw‖² + λ‖w‖², where b holds
 * the row's samples and V its neighbours' rows of W. Preconditioned conjugate gradients start from
 * the present w. A step costs 2·degree·rank multiply-adds, where forming VᵀV would cost
 * degree·rank²/2.
 */
final class RidgeRow {
  /**
   * Conjugate gradients stop after a step that adds less than this fraction to the objective's
   * decrease.
   */
  private static final double MARGINAL_GAIN = 0.1;

  /**
   * The most conjugate-gradient steps on one row; more would be wasted, since the next sweep
   * changes V.
   */
  private static final int MAX_STEPS = 8;

  private final Samples samples;
  private final CsrPattern pattern;
  private final Panel w;
  private final Panel spare;
  private final Step step;
  private final RowKernels rows;
  private final VectorKernels vectors;

  /** b − Vw, by neighbour. */
  private final double[] residual;

  /** V times the direction, by neighbour. */
  private final double[] image;

  /** The negative gradient. */
  private final Panel descent;

  private final Panel direction;
  private final double[] inverseDiagonal;
  private final double[] preconditioned;

  /**
   * What all rows of a side share.
   *
   * @param weight λ
   * @param relaxation the multiple of its step by which a row moves
   * @param meanSquares the mean square of each column of V, over all the side's samples
   */
  record Step(double weight, double relaxation, double[] meanSquares) {}

  RidgeRow(Samples samples, RidgeFactors factors, Step step, int maxDegree, SolveContext context) {
    this.samples = samples;
    this.step = step;
    pattern = samples.pattern();
    w = factors.active();
    spare = factors.spare();
    rows = context.rows(RowKernels.WIDE);
    vectors = context.vectors();
    residual = new double[maxDegree + RowKernels.SPARE];
    image = new double[maxDegree + RowKernels.SPARE];
    descent = w.newRow();
    direction = w.newRow();
    inverseDiagonal = new double[w.stride()];
    preconditioned = new double[w.stride()];
  }

  /** Moves row i of the active and the spare columns. */
  void update(int i) {
    int first = pattern.start()[i];
    int degree = pattern.start()[i + 1] - first;
    if (degree == 0) {
      Arrays.fill(w.values(), w.at(i), w.at(i + 1), 0);
      Arrays.fill(spare.values(), spare.at(i), spare.at(i + 1), 0);
      return;
    }
    if (w.columns() == 0) {
      // Kernels that first run on empty rows are compiled as if their inner loops were cold.
      System.arraycopy(samples.known().values(), first, residual, 0, degree);
    } else {
      rows.neighbourDots(w, pattern, i, w.rows(i, i + 1), residual);
      vectors.combine(1, samples.known().values(), first, -1, residual, 0, residual, 0, degree);
      regress(i, degree);
    }
    followResidual(i, degree);
  }

  /** Over-relaxes the row, but leaves the residual of the plain step, which oscillates less. */
  private void regress(int i, int degree) {
    int n = w.stride();
    int at = descent.offset();
    double[] g = descent.values();
    double[] d = direction.values();
    vectors.combine(-step.weight(), w.values(), w.at(i), 0, w.values(), w.at(i), g, at, n);
    rows.addNeighbours(w, pattern, i, residual, 0, descent);
    invertDiagonal(degree);
    Arrays.fill(d, 0);
    double lastSlope = 1;
    double decrease = 0;
    for (int steps = 1; ; steps++) {
      vectors.multiply(g, at, inverseDiagonal, 0, preconditioned, 0, n);
      double slope = vectors.dot(g, at, preconditioned, 0, n);
      vectors.combine(1, preconditioned, 0, slope / lastSlope, d, at, d, at, n);
      lastSlope = slope;
      rows.neighbourDots(w, pattern, i, direction, image);
      double curvature =
          step.weight() * vectors.dot(d, at, d, at, n) + vectors.dot(image, 0, image, 0, degree);
      if (!(slope > Double.MIN_NORMAL && curvature > Double.MIN_NORMAL)) {
        return;
      }
      double length = slope / curvature;
      vectors.axpy(step.relaxation() * length, d, at, w.values(), w.at(i), n);
      vectors.axpy(-length, image, 0, residual, 0, degree);
      decrease += length * slope;
      if (steps == MAX_STEPS || length * slope < MARGINAL_GAIN * decrease) {
        return;
      }
      vectors.combine(-length, image, 0, 0, image, 0, image, 0, degree);
      vectors.axpy(-length * step.weight(), d, at, g, at, n);
      rows.addNeighbours(w, pattern, i, image, 0, descent);
    }
  }

  /** W's columns are nearly orthogonal, so VᵀV + λI is near its expected diagonal. */
  private void invertDiagonal(double degree) {
    double weight = step.weight();
    double[] meanSquares = step.meanSquares();
    for (int c = 0; c < inverseDiagonal.length; c++) {
      inverseDiagonal[c] = 1 / (weight + degree * meanSquares[c]);
    }
  }

  /** An over-relaxed power step with the residual over λ: what a column of zero length would do. */
  private void followResidual(int i, int degree) {
    double[] s = spare.values();
    int at = spare.at(i);
    vectors.combine(1 - step.relaxation(), s, at, 0, s, at, s, at, spare.stride());
    vectors.combine(
        step.relaxation() / step.weight(), residual, 0, 0, residual, 0, residual, 0, degree);
    rows.addNeighbours(spare, pattern, i, residual, 0, spare.rows(i, i + 1));
  }
}
