package dev.thincone.firstorder.internal.accelerated;

import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.firstorder.ConvexSet;
import dev.thincone.firstorder.SmoothFunction;
import java.util.function.BooleanSupplier;

/**
 * The adaptive inexact proximal point method: finds a stationary point of a smooth, perhaps
 * nonconvex function g over a convex set. Each step minimises λg + ½‖· − W‖² by {@link
 * AdaptiveFista}, and λ is halved until that function is convex enough.
 *
 * <p>Names and equation numbers follow §2.2 of Monteiro, Sujanani and Cifuentes, "A Low-Rank
 * Augmented Lagrangian Method for Large-Scale Semidefinite Programming Based on a Hybrid
 * Convex-Nonconvex Approach".
 */
public final class Aipp {
  /**
   * ADAP-FISTA's constants. The paper fixes μ, the curvature share ¼ and the growth factor 2, and
   * requires σ below ½ and χ below 1.
   */
  private static final AdaptiveFista.Parameters FISTA =
      new AdaptiveFista.Parameters(0.5, 0.3, 1e-3, 0.25, 2);

  /** Function values whose relative difference is below this are treated as equal. */
  private static final double VALUE_NOISE = 1e-14;

  private final SmoothFunction function;
  private final ConvexSet set;
  private final BooleanSupplier mustStop;

  /** Prepares to minimise; {@code mustStop} is polled at every inner step. */
  public Aipp(SmoothFunction function, ConvexSet set, BooleanSupplier mustStop) {
    this.function = function;
    this.set = set;
    this.mustStop = mustStop;
  }

  /**
   * The end of a run.
   *
   * @param residual the norm of a vector in ∇g(W) + N(W); infinite if no step was completed
   */
  public record Result(double[] point, double residual) {}

  /** Runs from a point of the set, with first step λ₀, until the residual is within tolerance. */
  public Result minimise(double[] start, double initialStep, double tolerance) {
    var result = new Result(start, Double.POSITIVE_INFINITY);
    double value = function.evaluate(start, new double[start.length]);
    double lambda = initialStep;
    double curvature = 1;
    while (result.residual() > tolerance && lambda > 0 && !mustStop.getAsBoolean()) {
      double[] centre = result.point();
      // Any first Lipschitz estimate between 1 and the last one is allowed; halving lets it
      // decrease.
      var fista =
          new AdaptiveFista(
              proximal(lambda, centre), set, FISTA, centre, Math.max(1, curvature / 2));
      if (!succeeds(fista) || !decreases(fista, centre, lambda * value)) {
        lambda /= 2;
        continue;
      }
      double[] point = fista.point();
      double squares = 0;
      for (int i = 0; i < point.length; i++) {
        double residual = (fista.residual()[i] + centre[i] - point[i]) / lambda; // (22)
        squares += residual * residual;
      }
      result = new Result(point, Math.sqrt(squares));
      value = (fista.value() - Vectors.squaredDistance(point, centre) / 2) / lambda;
      curvature = fista.lipschitz();
    }
    return result;
  }

  /** The proximal subproblem's objective ψ, equation (20) of the paper. */
  private SmoothFunction proximal(double lambda, double[] centre) {
    return (x, gradient) -> {
      double value = function.evaluate(x, gradient);
      double squares = 0;
      for (int i = 0; i < x.length; i++) {
        double offset = x[i] - centre[i];
        gradient[i] = lambda * gradient[i] + offset;
        squares += offset * offset;
      }
      return lambda * value + squares / 2;
    };
  }

  private boolean succeeds(AdaptiveFista fista) {
    AdaptiveFista.State state = AdaptiveFista.State.RUNNING;
    while (state == AdaptiveFista.State.RUNNING && !mustStop.getAsBoolean()) {
      state = fista.step();
    }
    return state == AdaptiveFista.State.SUCCEEDED;
  }

  /** The sufficient-decrease test, equation (21) of the paper. */
  private static boolean decreases(AdaptiveFista fista, double[] centre, double valueAtCentre) {
    double required = 0;
    for (int i = 0; i < centre.length; i++) {
      required += fista.residual()[i] * (centre[i] - fista.point()[i]);
    }
    return valueAtCentre - fista.value() >= required - VALUE_NOISE * Math.abs(valueAtCentre);
  }
}
