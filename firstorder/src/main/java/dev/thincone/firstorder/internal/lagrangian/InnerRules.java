package dev.thincone.firstorder.internal.lagrangian;

import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.firstorder.SmoothFunction;
import dev.thincone.firstorder.internal.Oracle;
import dev.thincone.firstorder.internal.accelerated.AcceleratedProximalGradient;
import dev.thincone.firstorder.internal.accelerated.AdaptiveFista;
import dev.thincone.firstorder.internal.accelerated.Descent;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The inner solvers, each with its stopping rule. Each carries its Lipschitz estimate from one
 * subproblem to the next.
 */
public final class InnerRules {
  /**
   * A subproblem starts from this fraction of the last Lipschitz estimate, so that the estimate can
   * decrease.
   */
  private static final double RELAXATION = 0.5;

  private static final double GROWTH = 1.5;

  /** Steps of {@link AcceleratedProximalGradient} between two measurements of its residual. */
  private static final int PERIOD = 10;

  /** Without strong convexity FISTA restarts when its residual has fallen by this factor. */
  private static final double RESTART_GAIN = 10;

  private double lipschitz;

  private InnerRules() {}

  /**
   * Runs ADAP-FISTA on λψ until its residual u has ‖u‖ ≤ σ‖x − centre‖, assuming that ψ is strongly
   * convex with {@code share} times the proximal weight. The subproblem is rejected if the iterates
   * contradict that, or if ψ has not fallen as convexity implies.
   */
  static InnerRule relative(double sigma, double share, double chi, double growth) {
    var rules = new InnerRules();
    return (psi, iteration) -> {
      var parameters =
          new AdaptiveFista.Parameters(
              share * psi.weight(), sigma * psi.weight(), chi, 0.5, growth);
      AdaptiveFista fista = rules.start(psi, parameters);
      if (rules.run(psi, fista, () -> false) == AdaptiveFista.State.FAILED) {
        return Optional.empty();
      }
      double[] x = fista.point();
      double before = psi.valueAt(psi.centre());
      double promised = Vectors.dot(fista.residual(), Vectors.sum(1, psi.centre(), -1, x));
      boolean falls =
          before - fista.value() - psi.h().value(x)
              >= promised - Descent.BLUR * (1 + Math.abs(before));
      return falls ? Optional.of(new InnerRule.Answer(x, fista.residual())) : Optional.empty();
    };
  }

  /**
   * Runs FISTA on λψ until an ε-subgradient v has ‖v‖² + 2ε ≤ σ²‖v + centre − x‖².
   *
   * @param sigma gives σ from the Lipschitz constant of λ∇ψ
   */
  static InnerRule subgradient(DoubleUnaryOperator sigma) {
    var rules = new InnerRules();
    return (psi, iteration) -> {
      AdaptiveFista fista = rules.start(psi, plain(psi.weight() / 2));
      rules.run(
          psi,
          fista,
          () ->
              fista.hasSmallSubgradient(
                  sigma.applyAsDouble(fista.lipschitz() / psi.weight()), psi.weight()));
      return Optional.of(new InnerRule.Answer(fista.point(), fista.residual()));
    };
  }

  /** Runs FISTA until the residual's norm is at most {@code accuracy}. */
  static InnerRule absolute(double accuracy) {
    var rules = new InnerRules();
    return (psi, iteration) ->
        Optional.of(rules.minimise(psi, psi.oracle(), psi.convexity(), psi.centre(), accuracy));
  }

  /**
   * Runs {@link AcceleratedProximalGradient} until the residual's norm is within the outer
   * iteration's accuracy.
   */
  static InnerRule absoluteInDomain(IntToDoubleFunction accuracy, double shrinkage) {
    var rules = new InnerRules();
    return (psi, iteration) -> {
      AcceleratedProximalGradient method = rules.startInDomain(psi, shrinkage);
      for (int steps = 1; ; steps++) {
        boolean over =
            !method.step() || steps == InnerRule.MAX_STEPS || psi.oracle().context().mustStop();
        if (over || steps % PERIOD == 0) {
          InnerRule.Answer answer = method.refined();
          rules.lipschitz = 1 / method.gamma();
          if (over || Norms.of(answer.residual()) <= accuracy.applyAsDouble(iteration)) {
            return Optional.of(answer);
          }
        }
      }
    };
  }

