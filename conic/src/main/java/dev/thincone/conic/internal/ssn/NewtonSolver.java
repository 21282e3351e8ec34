package dev.thincone.conic.internal.ssn;

import dev.thincone.conic.internal.cone.ProductProjection;
import dev.thincone.conic.internal.cone.Projection;
import dev.thincone.conic.internal.cone.psd.Eigenvectors;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.DivergenceRay;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.presolve.Presolve;
import dev.thincone.conic.internal.splitting.Admm;
import dev.thincone.core.Method;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.InnerSolver;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The inner solver of {@link Method#SSN} and {@link Method#ASNCG}. A subproblem ends by the
 * relative test of Zhu, Liang, Yang and Toh's ripALM:
 *
 * <pre>2|⟨w − y, σ∇φ⟩| + ‖σ∇φ‖² ≤ ρ(‖x⁺ − x‖² + τ‖y − yₖ‖²),</pre>
 *
 * where w gathers the errors so far. The test is applied in units in which the first σ is 1.
 */
public final class NewtonSolver implements InnerSolver {
  /** The ρ of the relative test, which must be below 1. */
  private static final double RHO = 0.99;

  /** The weight τ of the proximal term, in units of the first σ squared. */
  private static final double TAU = 1e-2;

  private static final int MAX_STEPS = 30;

  private final Presolve presolve;
  private final ConicForm form;
  private final Projection projection;
  private final NewtonDirections directions;
  private final SolveContext context;
  private final Regularisation regularisation = new Regularisation();

  /** The ADMM that finds the first point and the unit of σ; null once it has. */
  private @Nullable Admm warmUp;

  private double sigmaUnit;
  private Iterate previous;
  private Iterate iterate;
  private double[] w;
  private int steps;

  /** The y that the Newton steps of an unfinished subproblem have reached. */
  private double @Nullable [] newtonY;

  public NewtonSolver(
      Presolve presolve,
      @Nullable Iterate start,
      Eigenvectors eigenvectors,
      Blas blas,
      SolveContext context) {
    this.presolve = presolve;
    this.context = context;
    form = presolve.form();
    warmUp = new Admm(form, null, start, blas, context);
    iterate = start == null ? warmUp.iterate() : start;
    previous = iterate;
    w = iterate.y().clone();
    projection = new ProductProjection(form, eigenvectors, blas, context);
    directions = new NewtonDirections(form, projection, blas, context);
  }

  /** The Newton steps of the last subproblem. */
  public int steps() {
    return steps;
  }

  /** The first call runs the warm-up, whose point is kept if no Newton step can follow in time. */
  @Override
  public Outcome advance(double penalty, double accuracy) {
    if (warmUp != null) {
      double dualError = WarmUp.run(warmUp, form.cones(), context).dual();
      if (context.mustStop()) {
        return new Outcome(dualError, false);
      }
      sigmaUnit = warmUp.sigma();
      iterate = warmUp.iterate();
      w = iterate.y().clone();
      warmUp = null;
      try {
        return solveSubproblem(penalty, accuracy);
      } catch (StepAbandoned abandoned) {
        return new Outcome(dualError, false);
      }
    }
    return solveSubproblem(penalty, accuracy);
  }

  private Outcome solveSubproblem(double penalty, double accuracy) {
    double sigma = penalty * sigmaUnit;
    double tau = TAU * sigmaUnit * sigmaUnit;
    var phi = new DualSubproblem(form, projection, iterate, sigma, tau, context);

    steps = 0;
    boolean solved = false;
    while (!solved && steps < MAX_STEPS && !context.mustStop()) {
      double[] gradient = phi.current().gradient();
      double epsilon = phi.proximal() + sigma * regularisation.at(Norms.of(gradient));
      double length = phi.step(directions, epsilon);
      regularisation.record(length);
      context.countStep();
      steps++;
      solved =
          passesRelativeTest(phi, sigma, tau) || Norms.of(phi.current().gradient()) <= accuracy;
      if (length == 0) {
        break;
      }
      newtonY = phi.current().y();
      context.checkpoints().offer();
    }
    newtonY = null;
    previous = iterate;
    iterate = phi.iterate();
    Vectors.add(-sigma / (sigmaUnit * sigmaUnit), phi.current().gradient(), w);
    if (!solved) {
      w = iterate.y().clone();
    }
    return new Outcome(phi.errors().dual(), solved);
  }

  private boolean passesRelativeTest(DualSubproblem phi, double sigma, double tau) {
    double[] gradient = phi.current().gradient();
    double[] y = phi.current().y();
    double error =
        2 * sigma * Math.abs(Vectors.dot(Vectors.sum(1, w, -1, y), gradient))
            + sigma * sigma * Norms.squared(gradient) / (sigmaUnit * sigmaUnit);
    double progress = Norms.squared(phi.move()) + tau * Vectors.squaredDistance(y, iterate.y());
    return error <= RHO * progress;
  }

  @Override
  public PointData point() {
    if (warmUp != null) {
      return presolve.point(warmUp.iterate());
    }
    return presolve.point(
        newtonY == null ? iterate : new Iterate(iterate.x(), newtonY, iterate.z(), 1));
  }

  @Override
  public void save(MethodState state) {
    if (warmUp == null) {
      state.put("sigmaUnit", sigmaUnit);
    } else {
      warmUp.save(state);
    }
  }

  @Override
  public void restore(MethodState state) {
    sigmaUnit = state.positive("sigmaUnit", 0);
    if (sigmaUnit > 0) {
      warmUp = null;
    } else if (warmUp != null) {
      warmUp.restore(state);
    }
  }

  @Override
  public Optional<PointData> ray() {
    return DivergenceRay.ray(form, previous, iterate).map(presolve::point);
  }
}
