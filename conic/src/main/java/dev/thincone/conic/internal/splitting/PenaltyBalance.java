package dev.thincone.conic.internal.splitting;

import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.matrix.Vectors;

/**
 * ADMM's rule for σ. It moves towards the ratio of how far x and z have travelled since it last
 * moved, which raises it while x drifts, and leans towards the σ that would even out the two
 * errors. It moves ever less often, since ADMM converges only at a σ that settles.
 */
public final class PenaltyBalance {
  /** The weight of the errors beside the distances. */
  private static final double ERROR_WEIGHT = 0.4;

  /** A move goes this share of the way, on a logarithmic scale, and at most by the next factor. */
  private static final double SMOOTHING = 0.5;

  private static final double MAX_FACTOR = 3;

  /** Moves are at least this many measurements apart, and this share of all so far. */
  private static final int FIRST_PERIOD = 1;

  private static final double PERIOD_SHARE = 0.2;

  /** Keeps σ finite on a problem that has no solution. */
  private static final double RANGE = 1e8;

  private double sigma = 1;
  private int measurements;
  private int due;
  private double[] lastX = {};
  private double[] lastZ = {};

  public double sigma() {
    return sigma;
  }

  void save(MethodState state) {
    state.put("sigma", sigma).put("measurements", measurements);
  }

  void restore(MethodState state) {
    sigma = state.positive("sigma", sigma);
    measurements = (int) state.number("measurements", measurements);
  }

  /** Takes a measurement. A larger σ presses on the dual error. */
  public void record(Errors errors, double[] x, double[] z) {
    if (++measurements < due) {
      return;
    }
    if (due > 0) {
      double travel = Vectors.distance(x, lastX) / Vectors.distance(z, lastZ);
      double wish =
          Math.pow(travel / sigma, 1 - ERROR_WEIGHT)
              * Math.pow(errors.dual() / errors.primal(), ERROR_WEIGHT);
      if (!Double.isNaN(wish)) {
        sigma *= Math.max(1 / MAX_FACTOR, Math.min(MAX_FACTOR, Math.pow(wish, SMOOTHING)));
        sigma = Math.max(1 / RANGE, Math.min(RANGE, sigma));
      }
    }
    due = measurements + Math.max(FIRST_PERIOD, (int) (PERIOD_SHARE * measurements));
    lastX = x.clone();
    lastZ = z.clone();
  }
}
