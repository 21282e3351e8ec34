package dev.thincone.spark;

import dev.thincone.core.internal.matrix.Panel;
import java.io.Serializable;

/** The rows of U from {@code first} and below {@code end}, in steps. */
record Slice(int first, int end, int step) implements Serializable {
  int size() {
    return Math.max(0, (end - first + step - 1) / step);
  }

  /** The row of U at a place in the slice. */
  int index(int place) {
    return first + place * step;
  }

  /** The place of a row of U that is in the slice. */
  int place(int index) {
    return (index - first) / step;
  }

  /** These rows of a matrix, without padding. */
  double[] of(Panel u) {
    double[] rows = new double[size() * u.columns()];
    for (int k = 0; k * u.columns() < rows.length; k++) {
      System.arraycopy(u.values(), u.at(index(k)), rows, k * u.columns(), u.columns());
    }
    return rows;
  }

  /** Adds such rows, which start at an offset, to their places. */
  void addTo(Panel out, double[] rows, int offset) {
    for (int k = size() - 1; k >= 0; k--) {
      int at = out.at(index(k));
      for (int c = 0; c < out.columns(); c++) {
        out.values()[at + c] += rows[offset + k * out.columns() + c];
      }
    }
  }
}
