package dev.thincone.conic.internal.ssn;

import dev.thincone.conic.internal.cone.psd.Eigenvectors;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.presolve.Presolve;
import dev.thincone.conic.internal.splitting.AcceleratedAdmm;
import dev.thincone.conic.internal.splitting.Errors;
import dev.thincone.conic.internal.splitting.SplittingMethod;
import dev.thincone.core.Method;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.InnerSolver;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The inner solver of {@link Method#SSN} and {@link Method#ASNCG}. ADMM finds the first point and
 * the unit of σ for {@link ProximalNewton}. With semidefinite blocks it then goes on beside the
 * Newton steps, as {@link WorkShares} allows, and the point is that of the method which leads.
 */
public final class NewtonSolver implements InnerSolver {
  /** A turn of ADMM adds this fraction to its steps so far, up to a batch. */
  private static final double TURN_SHARE = 0.25;

  private final Presolve presolve;
  private final SolveContext context;
  private final SplittingMethod admm;
  private final ProximalNewton newton;
  private final WorkShares shares = new WorkShares();
  private final long firstSplittingStep;
  private boolean warm;

  /** Whether the point is ADMM's. */
  private boolean showsAdmm = true;

  /** A ray that ADMM's last turn has found. */
  private Optional<Iterate> admmRay = Optional.empty();

  private int steps;

  public NewtonSolver(
      Presolve presolve,
      @Nullable Iterate start,
      Eigenvectors eigenvectors,
      Blas blas,
      SolveContext context) {
    this.presolve = presolve;
    this.context = context;
    firstSplittingStep = context.splittingSteps();
    admm = AcceleratedAdmm.orPlain(presolve.form(), start, blas, context);
    newton =
        new ProximalNewton(
            presolve.form(), start == null ? admm.iterate() : start, eigenvectors, blas, context);
  }

  /** The Newton steps of the subproblem that ended the last call; 0 if a turn of ADMM did. */
  public int steps() {
    return steps;
  }

  /**
   * Goes on until a subproblem ends, or until ADMM has a point worth judging. The first call runs
   * the warm-up, whose point is kept if no Newton step can follow in time.
   */
  @Override
  public Outcome advance(double penalty, double accuracy) {
    steps = 0;
    admmRay = Optional.empty();
    if (warm) {
      return takeTurns(penalty, accuracy);
    }
    long before = context.work();
    Errors errors = WarmUp.run(admm, presolve.form().cones(), context);
    var warmedUp = new Outcome(errors.dual(), false);
    if (context.mustStop()) {
      return warmedUp;
    }
    shares.admm().spend((double) (context.work() - before));
    shares.admm().reach(errors);
    shares.newton().reach(errors);
    newton.begin(admm.iterate(), admm.sigma());
    warm = true;
    showsAdmm = false;
    try {
      return takeTurns(penalty, accuracy);
    } catch (StepAbandoned abandoned) {
      return warmedUp;
    }
  }

  private Outcome takeTurns(double penalty, double accuracy) {
    Optional<Outcome> outcome = Optional.empty();
    while (outcome.isEmpty()) {
      // Without semidefinite blocks Newton steps are exact, and ADMM is no match for them.
      boolean admmsTurn =
          presolve.form().cones().psd().count() > 0
              && (context.mustStop() ? shares.admmLeads() : shares.admmIsDue());
      long before = context.work();
      outcome = admmsTurn ? runAdmm() : stepNewton(penalty, accuracy);
      // At least a unit, or on a tiny problem a turn could count for nothing and never pass.
      (admmsTurn ? shares.admm() : shares.newton())
          .spend((double) Math.max(1, context.work() - before));
    }
    return outcome.get();
  }

  private Optional<Outcome> runAdmm() {
    double tolerance = context.settings().tolerance();
    double turn = TURN_SHARE * (double) (context.splittingSteps() - firstSplittingStep);
    Iterate from = admm.iterate();
    showsAdmm = shares.admmLeads();
    Errors errors =
        admm.run(
            shares.admm().error() > tolerance ? tolerance : 0,
            (int) Math.max(WarmUp.ROUND_ITERATIONS, Math.min(admm.batch(), turn)),
            context);
    shares.admm().reach(errors);
    admmRay = admm.ray(presolve.form(), from, admm.iterate());
    showsAdmm = shares.admmLeads() || admmRay.isPresent();
    return showsAdmm ? Optional.of(new Outcome(errors.dual(), false)) : Optional.empty();
  }

  /** A point within the tolerance is shown even if ADMM leads, since the judge may prefer it. */
  private Optional<Outcome> stepNewton(double penalty, double accuracy) {
    showsAdmm = shares.admmLeads();
    Optional<ProximalNewton.Ending> ending = newton.step(penalty, accuracy);
    if (ending.isEmpty()) {
      return Optional.empty();
    }
    Errors errors = ending.get().errors();
    steps = ending.get().steps();
    shares.newton().reach(errors);
    showsAdmm = shares.admmLeads() && errors.worst() > context.settings().tolerance();
    return Optional.of(
        new Outcome((showsAdmm ? admm.errors() : errors).dual(), ending.get().solved()));
  }

  @Override
  public PointData point() {
    return presolve.point(showsAdmm ? admm.iterate() : newton.iterate());
  }

  @Override
  public void save(MethodState state) {
    admm.save(state);
    if (warm) {
      newton.save(state);
      shares.save(state);
    }
  }

  /** Both methods go on from the one saved point. */
  @Override
  public void restore(MethodState state) {
    admm.restore(state);
    shares.restore(state);
    warm = newton.restore(state);
    showsAdmm = !warm;
  }

  @Override
  public Optional<PointData> ray() {
    return admmRay.or(newton::ray).map(presolve::point);
  }
}
