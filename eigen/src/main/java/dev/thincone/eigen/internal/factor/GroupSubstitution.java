package dev.thincone.eigen.internal.factor;

import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Blas.Op;
import dev.thincone.eigen.internal.blas.Blas.Side;
import dev.thincone.eigen.internal.blas.Matrix;

/**
 * Substitution with LLᵀ for four right-hand sides at a time, which are stored side by side so that
 * they share each entry of L and its index. No pivot may be negative or dropped.
 */
final class GroupSubstitution {
  private static final int GROUP = 4;

  /** A panel with fewer entries does not repay two calls to BLAS and a gathering of its rows. */
  private static final int BLAS_ENTRIES = 400;

  private final SupernodalPanels panels;
  private final Blas blas;
  private final double[] x;
  private final double[] gathered;

  GroupSubstitution(SupernodalPanels panels, int tallest, Blas blas) {
    this.panels = panels;
    this.blas = blas;
    x = new double[Math.multiplyExact(GROUP, panels.sequence.length)];
    gathered = new double[GROUP * (tallest + 1)];
  }

  void solve(Panel b) {
    int[] sequence = panels.sequence;
    double[] entries = b.values();
    for (int first = 0; first < b.columns(); first += GROUP) {
      int count = Math.min(GROUP, b.columns() - first);
      for (int j = 0; j < sequence.length; j++) {
        int at = b.at(sequence[j]) + first;
        for (int c = 0; c < GROUP; c++) {
          x[GROUP * j + c] = c < count ? entries[at + c] : 0;
        }
      }
      substitute();
      for (int j = 0; j < sequence.length; j++) {
        int at = b.at(sequence[j]) + first;
        for (int c = 0; c < count; c++) {
          entries[at + c] = x[GROUP * j + c];
        }
      }
    }
  }

  private void substitute() {
    for (int panel = 0; panel < panels.count(); panel++) {
      if (isLarge(panel)) {
        forwardByBlas(panel);
      } else {
        forward(panel);
      }
    }
    for (int panel = panels.count() - 1; panel >= 0; panel--) {
      if (isLarge(panel)) {
        backwardByBlas(panel);
      } else {
        backward(panel);
      }
    }
  }

  private boolean isLarge(int panel) {
    return panels.width(panel) > GROUP
        && panels.heights[panel] * panels.width(panel) >= BLAS_ENTRIES;
  }

  private void forward(int panel) {
    double[] values = panels.values;
    int[] rows = panels.rows;
    int rowStart = panels.rowStarts[panel];
    int height = panels.heights[panel];
    for (int k = 0, width = panels.width(panel); k < width; k++) {
      int column = panels.offsets[panel] + k * height;
      int own = GROUP * (panels.firsts[panel] + k);
      double inverse = 1 / values[column + k];
      double x0 = x[own] * inverse;
      double x1 = x[own + 1] * inverse;
      double x2 = x[own + 2] * inverse;
      double x3 = x[own + 3] * inverse;
      x[own] = x0;
      x[own + 1] = x1;
      x[own + 2] = x2;
      x[own + 3] = x3;
      for (int i = k + 1; i < height; i++) {
        int other = GROUP * rows[rowStart + i];
        double l = values[column + i];
        x[other] -= l * x0;
        x[other + 1] -= l * x1;
        x[other + 2] -= l * x2;
        x[other + 3] -= l * x3;
      }
    }
  }

  private void backward(int panel) {
    double[] values = panels.values;
    int[] rows = panels.rows;
    int rowStart = panels.rowStarts[panel];
    int height = panels.heights[panel];
    for (int k = panels.width(panel) - 1; k >= 0; k--) {
      int column = panels.offsets[panel] + k * height;
      int own = GROUP * (panels.firsts[panel] + k);
      double inverse = 1 / values[column + k];
      double x0 = x[own];
      double x1 = x[own + 1];
      double x2 = x[own + 2];
      double x3 = x[own + 3];
      // From the bottom, so that the entry solved last is needed last.
      for (int i = height - 1; i > k; i--) {
        int other = GROUP * rows[rowStart + i];
        double l = values[column + i];
        x0 -= l * x[other];
        x1 -= l * x[other + 1];
        x2 -= l * x[other + 2];
        x3 -= l * x[other + 3];
      }
      x[own] = x0 * inverse;
      x[own + 1] = x1 * inverse;
      x[own + 2] = x2 * inverse;
      x[own + 3] = x3 * inverse;
    }
  }

  /** To BLAS the right-hand sides are rows, so L acts from the right, transposed. */
  private void forwardByBlas(int panel) {
    Matrix l = panels.matrix(panel);
    int width = l.columns();
    int below = l.rows() - width;
    var own = new Matrix(x, GROUP * panels.firsts[panel], GROUP, width, GROUP);
    blas.solveTriangular(Side.RIGHT, l.part(0, 0, width, width), Op.TRANSPOSED, own);
    Matrix others = Matrix.in(gathered, GROUP, below);
    blas.multiply(-1, own, Op.PLAIN, l.part(width, 0, below, width), Op.TRANSPOSED, 0, others);
    int rowStart = panels.rowStarts[panel] + width;
    for (int i = 0; i < below; i++) {
      int other = GROUP * panels.rows[rowStart + i];
      for (int c = 0; c < GROUP; c++) {
        x[other + c] += gathered[GROUP * i + c];
      }
    }
  }

  private void backwardByBlas(int panel) {
    Matrix l = panels.matrix(panel);
    int width = l.columns();
    int below = l.rows() - width;
    int rowStart = panels.rowStarts[panel] + width;
    for (int i = 0; i < below; i++) {
      int other = GROUP * panels.rows[rowStart + i];
      for (int c = 0; c < GROUP; c++) {
        gathered[GROUP * i + c] = x[other + c];
      }
    }
    var own = new Matrix(x, GROUP * panels.firsts[panel], GROUP, width, GROUP);
    Matrix others = Matrix.in(gathered, GROUP, below);
    blas.multiply(-1, others, Op.PLAIN, l.part(width, 0, below, width), Op.PLAIN, 1, own);
    blas.solveTriangular(Side.RIGHT, l.part(0, 0, width, width), Op.PLAIN, own);
  }
}
