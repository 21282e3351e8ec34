package dev.thincone.conic.internal;

import dev.thincone.conic.internal.cone.psd.Eigenvectors;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.ipm.InteriorPoint;
import dev.thincone.conic.internal.presolve.Presolve;
import dev.thincone.conic.internal.splitting.SplittingIteration;
import dev.thincone.conic.internal.splitting.SplittingMethod;
import dev.thincone.conic.internal.ssn.GrowingSchedule;
import dev.thincone.conic.internal.ssn.NewtonSolver;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.AugmentedLagrangian;
import dev.thincone.core.internal.driver.Examiner;
import dev.thincone.core.internal.driver.JudgedIteration;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.Stage;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.DenseBounder;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The conic methods on one problem, which they share in its presolved form. */
public final class ConicMethods {
  private final Presolve presolve;
  private final Sizes sizes;
  private final Judge judge;
  private final Blas blas;
  private final SolveContext context;
  private @Nullable InteriorPoint interiorPoint;

  /** Presolves a problem whose data is all explicit, and whose sizes {@link Sizes#fit}. */
  public ConicMethods(ProblemData problem, Sizes sizes, Blas blas, SolveContext context) {
    this.sizes = sizes;
    this.blas = blas;
    this.context = context;
    presolve = new Presolve(problem, blas, context);
    judge = new Judge(problem, new DenseBounder(blas, context), context);
  }

  /** The judge, with eigenvalues from LAPACK. */
  public Judge judge() {
    return judge;
  }

  /** The number of constraints that presolve leaves. */
  public int rows() {
    return presolve.form().height();
  }

  /** The outcome if the constraints that presolve has dropped contradict the others. */
  public Optional<Solution> contradiction(StageName stage) {
    return presolve.contradiction().flatMap(ray -> judge.proveInfeasible(ray, stage));
  }

  /** What a conic method is expected to need, and the stages that it goes through. */
  public record Plan(double multiplyAdds, double bytes, List<Stage> stages) {}

  /** The interior-point method. It takes no point from an earlier stage. */
  public Plan ipm() {
    InteriorPoint method = interiorPoint();
    return new Plan(
        method.multiplyAdds(), sizes.bytes() + method.bytes(), method.stages(judge, blas, context));
  }

  /** The augmented Lagrangian method with semismooth Newton-CG steps. */
  public Plan newton(StageName stage, Eigenvectors eigenvectors) {
    return proximal(
        stage,
        (start, saved) -> {
          var inner = new NewtonSolver(presolve, start, eigenvectors, blas, context);
          var schedule = new GrowingSchedule(context.settings().tolerance(), inner::steps);
          return new AugmentedLagrangian(
              stage, inner, schedule, saved, Examiner.of(judge), context);
        });
  }

  /** Makes a splitting method on a form, from a start or from scratch. */
  @FunctionalInterface
  public interface SplittingFactory {
    /** The method at its start. */
    SplittingMethod on(ConicForm form, @Nullable Iterate start, Blas blas, SolveContext context);
  }

  /** A first-order splitting method. */
  public Plan splitting(StageName stage, SplittingFactory factory) {
    return proximal(
        stage,
        (start, saved) ->
            new SplittingIteration(
                stage,
                factory.on(presolve.form(), start, blas, context),
                saved,
                presolve,
                judge,
                context));
  }

  private Plan proximal(
      StageName stage, BiFunction<@Nullable Iterate, MethodState, JudgedIteration> method) {
    Stage.Starter starter =
        (from, saved) ->
            Optional.of(method.apply(from == null ? null : presolve.iterate(from), saved));
    return new Plan(
        ProximalMethods.multiplyAdds(presolve.form()),
        sizes.bytes(),
        List.of(new Stage(stage, Stage.Handover.BEST, starter)));
  }

  private InteriorPoint interiorPoint() {
    if (interiorPoint == null) {
      interiorPoint = new InteriorPoint(presolve, context);
    }
    return interiorPoint;
  }
}
