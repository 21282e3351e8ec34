package dev.thincone.internal.phase;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Looks for multipliers that bound the relaxation's loss from below, given a settled signal x.
 *
 * <p>The negated slopes of the loss prove x optimal if the relaxation's solution has rank one. With
 * noise it seldom has, and A*y has many positive eigenvalues. Shifting those away would cost more
 * than the whole bound, because a shift also acts along x. So the search adds a multiple of a
 * vector d with (A*d)x = 0 and A*d ≺ 0 on all other directions: the certificate that x would have
 * if its intensities were exact. It is negative on dark rows, where a multiplier costs least.
 */
public final class DualSearch {
  /** The relative residual of (A*y)x = 0. The bound loses only its square. */
  private static final double PROJECTION_PRECISION = 1e-5;

  private static final int MAX_PROJECTION_STEPS = 200;

  /** The least multiple of d is estimated from below, to about this relative residual. */
  private static final double MULTIPLE_PRECISION = 0.02;

  private static final int MAX_MULTIPLE_STEPS = 80;

  /** Factors on that estimate, tried until the judge finds a bound. A larger one weakens it. */
  private static final double[] MARGINS = {1.08, 1.5};

  private final FitJudge judge;
  private final SolveContext context;
  private final Loss loss;
  private final double[] b;

  /** Each row's predicted intensity, raised so that no row is dark. */
  private final double[] floored;

  private final ScaledMap map;
  private final double[] scaledSignal;

  /** The signal's image Ax. */
  private final double[] z;

  /** Prepares the search around a signal. */
  public DualSearch(FitProblem problem, double[] signal, FitJudge judge, SolveContext context) {
    this.judge = judge;
    this.context = context;
    loss = problem.loss();
    b = loss.b();
    map = new ScaledMap(problem, loss.weights(), context);
    scaledSignal = map.scaled(signal);
    map.apply(scaledSignal);
    z = map.image().clone();
    floored = problem.typicalIntensities();
    Arrays.setAll(floored, k -> intensity(k) + PhaseRows.DARK * floored[k]);
  }

  /** The best bound found, as the judge measured it. */
  public FitJudge.Dual run(FitJudge.Primal primal) {
    double[] slopes = byRow(k -> -loss.slope(k, intensity(k)));
    FitJudge.Dual best = judge.dual(slopes, primal);
    if (best.bound() > 0 && !judge.isOptimal(primal, best) && !context.mustStop()) {
      best = better(best, judge.dual(projected(slopes), primal));
    }
    if (judge.isOptimal(primal, best) || context.mustStop()) {
      return best;
    }
    // A count on a row that x leaves dark has a huge slope, which the floor damps.
    double[] residuals =
        projected(byRow(k -> loss.information(k, floored[k]) * (b[k] - intensity(k))));
    double[] negatedCertificate = projected(byRow(this::darkness));
    if (context.mustStop()) {
      return best;
    }
    Optional<RayleighQuotient.Top> least =
        new RayleighQuotient(map, residuals, negatedCertificate, scaledSignal, context)
            .maximise(MULTIPLE_PRECISION, MAX_MULTIPLE_STEPS);
    for (int t = 0; t < MARGINS.length && least.isPresent() && !context.mustStop(); t++) {
      double multiple = MARGINS[t] * Math.max(0, least.get().value());
      FitJudge.Dual found =
          judge.dual(Vectors.sum(1, residuals, -multiple, negatedCertificate), primal);
      if (found.bound() > 0) {
        return better(best, found);
      }
    }
    return best;
  }

  /**
   * Changes y as little as it can, chiefly on dark rows, so that (A*y)x = 0. The change is darkness
   * times Re(z̄ ∘ Ah), and conjugate gradients find h.
   */
  private double[] projected(double[] multipliers) {
    if (context.mustStop()) {
      return multipliers;
    }
    double[] y = multipliers.clone();
    double[] change = new double[y.length];
    double[] residual = new double[scaledSignal.length];
    double[] product = new double[residual.length];
    slackTimesSignal(y, residual);
    double[] direction = residual.clone();
    double squares = Norms.squared(residual);
    double goal = PROJECTION_PRECISION * PROJECTION_PRECISION * squares;
    for (int step = 0;
        step < MAX_PROJECTION_STEPS && squares > goal && !context.mustStop();
        step++) {
      map.apply(direction);
      double[] image = map.image();
      Arrays.setAll(
          change, k -> darkness(k) * (z[2 * k] * image[2 * k] + z[2 * k + 1] * image[2 * k + 1]));
      slackTimesSignal(change, product);
      double curvature = Vectors.dot(direction, product);
      if (!(curvature > 0)) {
        break;
      }
      Vectors.add(-squares / curvature, change, y);
      Vectors.add(-squares / curvature, product, residual);
      double before = squares;
      squares = Norms.squared(residual);
      Vectors.combine(1, residual, squares / before, direction, direction);
    }
    return y;
  }

  private void slackTimesSignal(double[] y, double[] out) {
    System.arraycopy(z, 0, map.image(), 0, z.length);
    map.adjoint(k -> y[k], out);
  }

  private double darkness(int k) {
    return floored[k] > 0 ? loss.weights()[k] / floored[k] : 0;
  }

  private double intensity(int k) {
    return z[2 * k] * z[2 * k] + z[2 * k + 1] * z[2 * k + 1];
  }

  private double[] byRow(IntToDoubleFunction entry) {
    double[] values = new double[b.length];
    Arrays.setAll(values, entry);
    return values;
  }

  private static FitJudge.Dual better(FitJudge.Dual first, FitJudge.Dual second) {
    return second.bound() > first.bound() ? second : first;
  }
}
