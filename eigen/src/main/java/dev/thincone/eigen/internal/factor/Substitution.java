package dev.thincone.eigen.internal.factor;

import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Blas.Op;
import dev.thincone.eigen.internal.blas.Blas.Side;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.BitSet;

/** Forward and backward substitution with the panels of LSLᵀ. */
final class Substitution {
  /** A panel with fewer entries does not repay two calls to BLAS and a gathering of its rows. */
  private static final int BLAS_ENTRIES = 600;

  private final SupernodalPanels panels;
  private final BitSet dropped;
  private final int firstNegative;
  private final Blas blas;

  /** The inverse diagonal of L; for an isolated column, that of the matrix itself. */
  private final double[] inverses;

  private final double[] x;
  private final double[] gathered;

  Substitution(SupernodalPanels panels, int tallest, BitSet dropped, int firstNegative, Blas blas) {
    this.panels = panels;
    this.dropped = dropped;
    this.firstNegative = firstNegative;
    this.blas = blas;
    inverses = new double[panels.sequence.length];
    x = new double[panels.sequence.length];
    gathered = new double[tallest];
  }

  /** Prepares for solves with a factor that has just been computed. */
  void prepare() {
    double[] values = panels.values;
    if (!dropped.isEmpty()) {
      // Only dropped rows can hold such entries, and 0·NaN would spread them.
      for (int at = 0; at < values.length; at++) {
        values[at] = Double.isFinite(values[at]) ? values[at] : 0;
      }
    }
    for (int j = 0; j < panels.isolated; j++) {
      inverses[j] = (panels.positives[j] > 0 ? 1 : -1) / (values[j] * values[j]);
    }
    for (int panel = panels.isolated; panel < panels.count(); panel++) {
      for (int k = 0; k < panels.width(panel); k++) {
        inverses[panels.firsts[panel] + k] =
            1 / values[panels.offsets[panel] + k * panels.heights[panel] + k];
      }
    }
  }

  void solve(double[] rightHandSide) {
    int[] sequence = panels.sequence;
    for (int j = 0; j < panels.isolated; j++) {
      rightHandSide[sequence[j]] *= inverses[j];
    }
    for (int j = panels.isolated; j < x.length; j++) {
      x[j] = rightHandSide[sequence[j]];
    }
    clearDropped();
    for (int panel = panels.isolated; panel < panels.count(); panel++) {
      if (isLarge(panel)) {
        forwardByBlas(panel);
      } else {
        forward(panel);
      }
    }
    clearDropped();
    if (firstNegative < x.length) {
      for (int j = panels.isolated; j < x.length; j++) {
        x[j] = sequence[j] < firstNegative ? x[j] : -x[j];
      }
    }
    for (int panel = panels.count() - 1; panel >= panels.isolated; panel--) {
      if (isLarge(panel)) {
        backwardByBlas(panel);
      } else {
        backward(panel);
      }
    }
    for (int j = panels.isolated; j < x.length; j++) {
      rightHandSide[sequence[j]] = x[j];
    }
    for (int j = dropped.nextSetBit(0); j >= 0; j = dropped.nextSetBit(j + 1)) {
      rightHandSide[sequence[j]] = 0;
    }
  }

  private void clearDropped() {
    for (int j = dropped.nextSetBit(0); j >= 0; j = dropped.nextSetBit(j + 1)) {
      x[j] = 0;
    }
  }

  private boolean isLarge(int panel) {
    return panels.width(panel) > 1 && panels.heights[panel] * panels.width(panel) >= BLAS_ENTRIES;
  }

  private void forward(int panel) {
    double[] values = panels.values;
    int[] rows = panels.rows;
    int rowStart = panels.rowStarts[panel];
    int height = panels.heights[panel];
    int first = panels.firsts[panel];
    for (int k = 0, width = panels.width(panel); k < width; k++) {
      int column = panels.offsets[panel] + k * height;
      double solved = x[first + k] * inverses[first + k];
      x[first + k] = solved;
      for (int i = k + 1; i < height; i++) {
        x[rows[rowStart + i]] -= solved * values[column + i];
      }
    }
  }

  private void backward(int panel) {
    double[] values = panels.values;
    int[] rows = panels.rows;
    int rowStart = panels.rowStarts[panel];
    int height = panels.heights[panel];
    int first = panels.firsts[panel];
    for (int k = panels.width(panel) - 1; k >= 0; k--) {
      int column = panels.offsets[panel] + k * height;
      double rest = x[first + k];
      // From the bottom, so that the entry solved last is needed last.
      for (int i = height - 1; i > k; i--) {
        rest -= values[column + i] * x[rows[rowStart + i]];
      }
      x[first + k] = rest * inverses[first + k];
    }
  }

  private void forwardByBlas(int panel) {
    Matrix l = panels.matrix(panel);
    int width = l.columns();
    int below = l.rows() - width;
    var own = new Matrix(x, panels.firsts[panel], width, 1, width);
    blas.solveTriangular(Side.LEFT, l.part(0, 0, width, width), Op.PLAIN, own);
    Matrix others = Matrix.in(gathered, below, 1);
    blas.multiply(1, l.part(width, 0, below, width), Op.PLAIN, own, Op.PLAIN, 0, others);
    int rowStart = panels.rowStarts[panel] + width;
    for (int i = 0; i < below; i++) {
      x[panels.rows[rowStart + i]] -= gathered[i];
    }
  }

  private void backwardByBlas(int panel) {
    Matrix l = panels.matrix(panel);
    int width = l.columns();
    int below = l.rows() - width;
    int rowStart = panels.rowStarts[panel] + width;
    for (int i = 0; i < below; i++) {
      gathered[i] = x[panels.rows[rowStart + i]];
    }
    var own = new Matrix(x, panels.firsts[panel], width, 1, width);
    Matrix others = Matrix.in(gathered, below, 1);
    blas.multiply(-1, l.part(width, 0, below, width), Op.TRANSPOSED, others, Op.PLAIN, 1, own);
    blas.solveTriangular(Side.LEFT, l.part(0, 0, width, width), Op.TRANSPOSED, own);
  }
}
