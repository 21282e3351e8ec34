package dev.thincone.firstorder.internal.lagrangian;

import dev.thincone.core.internal.problem.Checks;
import dev.thincone.firstorder.internal.Oracle;
import dev.thincone.firstorder.internal.cuttingplane.DualCuttingPlanes;

/**
 * Each paper's constants, as its experiments set them. Those that the papers take as given, the
 * Lipschitz constant L and the norm of the Jacobian J, are estimated.
 */
public final class Presets {
  private static final double AS_PAL_SIGMA = 0.1;
  private static final int AS_PAL_EASY_STEPS = 75;

  /** The first λ of AS-PAL, in units of the inverse curvature. */
  private static final double AS_PAL_STEP = 20;

  private Presets() {}

  /**
   * AS-PAL, with its first step and penalty estimated so that the scales of f and g do not matter.
   */
  public static Preset auto(Oracle oracle) {
    double lipschitz = oracle.lipschitz();
    return asPal(AS_PAL_STEP / lipschitz, lipschitz / oracle.squaredJacobianNorm());
  }

  public static Preset asPal(Oracle oracle) {
    double curvature = oracle.problem().curvature();
    return asPal(AS_PAL_STEP / (curvature < 0 ? -curvature : oracle.lipschitz()), 1);
  }

  private static Preset asPal(double step, double penalty) {
    double divisor = 4 * Math.pow(1 - AS_PAL_SIGMA, 2) / (1 - 2 * AS_PAL_SIGMA);
    return new Preset(
        InnerRules.relative(AS_PAL_SIGMA, 0.25, 0.5005, 1.25),
        ProximalRule.adaptive(step, AS_PAL_EASY_STEPS),
        penalty,
        PenaltyRule.whenDecreaseIsSmall(divisor, true));
  }

  /** AIDAL with an adaptive step, θ = 1/2 and χ = 1/6. */
  public static Preset aidal(Oracle oracle) {
    return new Preset(
        InnerRules.relative(0.3, 0.5, 1e-3, 2),
        ProximalRule.adaptive(10, 0),
        balancedPenalty(oracle),
        PenaltyRule.whenStationary(2),
        0.5,
        1.0 / 6);
  }

  /** θ-IPAAL with τ = σ² = ½ and θ = 0.1. */
  public static Preset ipaal(Oracle oracle) {
    return new Preset(
        InnerRules.subgradient(lipschitz -> Math.sqrt(0.5)),
        ProximalRule.fixed(2 * weakConvexity(oracle)),
        1e-5 * oracle.lipschitz() / (oracle.squaredJacobianNorm() + 1),
        PenaltyRule.whenStationary(5),
        0.1,
        1);
  }

  public static Preset nlIapial(Oracle oracle) {
    double weight = 2 * weakConvexity(oracle);
    double sigma = Math.sqrt(0.3);
    double nu = Math.sqrt(sigma * (oracle.lipschitz() / weight + 1));
    return new Preset(
        InnerRules.subgradient(lipschitz -> Math.min(sigma, nu / Math.sqrt(lipschitz))),
        ProximalRule.fixed(weight),
        balancedPenalty(oracle),
        PenaltyRule.whenDecreaseIsSmall(4 * Math.pow(1 + 2 * nu, 2) / (1 - sigma * sigma), false));
  }

  /** The iALM with this first penalty; with χ = 0 it is the penalty method PenMM. */
  public static Preset ialm(Oracle oracle, double firstPenalty, double chi) {
    return new Preset(
        InnerRules.absolute(oracle.stationary() / 2),
        ProximalRule.fixed(0),
        firstPenalty,
        PenaltyRule.geometric(3),
        0,
        chi);
  }

  public static Preset ial(Oracle oracle) {
    double[] slope = oracle.context().gaussian(oracle.start().length);
    Checks.that(
        Double.isFinite(oracle.problem().h().minimumWith(slope)),
        "IAL needs a bounded h that gives minimumWith; that must be finite",
        "infinite");
    double first = Math.min(1, Math.sqrt(oracle.stationary()));
    return new Preset(
        InnerRules.gap(k -> first * Math.pow(k + 1, -2.5)),
        ProximalRule.fixed(0),
        100,
        PenaltyRule.polynomial(1.5));
  }

  public static Preset regularisedIal(Oracle oracle) {
    return proximalAl(oracle, 100, 1.1, 0.8, 0.5);
  }

  public static Preset proximalAl(Oracle oracle) {
    return proximalAl(oracle, 10, 2, 0.4, 0.9);
  }

  private static Preset proximalAl(
      Oracle oracle, double firstPenalty, double growth, double tightening, double shrinkage) {
    return new Preset(
        InnerRules.absoluteInDomain(
            k -> Math.max(oracle.stationary() / 2, 0.1 * Math.pow(tightening, k)), shrinkage),
        penalty -> 1 / penalty,
        firstPenalty,
        PenaltyRule.geometric(growth));
  }

  public static Preset cuttingPlane(Oracle oracle) {
    return new Preset(
        new DualCuttingPlanes(oracle), ProximalRule.fixed(0), 1, PenaltyRule.geometric(10));
  }

  /**
   * The weak convexity modulus m of f. For a convex f any positive m is valid, so a small one is
   * taken.
   */
  static double weakConvexity(Oracle oracle) {
    double curvature = oracle.problem().curvature();
    return curvature < 0 ? -curvature : 1e-3 * oracle.lipschitz();
  }

  private static double balancedPenalty(Oracle oracle) {
    return Math.max(1, oracle.lipschitz() / oracle.squaredJacobianNorm());
  }
}
