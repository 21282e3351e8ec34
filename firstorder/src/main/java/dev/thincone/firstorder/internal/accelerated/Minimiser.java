package dev.thincone.firstorder.internal.accelerated;

import dev.thincone.firstorder.Prox;
import dev.thincone.firstorder.SmoothFunction;

/**
 * Approximately minimises a sequence of strongly convex functions of similar curvature by FISTA,
 * carrying the Lipschitz estimate from each to the next.
 */
public final class Minimiser {
  private static final int MAX_STEPS = 500;

  /**
   * Each call starts from this fraction of the last Lipschitz estimate, so that the estimate can
   * decrease.
   */
  private static final double RELAXATION = 0.8;

  private static final double GROWTH = 1.5;

  private double lipschitz;

  /**
   * Minimises the μ-strongly convex ψ + h, until the distance to the minimiser is at most {@code
   * share} times the distance from the start.
   */
  public double[] minimise(SmoothFunction psi, Prox h, double mu, double[] from, double share) {
    var parameters = new AdaptiveFista.Parameters(mu, share * mu, 0, 0.5, GROWTH);
    var fista =
        new AdaptiveFista(psi, h, parameters, from, Math.max(GROWTH * mu, RELAXATION * lipschitz));
    AdaptiveFista.State state;
    do {
      state = fista.step();
    } while (state == AdaptiveFista.State.RUNNING && fista.trials() < MAX_STEPS);
    lipschitz = Double.isFinite(fista.lipschitz()) ? fista.lipschitz() : 0;
    return fista.point();
  }
}
