package dev.thincone.eigen.internal.lanczos;

import dev.thincone.core.internal.spectrum.Interval;
import java.util.Arrays;

/** The coefficients of a Lanczos recurrence: a symmetric tridiagonal T and one more β. */
final class Tridiagonal {
  /** What rounding may add to a Ritz value, in units of ‖T‖: a few roundings for each step. */
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  /** The lower end is located to this share of its distance from the Ritz value. */
  private static final double LOWER_END_PRECISION = 0.02;

  private double[] alphas = new double[64];
  private double[] betas = new double[64];
  private int size;
  private double norm;

  /** Adds a diagonal entry and the off-diagonal entry that follows it. */
  void append(double alpha, double beta) {
    if (size == alphas.length) {
      alphas = Arrays.copyOf(alphas, 2 * size);
      betas = Arrays.copyOf(betas, 2 * size);
    }
    norm = Math.max(norm, Math.abs(alpha) + beta + lastBeta());
    alphas[size] = alpha;
    betas[size++] = beta;
  }

  int size() {
    return size;
  }

  /** The last β, or 0 before the first step. */
  double lastBeta() {
    return size == 0 ? 0 : betas[size - 1];
  }

  double[] alphas() {
    return Arrays.copyOf(alphas, size);
  }

  double[] betas() {
    return Arrays.copyOf(betas, size);
  }

  /** The error below which nothing is known of an eigenvalue. */
  double roundingLevel() {
    return ROUNDING * Math.sqrt(size) * norm;
  }

  /**
   * The enclosure whose upper end is T's smallest eigenvalue, and whose lower end is the highest
   * point below that where some Lanczos polynomial reaches {@code growth}.
   */
  Interval enclose(double growth) {
    if (norm == 0) {
      return new Interval(0, 0);
    }
    double below = -2 * norm;
    double above = alphas[0];
    while (above - below > roundingLevel() / 4) {
      double middle = (below + above) / 2;
      if (largestPolynomial(middle) < 0) {
        above = middle;
      } else {
        below = middle;
      }
    }
    double near = roundingLevel() / 4;
    double far = 2 * growth * norm;
    while (far > (1 + LOWER_END_PRECISION) * near) {
      double middle = Math.sqrt(near) * Math.sqrt(far);
      if (largestPolynomial(below - middle) >= growth) {
        far = middle;
      } else {
        near = middle;
      }
    }
    return new Interval(below - far - roundingLevel(), above);
  }

  /**
   * The largest |pⱼ(x)|, or −1 if x is not below T's spectrum. The pivots dⱼ of T − xI give both:
   * they are all positive exactly when x is below, and |pⱼ / pⱼ₋₁| = dⱼ / βⱼ.
   */
  private double largestPolynomial(double x) {
    double largest = 1;
    double polynomial = 1;
    double carried = 0;
    for (int j = 0; j < size; j++) {
      double pivot = alphas[j] - x - carried;
      if (pivot <= 0) {
        return -1;
      }
      carried = betas[j] / pivot * betas[j];
      polynomial *= pivot / betas[j];
      if (polynomial > largest) {
        largest = polynomial;
      }
    }
    return largest;
  }
}
