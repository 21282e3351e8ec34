package dev.thincone.conic.internal;

import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.presolve.Presolve;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Examiner;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.structure.Restatement;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.DenseBounder;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One of the forms in which a problem is tried, presolved when it is first needed. */
public final class PresolvedForm {

  private final Restatement restatement;
  private final Judge judge;
  private final Blas blas;
  private final SolveContext context;
  private @Nullable Presolve presolve;
  private @Nullable Examiner examiner;

  /** The judge is that of the problem as given. */
  PresolvedForm(Restatement restatement, Judge judge, Blas blas, SolveContext context) {
    this.restatement = restatement;
    this.judge = judge;
    this.blas = blas;
    this.context = context;
  }

  /** The presolved form. */
  public Presolve presolve() {
    if (presolve == null) {
      presolve = new Presolve(restatement.problem(), blas, context);
    }
    return presolve;
  }

  /** The judges of its points. */
  public Examiner examiner() {
    if (examiner == null) {
      examiner =
          restatement.isIdentity()
              ? Examiner.of(judge)
              : new Examiner(
                  judge,
                  new Judge(restatement.problem(), new DenseBounder(blas, context), context),
                  restatement);
    }
    return examiner;
  }

  /** The outcome if the constraints that presolve has dropped contradict the others. */
  Optional<Solution> contradiction(StageName stage) {
    return presolve().contradiction().flatMap(ray -> examiner().proveInfeasible(ray, stage));
  }

  /** A point of the problem as given, if there is one, as a start in the presolved form. */
  @Nullable Iterate start(@Nullable PointData from) {
    return from == null ? null : presolve().iterate(restatement.restrict(from));
  }
}
