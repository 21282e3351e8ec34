package dev.thincone.internal.phase;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.eigen.internal.lanczos.LanczosBounder;
import java.util.Arrays;
import java.util.List;

/**
 * Measures a factor U and multipliers y on the data alone. It shares no state with the methods that
 * found them.
 *
 * <p>If A*y = AᴴDiag(y)A ⪯ 0, then ⟨y, A(X)⟩ ≤ 0 for every X ⪰ 0, and so the loss of A(X) is at
 * least D(y) = Σ min (ℓₖ(μ) + yₖμ). Any y is first repaired to meet that condition: a multiple of
 * the weights is taken off, which a bound on λ_max(A*y) decides, and the result is scaled.
 */
public final class FitJudge {
  /** The share of the bound, or of the gap if that is smaller, which Lanczos may leave open. */
  private static final double BOUND_PRECISION = 0.01;

  /** The share of the tolerance that Lanczos may leave open in any case. */
  private static final double TOLERANCE_SHARE = 0.1;

  /** An enclosure that is still open after this many products is used as it is. */
  private static final int MAX_PRODUCTS = 600;

  /** Bisections for the best multiple of y. The bound's error is the square of that of this. */
  private static final int BISECTIONS = 24;

  /** Bisections after a limit or a cancellation. Each reads every measurement. */
  private static final int BISECTIONS_WHEN_STOPPED = 4;

  /** The multiple of y is doubled up to this while the bound rises; a sound y needs about 1. */
  private static final double MAX_MULTIPLE = 1024;

  private final FitProblem problem;
  private final Loss loss;
  private final SolveContext context;
  private final double unit;

  /** A lower bound on the scaled A*w, within a factor of two; NaN until it is first needed. */
  private double floor = Double.NaN;

  /** The loss at X = UUᴴ, and the relative size of its gradient in U. */
  public record Primal(double loss, double stationarity) {}

  /** Multipliers with A*y ⪯ 0, and the lower bound D(y) that they give. */
  public record Dual(double[] y, double bound) {}

  /** Uses the solve's threads, random numbers and tolerance. */
  public FitJudge(FitProblem problem, SolveContext context) {
    this.problem = problem;
    this.context = context;
    loss = problem.loss();
    unit = unit(loss, context.settings().tolerance());
  }

  /**
   * What stands for the 1 in the gap's denominator. With it, a loss counts as zero only if the
   * intensities' relative error is also within the tolerance, however small their units are.
   */
  static double unit(Loss loss, double tolerance) {
    return Math.min(1, tolerance * loss.size());
  }

  /** Whether the pair solves the convex relaxation to the tolerance. */
  public boolean isOptimal(Primal primal, Dual dual) {
    return Double.isFinite(primal.loss())
        && Math.abs(primal.loss() - dual.bound())
            <= context.settings().tolerance() * (unit + primal.loss() + dual.bound());
  }

  /** Measures a factor, given by its columns. The stationarity of zero is not a number. */
  public Primal primal(List<double[]> columns) {
    var map = new ScaledMap(problem, loss.curvatures(), context);
    double[] mu = new double[problem.count()];
    for (double[] column : columns) {
      map.apply(map.scaled(column));
      Arrays.setAll(mu, k -> mu[k] + map.intensity(k));
    }
    double[] gradient = new double[2 * problem.length()];
    double gradientSquares = 0;
    double squares = 0;
    for (double[] column : columns) {
      double[] v = map.scaled(column);
      if (columns.size() > 1) {
        map.apply(v);
      }
      map.adjoint(k -> loss.slope(k, mu[k]), gradient);
      gradientSquares += Norms.squared(gradient);
      squares += Norms.squared(v);
    }
    return new Primal(map.sum(k -> loss.value(k, mu[k])), Math.sqrt(gradientSquares / squares));
  }

  /** The bound of y = 0: no loss is negative. */
  public Dual trivial() {
    return new Dual(new double[problem.count()], 0);
  }

  /** Repairs any multipliers, and takes the bound as far as matters beside this loss. */
  public Dual dual(double[] multipliers, Primal primal) {
    double[] weights = loss.weights();
    var map = new ScaledMap(problem, weights, context);
    double[] y = new double[weights.length];
    Arrays.setAll(y, k -> weights[k] > 0 ? multipliers[k] : 0);
    Dual hoped = bestMultiple(y, map);
    if (!(hoped.bound() > 0)) {
      return trivial();
    }
    // Taking s times the weights off y lowers the bound by about s times this.
    double price = map.sum(k -> weights[k] * Math.abs(loss.b()[k]));
    double precision =
        Math.max(
            BOUND_PRECISION * Math.min(hoped.bound(), primal.loss() - hoped.bound()),
            TOLERANCE_SHARE * context.settings().tolerance() * (unit + hoped.bound()));
    double shift = shift(hoped.y(), map, precision / price, hoped.bound() / price);
    if (!Double.isFinite(shift)) {
      return trivial();
    }
    Dual repaired = bestMultiple(Vectors.sum(1, hoped.y(), -shift, weights), map);
    return repaired.bound() > 0 ? repaired : trivial();
  }

  /**
   * An s ≥ 0 with A*y ⪯ s·A*w, or infinity. With both matrices scaled by the diagonal of A*w, it is
   * an upper bound on the first one's eigenvalues over a lower bound on the second one's.
   *
   * @param hopeless an s from which on the search is given up
   */
  private double shift(double[] y, ScaledMap map, double precision, double hopeless) {
    var bounder = new LanczosBounder(context);
    if (Double.isNaN(floor)) {
      floor =
          bounder
              .smallest(
                  map.gram(k -> loss.weights()[k], 1),
                  (enclosure, products) ->
                      2 * enclosure.lower() >= enclosure.upper() || isSpent(products))
              .lower();
    }
    if (!(floor > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    Interval negated =
        bounder.smallest(
            map.gram(k -> -y[k], 0),
            (enclosure, products) ->
                Math.min(enclosure.width(), -enclosure.lower()) <= precision * floor
                    || -enclosure.upper() >= hopeless * floor
                    || isSpent(products));
    return Math.max(0, -negated.lower() / floor);
  }

  private boolean isSpent(int products) {
    return products >= MAX_PRODUCTS || context.mustStop();
  }

  /** The multiple αy of highest D, which is concave in α. Any α ≥ 0 keeps A*y ⪯ 0. */
  private Dual bestMultiple(double[] y, ScaledMap map) {
    double limit = MAX_MULTIPLE;
    for (int k = 0; k < y.length; k++) {
      limit = y[k] < 0 ? Math.min(limit, Math.nextDown(loss.leastMultiplier(k) / y[k])) : limit;
    }
    double high = Math.min(1, limit);
    while (high < limit && rises(y, high, map)) {
      high = Math.min(2 * high, limit);
    }
    double low = rises(y, high, map) ? high : 0;
    for (int step = 0;
        step < (context.mustStop() ? BISECTIONS_WHEN_STOPPED : BISECTIONS) && low < high;
        step++) {
      double middle = (low + high) / 2;
      if (rises(y, middle, map)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double[] scaled = Vectors.scaled(low, y);
    return new Dual(scaled, map.sum(k -> loss.dual(k, scaled[k])));
  }

  private boolean rises(double[] y, double multiple, ScaledMap map) {
    return map.sum(k -> y[k] * loss.dualSlope(k, multiple * y[k])) > 0;
  }
}
