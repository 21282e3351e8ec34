package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Spectrum;
import java.util.Arrays;

/**
 * The singular value decomposition of a small matrix C, from the eigenvectors v of CᵀC. Each value
 * is measured as ‖Cv‖. So rounding cannot inflate a small one, as it does a root of an eigenvalue.
 *
 * @param left the left vectors, as columns; that of a zero value is zero
 * @param values the singular values, in decreasing order up to rounding
 * @param right the right vectors, as columns
 */
record SmallSvd(Panel left, double[] values, Panel right) {
  static SmallSvd of(Panel matrix, PanelAlgebra panels, Blas blas) {
    int n = matrix.columns();
    int count = Math.min(n, matrix.rows());
    Panel right = PanelAlgebra.zeros(n, count);
    if (count > 0) {
      Spectrum spectrum = blas.spectrum(panels.transposedProduct(matrix, matrix).packed(), n);
      for (int c = 0; c < count; c++) {
        int from = (n - 1 - c) * n;
        right.addToColumn(c, 1, Arrays.copyOfRange(spectrum.vectors(), from, from + n));
      }
    }
    Panel image = panels.product(matrix, right);
    double[] values = new double[count];
    for (int i = 0; i < image.rows(); i++) {
      for (int c = 0; c < count; c++) {
        double entry = image.values()[image.at(i) + c];
        values[c] += entry * entry;
      }
    }
    Arrays.setAll(values, c -> Math.sqrt(values[c]));
    double[] inverses = Arrays.stream(values).map(value -> value > 0 ? 1 / value : 0).toArray();
    return new SmallSvd(scaled(image, inverses), values, right);
  }

  /** The first columns of a matrix, one for each scale and multiplied by it. */
  static Panel scaled(Panel vectors, double[] scales) {
    Panel result = PanelAlgebra.zeros(vectors.rows(), scales.length);
    for (int i = 0; i < result.rows(); i++) {
      for (int c = 0; c < scales.length; c++) {
        result.values()[result.at(i) + c] = scales[c] * vectors.values()[vectors.at(i) + c];
      }
    }
    return result;
  }

  /** The values that exceed a threshold by a relative margin, each less that threshold. */
  double[] excessOver(double threshold, double margin) {
    return Arrays.stream(values)
        .map(value -> value - threshold)
        .takeWhile(excess -> excess > margin * threshold)
        .toArray();
  }
}
