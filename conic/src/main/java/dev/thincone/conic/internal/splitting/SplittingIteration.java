package dev.thincone.conic.internal.splitting;

import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.presolve.Presolve;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.driver.Examiner;
import dev.thincone.core.internal.driver.JudgedIteration;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.problem.PointData;
import java.util.Optional;
import java.util.OptionalDouble;

/** A {@link SplittingMethod} on the driver: an outer iteration is a batch of its steps. */
public final class SplittingIteration extends JudgedIteration {

  private final Presolve presolve;
  private final SplittingMethod method;
  private final SolveContext context;
  private double accuracy;
  private boolean converged;
  private Iterate previous;
  private Iterate iterate;

  /** Goes on from a saved state, which may be empty. */
  public SplittingIteration(
      StageName stage,
      SplittingMethod method,
      MethodState saved,
      Presolve presolve,
      Examiner examiner,
      SolveContext context) {
    super(stage, examiner, context);
    this.presolve = presolve;
    this.method = method;
    this.context = context;
    accuracy = saved.positive("scaledAccuracy", context.settings().tolerance());
    method.restore(saved);
    iterate = method.iterate();
    previous = iterate;
  }

  @Override
  protected OptionalDouble advance() {
    context.settings().listener().onTask("taking first-order steps");
    Errors errors = method.run(accuracy, method.batch(), context);
    previous = iterate;
    iterate = method.iterate();
    converged = errors.worst() <= accuracy;
    return OptionalDouble.of(errors.dual());
  }

  @Override
  protected PointData point() {
    return presolve.point(iterate);
  }

  @Override
  protected PointData pointInProgress() {
    return presolve.point(method.iterate());
  }

  @Override
  protected Optional<PointData> ray() {
    return method.ray(presolve.form(), previous, iterate).map(presolve::point);
  }

  /** Accurate on the scaled data was not accurate enough on the user's. */
  @Override
  protected void adapt(Estimate estimate) {
    accuracy /= converged ? 2 : 1;
  }

  @Override
  protected void save(MethodState state) {
    method.save(state.put("scaledAccuracy", accuracy));
  }
}
