package dev.thincone.core.internal.restate;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.Restatement;

/**
 * Chooses the restatements that put a problem into the form that the low-rank methods do best on.
 */
public final class LowRankPresolve {
  /** Rounds of elimination. Each at least halves a chain of names, and costs a pass. */
  private static final int MAX_ROUNDS = 12;

  /** Substitution may leave this many times the problem's terms. */
  private static final int MAX_GROWTH = 3;

  /**
   * A sum below this fraction of the tolerance, times its terms, is zero. Otherwise a redundant
   * constraint would turn into one of rounding errors, which binds as any other does.
   */
  private static final double CANCELLATION_SHARE = 1e-3;

  /** And in any case below this fraction of its terms, which a few roundings make. */
  private static final double ROUNDING = 1e-14;

  /** But not above this fraction, however loose the tolerance is. */
  private static final double MAX_CANCELLATION = 1e-8;

  private LowRankPresolve() {}

  /** An equivalent semidefinite program; the identity if there is none, or none better. */
  public static Restatement of(ProblemData given, SolveContext context) {
    Restatement form = Restatement.none(given);
    if (given.isSemidefinite() && given.isExplicit() && given.traceBound().isEmpty()) {
      try {
        form = withoutScalars(form, context);
      } catch (IllegalArgumentException overflow) {
        // The builders refuse a sum that is not finite. Such data is solved as it is.
        return form;
      }
    }
    return form.problem().isSemidefinite() ? form : Restatement.none(given);
  }

  private static Restatement withoutScalars(Restatement start, SolveContext context) {
    double cancellation =
        Math.max(
            ROUNDING,
            Math.min(MAX_CANCELLATION, CANCELLATION_SHARE * context.settings().tolerance()));
    long limit = MAX_GROWTH * RowProfile.termsOf(start.problem());
    Restatement form = start;
    for (int round = 0; round < MAX_ROUNDS && !context.mustStop(); round++) {
      long fill = Math.max(0, limit - RowProfile.termsOf(form.problem()));
      Restatement next = ScalarElimination.of(form.problem(), fill, cancellation, context);
      if (next.isIdentity()) {
        break;
      }
      form = form.then(next);
    }
    return form;
  }
}
