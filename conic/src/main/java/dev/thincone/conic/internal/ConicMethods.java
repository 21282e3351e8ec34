package dev.thincone.conic.internal;

import dev.thincone.conic.internal.cone.psd.Eigenvectors;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.form.QuadraticFactor;
import dev.thincone.conic.internal.ipm.InteriorPoint;
import dev.thincone.conic.internal.presolve.Presolve;
import dev.thincone.conic.internal.splitting.SplittingIteration;
import dev.thincone.conic.internal.splitting.SplittingMethod;
import dev.thincone.conic.internal.ssn.GrowingSchedule;
import dev.thincone.conic.internal.ssn.NewtonSolver;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.AugmentedLagrangian;
import dev.thincone.core.internal.driver.JudgedIteration;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.Stage;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.Rescaling;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.DenseBounder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The conic methods on one problem. Each tries its {@link PresolvedForm}s in turn: the problem as
 * given, and in its natural units. Costs are those of the first.
 */
public final class ConicMethods {

  private final List<PresolvedForm> forms;
  private final List<InteriorPoint> interiorPoints;
  private final Presolve presolve;
  private final Sizes sizes;
  private final Judge judge;
  private final Blas blas;
  private final SolveContext context;

  /** Presolves a problem whose data is all explicit, and whose sizes {@link Sizes#fit}. */
  public ConicMethods(ProblemData problem, Sizes sizes, Blas blas, SolveContext context) {
    this.sizes = sizes;
    this.blas = blas;
    this.context = context;
    ProblemData convex = QuadraticFactor.convex(problem, blas, context);
    Judge given = new Judge(problem, new DenseBounder(blas, context), context);
    judge = given;
    forms =
        Rescaling.formsOf(convex).stream()
            .map(form -> new PresolvedForm(form, given, blas, context))
            .toList();
    interiorPoints = forms.stream().map(form -> new InteriorPoint(form, blas, context)).toList();
    presolve = forms.get(0).presolve();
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
    return forms.get(0).contradiction(stage);
  }

  /** What a conic method is expected to need, and the stages that it goes through. */
  public record Plan(double multiplyAdds, double bytes, List<Stage> stages) {}

  /** The interior-point method. It takes no point from an earlier stage. */
  public Plan ipm() {
    InteriorPoint first = interiorPoints.get(0);
    return new Plan(
        first.multiplyAdds(),
        sizes.bytes() + first.bytes(),
        interiorPoints.stream()
            .flatMap(path -> path.stages(StageName.IPM, StageName.IPM_RESCALED))
            .toList());
  }

  /** The augmented Lagrangian method with semismooth Newton-CG steps. */
  public Plan newton(StageName stage, Eigenvectors eigenvectors) {
    return proximal(
        stage,
        (form, start, saved) -> {
          var inner = new NewtonSolver(form.presolve(), start, eigenvectors, blas, context);
          var schedule = new GrowingSchedule(context.settings().tolerance(), inner::steps);
          return new AugmentedLagrangian(stage, inner, schedule, saved, form.examiner(), context);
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
        (form, start, saved) ->
            new SplittingIteration(
                stage,
                factory.on(form.presolve().form(), start, blas, context),
                saved,
                form.presolve(),
                form.examiner(),
                context));
  }

  @FunctionalInterface
  private interface ProximalFactory {
    JudgedIteration on(PresolvedForm form, @Nullable Iterate start, MethodState saved);
  }

  private Plan proximal(StageName name, ProximalFactory method) {
    List<Stage> stages = new ArrayList<>();
    for (PresolvedForm form : forms) {
      stages.add(
          new Stage(
              name,
              Stage.Handover.BEST,
              (from, saved) -> Optional.of(method.on(form, form.start(from), saved))));
    }
    return new Plan(ProximalMethods.multiplyAdds(presolve.form()), sizes.bytes(), stages);
  }
}
