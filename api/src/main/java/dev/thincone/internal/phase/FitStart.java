package dev.thincone.internal.phase;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * Finds a signal in the basin of the best fit, from the data alone: a spectral estimate, refined on
 * a Poisson likelihood whose poles at zero intensity are smoothed away by a background.
 */
final class FitStart {
  /** The spectral estimate is far from the signal anyway, so its eigenvector may be rough. */
  private static final double SPECTRAL_PRECISION = 1e-3;

  /** Beyond this many steps the top eigenvalue does not stand out, and tells little. */
  private static final int MAX_SPECTRAL_STEPS = 300;

  /** The background of each smoothed fit in turn, as a share of a row's typical intensity. */
  private static final double[] BACKGROUNDS = {0.3, 0.1, 0.03};

  /** A smoothed fit ends when it expects to lower its loss by less than this share. */
  private static final double SMOOTHED_PRECISION = 1e-5;

  private static final int MAX_SMOOTHED_STEPS = 300;

  private final SolveContext context;
  private final int length;
  private final PoissonLoss counts;
  private final double[] typical;
  private final ScaledMap map;

  FitStart(FitProblem problem, SolveContext context) {
    this.context = context;
    length = problem.length();
    typical = problem.typicalIntensities();
    Loss loss = problem.loss();
    double[] weights = loss.weights();
    counts = new PoissonLoss(Arrays.stream(loss.b()).map(b -> Math.max(0, b)).toArray(), weights);
    map = new ScaledMap(problem, weights, context);
  }

  /** The signal, which is zero if no light was measured. */
  double[] find() {
    if (counts.size() == 0) {
      return new double[2 * length];
    }
    return smoothedFits(spectralEstimate());
  }

  /** A real signal near a complex one, for a real map; descent then keeps it real. */
  double[] findReal(double[] signal) {
    double[] v = map.scaled(signal);
    // The phase that makes Σ vⱼ² real and positive leaves most of v in its real part.
    double re = 0;
    double im = 0;
    for (int k = 0; k < v.length; k += 2) {
      re += v[k] * v[k] - v[k + 1] * v[k + 1];
      im += 2 * v[k] * v[k + 1];
    }
    double angle = Math.atan2(im, re) / 2;
    double[] real = new double[v.length];
    for (int k = 0; k < v.length; k += 2) {
      real[k] = v[k] * Math.cos(angle) + v[k + 1] * Math.sin(angle);
    }
    return smoothedFits(real);
  }

  private double[] smoothedFits(double[] start) {
    double[] v = start;
    for (double background : BACKGROUNDS) {
      v = smoothedFit(v, background);
    }
    return map.unscaled(v);
  }

  /**
   * The signal that sends most of its light to the bright rows, at the measured energy. A row's
   * score saturates, so that the dark rows, which say most about the signal, decide; and its say
   * saturates with its length, so that a few long rows do not.
   */
  private double[] spectralEstimate() {
    if (context.mustStop()) {
      return atMeasuredEnergy(context.gaussian(2 * length));
    }
    double[] b = counts.b();
    double[] weights = counts.weights();
    double mean = Arrays.stream(typical).average().orElseThrow();
    double[] says = new double[b.length];
    double[] scores = new double[b.length];
    Arrays.setAll(says, k -> weights[k] * mean / (typical[k] + mean));
    Arrays.setAll(
        scores, k -> b[k] > 0 ? says[k] * b[k] / (b[k] + PhaseRows.DARK * typical[k]) : 0);
    Optional<RayleighQuotient.Top> top =
        new RayleighQuotient(map, scores, says, new double[2 * length], context)
            .maximise(SPECTRAL_PRECISION, MAX_SPECTRAL_STEPS);
    if (top.isEmpty()) {
      return new double[2 * length];
    }
    if (context.mustStop()) {
      return atMeasuredEnergy(top.get().vector());
    }
    map.apply(top.get().vector());
    double light = map.sum(k -> weights[k] * map.intensity(k));
    return Vectors.scaled(Math.sqrt(2 * counts.size() / light), top.get().vector());
  }

  /** Scales without a pass over the data: the scaled map's columns have unit norm. */
  private double[] atMeasuredEnergy(double[] v) {
    return Vectors.scaled(Math.sqrt(2 * counts.size() / Vectors.dot(v, v)), v);
  }

  private double[] smoothedFit(double[] start, double background) {
    if (context.mustStop()) {
      return start;
    }
    Lbfgs.Objective objective =
        (v, gradient) -> {
          map.apply(v);
          map.adjoint(
              k -> 2 * counts.slope(k, map.intensity(k) + background * typical[k]), gradient);
          return map.sum(k -> counts.value(k, map.intensity(k) + background * typical[k]));
        };
    var descent = new Lbfgs(objective, start, SignalFit.FIRST_SCALE, context);
    for (int step = 0; step < MAX_SMOOTHED_STEPS; step++) {
      if (descent.predictedDecrease() <= SMOOTHED_PRECISION * descent.value() || !descent.step()) {
        break;
      }
    }
    return descent.point();
  }
}
