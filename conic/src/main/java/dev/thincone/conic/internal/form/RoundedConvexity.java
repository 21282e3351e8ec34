package dev.thincone.conic.internal.form;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.eigen.internal.lanczos.LanczosBounder;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;

/** What the digits of a quadratic term's entries say of a negative eigenvalue. */
final class RoundedConvexity {

  /** Entries with fewer significant digits than this are taken to be exact to this many. */
  private static final int FEWEST_DIGITS = 6;

  /**
   * The eigenvalue in a refusal is found to this relative precision, or with this many products.
   */
  private static final double PRECISION = 1e-3;

  private static final int MAX_PRODUCTS = 5000;

  /** The shift that a refusal suggests is this many times the eigenvalue. */
  private static final double REMEDY_MARGIN = 1.1;

  private RoundedConvexity() {}

  /**
   * The fraction of the diagonal that outweighs the rounding of a matrix, by Gershgorin's theorem.
   * Entries are taken to be rounded at the most digits, or decimals, that any has; or to single
   * precision, if they all fit it.
   *
   * @param triangle the upper triangle, with a positive diagonal
   */
  static double explainedShift(CsrMatrix triangle, double[] diagonal) {
    int digits = 0;
    int decimals = Integer.MIN_VALUE;
    boolean single = true;
    for (double value : triangle.values()) {
      BigDecimal written = BigDecimal.valueOf(value).stripTrailingZeros();
      digits = Math.max(digits, written.precision());
      decimals = Math.max(decimals, written.scale());
      single &= (float) value == value;
    }
    int missing = Math.max(0, FEWEST_DIGITS - digits);
    double relative = Math.max(5 * Math.pow(10, -digits - missing), single ? Math.ulp(1f) / 2 : 0);
    double absolute = Math.pow(10, -decimals - missing) / 2;
    double[] sums = new double[diagonal.length];
    for (int i = 0; i < sums.length; i++) {
      for (int t = triangle.starts()[i]; t < triangle.starts()[i + 1]; t++) {
        int j = triangle.columns()[t];
        double error = Math.max(absolute, relative * Math.abs(triangle.values()[t]));
        double scaled = error / Math.sqrt(diagonal[i]) / Math.sqrt(diagonal[j]);
        sums[i] += scaled;
        sums[j] += i == j ? 0 : scaled;
      }
    }
    return Arrays.stream(sums).max().orElse(0);
  }

  /** The refusal of a quadratic term that is not convex, with the eigenvalue at fault. */
  static IllegalArgumentException refusal(ProblemData problem, int width) {
    double sign = problem.sign();
    double eigenvalue = sign * smallestEigenvalue(problem, width);
    return new IllegalArgumentException(
        String.format(
            Locale.ROOT,
            "the quadratic objective is %s: Q has the eigenvalue %.2e, which the rounding of its entries"
                + " does not explain; if Q should be semidefinite, write more digits or %s %.1e %s its diagonal",
            sign > 0 ? "not convex" : "maximised, and is not concave",
            eigenvalue,
            sign > 0 ? "add" : "subtract",
            REMEDY_MARGIN * Math.abs(eigenvalue),
            sign > 0 ? "to" : "from"));
  }

  private static double smallestEigenvalue(ProblemData problem, int width) {
    var q =
        new SymmetricOperator() {
          @Override
          public int order() {
            return width;
          }

          @Override
          public void apply(double[] x, double[] out) {
            Vectors.combine(problem.sign(), problem.quadratic().times(x), 0, x, out);
          }
        };
    try (var context = SolveContext.forTask()) {
      return new LanczosBounder(context)
          .smallest(
              q, (at, products) -> at.width() < -PRECISION * at.upper() || products > MAX_PRODUCTS)
          .upper();
    }
  }
}
