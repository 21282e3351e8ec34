package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Spectrum;
import java.util.Arrays;
import java.util.Optional;

/** The factors W = [L; R] of M = LRᵀ with LᵀL = RᵀR = Σ. They give the least tr WWᵀ for that M. */
final class SingularFactors {
  /** A Gram matrix's eigenvalues below this share of the largest are rounding. */
  private static final double ROUNDING = 1e-14;

  private SingularFactors() {}

  /**
   * Balances any factors without padding, and keeps the singular values above a floor. Empty if M
   * is zero or not finite.
   */
  static Optional<Panel> of(Panel w, int height, double floor, Blas blas) {
    int r = w.columns();
    int width = w.rows() - height;
    double[] left = Arrays.copyOf(w.values(), height * r);
    double[] right = Arrays.copyOfRange(w.values(), height * r, w.length());
    double[] leftGram = blas.gram(left, height, r);
    double[] rightGram = blas.gram(right, width, r);
    double size = Norms.of(leftGram) * Norms.of(rightGram);
    if (!(size > 0 && Double.isFinite(size))) {
      return Optional.empty();
    }
    // With LᵀL = SSᵀ, the matrix LS⁻ᵀ is orthonormal, and RS holds all of M's size.
    Spectrum outer = blas.spectrum(leftGram, r);
    int p = countAbove(outer, 0);
    double[] root = scaledVectors(outer, p, 0.5);
    double[] bent = blas.product(rightGram, root, r, r, p);
    double[] transposed = new double[p * r];
    Arrays.setAll(transposed, at -> root[at % r * p + at / r]);
    Spectrum inner = blas.spectrum(blas.product(transposed, bent, p, r, p), p);
    int k = countAbove(inner, floor * floor);
    if (k == 0) {
      return Optional.empty();
    }
    double[] toLeft =
        blas.product(scaledVectors(outer, p, -0.5), scaledVectors(inner, k, 0.25), r, p, k);
    double[] toRight = blas.product(root, scaledVectors(inner, k, -0.25), r, p, k);
    double[] turned = Arrays.copyOf(blas.product(left, toLeft, height, r, k), w.rows() * k);
    System.arraycopy(blas.product(right, toRight, width, r, k), 0, turned, height * k, width * k);
    return Optional.of(Panel.of(turned, w.rows(), k));
  }

  private static int countAbove(Spectrum spectrum, double floor) {
    double[] values = spectrum.values();
    double least = Math.max(floor, ROUNDING * values[values.length - 1]);
    return (int) Arrays.stream(values).filter(value -> value > least).count();
  }

  /** The leading eigenvectors as columns, each times a power of its eigenvalue. */
  private static double[] scaledVectors(Spectrum spectrum, int count, double power) {
    int n = spectrum.values().length;
    double[] matrix = new double[n * count];
    for (int c = 0; c < count; c++) {
      double scale = Math.pow(spectrum.values()[n - 1 - c], power);
      for (int i = 0; i < n; i++) {
        matrix[i * count + c] = scale * spectrum.component(n - 1 - c, i);
      }
    }
    return matrix;
  }
}
