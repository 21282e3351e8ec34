package dev.thincone.conic.internal.presolve;

import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.form.Translation;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A problem translated, reduced and scaled, with the maps of points in both directions. */
public final class Presolve {
  private final Translation translation;
  private final List<Reduction> steps = new ArrayList<>();
  private @Nullable PointData contradiction;

  /**
   * Prepares a problem whose data is all explicit.
   *
   * @throws StepAbandoned if the solve must stop meanwhile
   */
  public Presolve(ProblemData problem, Blas blas, SolveContext context) {
    translation = new Translation(problem, blas, context::abandonIfStopped);
    context.abandonIfStopped();
    ColumnReduction.of(form()).ifPresent(steps::add);
    Dualisation.of(form()).ifPresent(steps::add);
    context.abandonIfStopped();
    steps.add(new Equilibration(form()));
    context.abandonIfStopped();
    Optional<RowReduction> rows = RowReduction.of(form(), blas, context);
    if (rows.isPresent()) {
      contradiction = point(rows.get().contradiction());
      steps.add(rows.get());
    }
  }

  private Presolve(Presolve first, Reduction more) {
    translation = first.translation;
    steps.addAll(first.steps);
    steps.add(more);
    steps.add(new Equilibration(form()));
  }

  /** A form that is better scaled around this point of the present one, if there is any. */
  public Optional<Presolve> rebalanced(Iterate near) {
    return SocRescaling.of(form(), near).map(rescaling -> new Presolve(this, rescaling));
  }

  /** Whether the form is the dual of the user's problem. */
  public boolean isDual() {
    return steps.stream().anyMatch(Dualisation.class::isInstance);
  }

  /** The form to be solved. */
  public ConicForm form() {
    return steps.isEmpty() ? translation.form() : steps.get(steps.size() - 1).form();
  }

  /** A candidate ray of infeasibility, by which the dropped constraints contradict the others. */
  public Optional<PointData> contradiction() {
    return Optional.ofNullable(contradiction);
  }

  /** A point or ray of the form in the user's terms. */
  public PointData point(Iterate iterate) {
    Iterate restored = iterate;
    for (int k = steps.size() - 1; k >= 0; k--) {
      restored = steps.get(k).restore(restored);
    }
    return translation.point(restored);
  }

  /** The user's point as a start; its x and z need not lie in their cones. */
  public Iterate iterate(PointData point) {
    Iterate reduced = translation.iterate(point);
    for (Reduction step : steps) {
      reduced = step.reduce(reduced);
    }
    return reduced;
  }
}
