package dev.thincone.firstorder.internal.accelerated;

import dev.thincone.firstorder.Prox;
import dev.thincone.firstorder.SmoothFunction;

/** Roughly minimises strongly convex functions of about the same curvature, one after another. */
public final class Minimiser {
  private static final int MAX_STEPS = 500;

  /** The Lipschitz constant is tried at this share of its last value, so that it can fall again. */
  private static final double RELAXATION = 0.8;

  private static final double GROWTH = 1.5;

  private double lipschitz;

  /** Minimises the μ-convex ψ + h, until the distance left is this share of the distance gone. */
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
