package dev.thincone.conic.internal.splitting;

import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.matrix.Vectors;

/**
 * ADMM's rule for σ. It moves towards the ratio of how far x and z have travelled since it last
 * moved, which raises it while x drifts, and leans towards the σ that would even out the two
 * errors. It moves ever less often, since ADMM converges only at a σ that settles.
 */
public final class PenaltyBalance {
  /** The exponent of the errors' ratio in the new σ; the distances' ratio has the rest of 1. */
  private static final double ERROR_WEIGHT = 0.4;

  /** A move takes σ this fraction of the way to its target, on a logarithmic scale. */
  private static final double SMOOTHING = 0.5;

  /** One move changes σ by at most this factor. */
  private static final double MAX_FACTOR = 3;

  /** The least number of measurements between two moves. */
  private static final int MIN_PERIOD = 1;

  /** The least measurements between two moves, as a fraction of all so far. */
  private static final double PERIOD_SHARE = 0.2;

  /** The bound on σ and 1/σ, which would otherwise overflow on an infeasible problem. */
  private static final double MAX_SIGMA = 1e8;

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

  /** Takes a measurement. A larger σ lowers the dual error. */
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
        sigma = Math.max(1 / MAX_SIGMA, Math.min(MAX_SIGMA, sigma));
      }
    }
    due = measurements + Math.max(MIN_PERIOD, (int) (PERIOD_SHARE * measurements));
    lastX = x.clone();
    lastZ = z.clone();
  }
}