  /**
   * Runs {@link AcceleratedProximalGradient} until its bound on the optimality gap is within the
   * outer iteration's accuracy, and then takes one proximal gradient step.
   */
  static InnerRule gap(IntToDoubleFunction accuracy) {
    var rules = new InnerRules();
    return (psi, iteration) -> {
      AcceleratedProximalGradient method = rules.startInDomain(psi, 1 / GROWTH);
      int steps = 0;
      while (method.step() && ++steps < InnerRule.MAX_STEPS && !psi.oracle().context().mustStop()) {
        if (method.gap() <= accuracy.applyAsDouble(iteration)) {
          break;
        }
      }
      rules.lipschitz = 1 / method.gamma();
      return Optional.of(method.refined());
    };
  }

  /**
   * An instance for calling {@link #minimise} on a sequence of convex functions of similar
   * curvature.
   */
  public static InnerRules minimiser() {
    return new InnerRules();
  }

  /**
   * Minimises a μ-strongly convex function plus the problem's h, until the residual's norm is
   * within the accuracy.
   */
  public InnerRule.Answer minimise(
      SmoothFunction psi, Oracle oracle, double mu, double[] from, double accuracy) {
    var answer = new InnerRule.Answer(from, from);
    double target = Double.POSITIVE_INFINITY;
    long limit = oracle.context().steps() + InnerRule.MAX_STEPS;
    lipschitz *= RELAXATION;
    while (true) {
      var fista =
          new AdaptiveFista(
              psi,
              oracle.problem().h(),
              plain(mu),
              answer.x(),
              Math.max(lipschitz, Math.max(2 * mu, oracle.stationary())));
      double goal = mu > 0 ? accuracy : Math.max(accuracy, target);
      AdaptiveFista.State state = run(oracle, fista, () -> Norms.of(fista.residual()) <= goal);
      answer = new InnerRule.Answer(fista.point(), fista.residual());
      target = Norms.of(answer.residual()) / RESTART_GAIN;
      if (state == AdaptiveFista.State.FAILED
          || !(Norms.of(answer.residual()) > accuracy)
          || oracle.context().steps() >= limit
          || oracle.context().mustStop()) {
        return answer;
      }
    }
  }

  private static AdaptiveFista.Parameters plain(double mu) {
    return new AdaptiveFista.Parameters(mu, 0, 0, 0.5, GROWTH);
  }

  private AdaptiveFista start(ProximalLagrangian psi, AdaptiveFista.Parameters parameters) {
    return new AdaptiveFista(
        psi, psi.h(), parameters, psi.centre(), Math.max(psi.weight(), RELAXATION * lipschitz));
  }

  private AcceleratedProximalGradient startInDomain(ProximalLagrangian psi, double shrinkage) {
    double gamma = 1 / Math.max(1, RELAXATION * lipschitz);
    return new AcceleratedProximalGradient(
        psi,
        psi.h(),
        psi.convexity(),
        psi.centre(),
        gamma,
        shrinkage,
        psi.oracle().context()::countStep);
  }

  private AdaptiveFista.State run(
      ProximalLagrangian psi, AdaptiveFista fista, BooleanSupplier isAccurate) {
    return run(psi.oracle(), fista, isAccurate);
  }

  private AdaptiveFista.State run(Oracle oracle, AdaptiveFista fista, BooleanSupplier isAccurate) {
    AdaptiveFista.State state;
    do {
      state = fista.step();
    } while (state == AdaptiveFista.State.RUNNING
        && !isAccurate.getAsBoolean()
        && fista.trials() < InnerRule.MAX_STEPS
        && !oracle.context().mustStop());
    IntStream.range(0, fista.trials()).forEach(trial -> oracle.context().countStep());
    lipschitz = Double.isFinite(fista.lipschitz()) ? fista.lipschitz() : lipschitz;
    return state;
  }
}
