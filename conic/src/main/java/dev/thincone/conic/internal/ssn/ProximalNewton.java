package dev.thincone.conic.internal.ssn;

import dev.thincone.conic.internal.cone.ProductProjection;
import dev.thincone.conic.internal.cone.Projection;
import dev.thincone.conic.internal.cone.psd.Eigenvectors;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.DivergenceRay;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.splitting.Errors;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The proximal augmented Lagrangian method, one Newton step at a time. A subproblem ends by the
 * relative test of Zhu, Liang, Yang and Toh's ripALM:
 *
 * <pre>2|⟨w − y, σ∇φ⟩| + ‖σ∇φ‖² ≤ ρ(‖x⁺ − x‖² + τ‖y − yₖ‖²),</pre>
 *
 * where w gathers the errors so far. The test is applied in units in which the first σ is 1.
 */
final class ProximalNewton {
  /** The ρ of the relative test, which must be below 1. */
  private static final double RHO = 0.99;

  private static final int MAX_STEPS = 30;

  /** How a subproblem has ended. */
  record Ending(Errors errors, int steps, boolean solved) {}

  private final ConicForm form;
  private final Projection projection;
  private final NewtonDirections directions;
  private final SolveContext context;
  private final Regularisation regularisation = new Regularisation();
  private final ProximalWeight weight = new ProximalWeight();
  private double sigmaUnit = 1;
  private Iterate previous;
  private Iterate iterate;
  private double[] w;

  /** The unfinished subproblem, if any, with its σ and the steps that it has had. */
  private @Nullable DualSubproblem open;

  private double sigma;
  private int steps;

  ProximalNewton(
      ConicForm form, Iterate start, Eigenvectors eigenvectors, Blas blas, SolveContext context) {
    this.form = form;
    this.context = context;
    iterate = start;
    previous = start;
    w = start.y().clone();
    projection = new ProductProjection(form, eigenvectors, blas, context);
    directions = new NewtonDirections(form, projection, blas, context);
  }

  /** Sets the first point, and the σ that a penalty of 1 stands for. */
  void begin(Iterate start, double unit) {
    iterate = start;
    w = start.y().clone();
    sigmaUnit = unit;
  }

  void save(MethodState state) {
    weight.save(state.put("sigmaUnit", sigmaUnit));
  }

  /** Returns whether the state is from after the warm-up. */
  boolean restore(MethodState state) {
    weight.restore(state);
    sigmaUnit = state.positive("sigmaUnit", sigmaUnit);
    return state.positive("sigmaUnit", 0) > 0;
  }

  /**
   * Takes a Newton step, on a new subproblem with this penalty unless one is unfinished. Returns
   * how the subproblem has ended, if it has; it does whenever the solve must stop.
   *
   * @throws StepAbandoned if the solve must stop before a new subproblem is set up
   */
  Optional<Ending> step(double penalty, double accuracy) {
    DualSubproblem phi = open;
    if (phi == null) {
      sigma = penalty * sigmaUnit;
      steps = 0;
      phi = new DualSubproblem(form, projection, iterate, sigma, tau(), context);
      open = phi;
    }
    if (context.mustStop()) {
      return Optional.of(close(phi, false));
    }
    double epsilon = phi.proximal() + sigma * regularisation.at(Norms.of(phi.current().gradient()));
    double length = phi.step(directions, epsilon);
    regularisation.record(length);
    context.countStep();
    steps++;
    boolean solved = passesRelativeTest(phi) || Norms.of(phi.current().gradient()) <= accuracy;
    if (length > 0) {
      context.checkpoints().offer();
    }
    return solved || length == 0 || steps == MAX_STEPS || context.mustStop()
        ? Optional.of(close(phi, solved))
        : Optional.empty();
  }

  private Ending close(DualSubproblem phi, boolean solved) {
    open = null;
    previous = iterate;
    iterate = phi.iterate();
    Vectors.add(-sigma / (sigmaUnit * sigmaUnit), phi.current().gradient(), w);
    if (!solved) {
      w = iterate.y().clone();
    }
    Errors errors = phi.errors();
    if (solved) {
      weight.record(errors, context.settings().tolerance());
    }
    return new Ending(errors, steps, solved);
  }

  private double tau() {
    return weight.value() * sigmaUnit * sigmaUnit;
  }

  private boolean passesRelativeTest(DualSubproblem phi) {
    double[] gradient = phi.current().gradient();
    double[] y = phi.current().y();
    double error =
        2 * sigma * Math.abs(Vectors.dot(Vectors.sum(1, w, -1, y), gradient))
            + sigma * sigma * Norms.squared(gradient) / (sigmaUnit * sigmaUnit);
    double progress = Norms.squared(phi.move()) + tau() * Vectors.squaredDistance(y, iterate.y());
    return error <= RHO * progress;
  }

  /** The last subproblem's solution, with the y that an unfinished one has reached. */
  Iterate iterate() {
    return open == null ? iterate : new Iterate(iterate.x(), open.current().y(), iterate.z(), 1);
  }

  /** The last subproblem's move, if it looks like a ray. */
  Optional<Iterate> ray() {
    return DivergenceRay.ray(form, previous, iterate);
  }
}
