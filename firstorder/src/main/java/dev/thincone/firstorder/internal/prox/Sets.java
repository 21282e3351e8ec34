package dev.thincone.firstorder.internal.prox;

import dev.thincone.core.Backend;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.driver.NumericalBreakdown;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Spectrum;
import dev.thincone.firstorder.ConvexSet;
import dev.thincone.firstorder.Proxes;
import java.util.Arrays;

/** The sets of {@link Proxes}. */
public final class Sets {
  /** The dense back end, which loads a native library only for a large matrix. */
  static final Blas BLAS = Blas.onDemand(Backend.AUTO, Settings.defaults().threads(), notice -> {});

  private Sets() {}

  /** The vectors whose entries all lie between the same two bounds. */
  public record Box(double lower, double upper) implements ConvexSet {
    @Override
    public void project(double[] x) {
      for (int i = 0; i < x.length; i++) {
        x[i] = Math.min(upper, Math.max(lower, x[i]));
      }
    }

    @Override
    public double minimumWith(double[] slope) {
      double sum = 0;
      for (double entry : slope) {
        sum += entry == 0 ? 0 : entry * (entry > 0 ? lower : upper);
      }
      return sum;
    }
  }

  /** A ball about the origin. */
  public record Ball(double radius) implements ConvexSet {
    @Override
    public void project(double[] x) {
      double norm = Norms.of(x);
      if (norm > radius) {
        for (int i = 0; i < x.length; i++) {
          x[i] *= radius / norm;
        }
      }
    }

    @Override
    public double minimumWith(double[] slope) {
      return -radius * Norms.of(slope);
    }
  }

  /** The vectors with entries in [0, cap] that add up to a total. */
  public record Capped(double total, double cap) implements ConvexSet {
    /**
     * Projects by shifting and clipping. The clipped sum is piecewise linear in the shift, which is
     * found among its breakpoints.
     */
    @Override
    public void project(double[] x) {
      Checks.that(cap * x.length >= total, "a set's trace must not exceed its order", total);
      double[] sorted = x.clone();
      Arrays.sort(sorted);
      int entered = x.length - 1;
      int capped = x.length - 1;
      double shift = sorted[entered];
      double sum = 0;
      while (sum < total && capped >= 0) {
        double enters = entered >= 0 ? sorted[entered] : Double.NEGATIVE_INFINITY;
        double next = Math.max(enters, sorted[capped] - cap);
        int rising = capped - entered;
        if (rising > 0 && sum + rising * (shift - next) >= total) {
          shift -= (total - sum) / rising;
          break;
        }
        sum += rising * (shift - next);
        shift = next;
        if (next == enters) {
          entered--;
        } else {
          capped--;
        }
      }
      for (int i = 0; i < x.length; i++) {
        x[i] = Math.min(cap, Math.max(0, x[i] - shift));
      }
    }

    @Override
    public double minimumWith(double[] slope) {
      double left = total;
      double sum = 0;
      for (double entry : Arrays.stream(slope).sorted().toArray()) {
        sum += entry * Math.min(left, cap);
        left -= Math.min(left, cap);
      }
      return sum;
    }
  }

  /** The symmetric matrices whose eigenvalues lie in a set that no permutation changes. */
  public record Spectral(ConvexSet values) implements ConvexSet {
    @Override
    public void project(double[] x) {
      Spectrum spectrum = decompose(x);
      double[] wanted = spectrum.values().clone();
      values.project(wanted);
      System.arraycopy(recompose(spectrum, wanted), 0, x, 0, x.length);
    }

    @Override
    public double minimumWith(double[] slope) {
      return values.minimumWith(decompose(slope).values());
    }
  }

  /** The spectrum of a square matrix's symmetric part. */
  static Spectrum decompose(double[] x) {
    int n = (int) Math.round(Math.sqrt(x.length));
    Checks.that(
        n * n == x.length, "a symmetric matrix's number of entries must be a square", x.length);
    if (!Double.isFinite(Norms.squared(x))) {
      throw new NumericalBreakdown("a matrix is not finite");
    }
    double[] symmetric = new double[x.length];
    Arrays.setAll(symmetric, at -> (x[at] + x[at % n * n + at / n]) / 2);
    return BLAS.spectrum(symmetric, n);
  }

  /** The matrix with the spectrum's eigenvectors and the given eigenvalues. */
  static double[] recompose(Spectrum spectrum, double[] values) {
    int n = values.length;
    double[] matrix = new double[n * n];
    for (int k = 0; k < n; k++) {
      for (int i = 0; values[k] != 0 && i < n; i++) {
        VectorKernels.scalar()
            .axpy(
                values[k] * spectrum.component(k, i), spectrum.vectors(), k * n, matrix, i * n, n);
      }
    }
    return matrix;
  }
}
