package dev.thincone.core.internal.restate;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.FixedDiagonal;
import dev.thincone.core.internal.structure.Restatement;
import java.util.Optional;

/**
 * Puts a linear conic program into the form that the low-rank methods do best on: the {@link
 * DualForm} if that is far smaller, then rounds of {@link ScalarElimination}, the {@link
 * SemidefiniteForm} of the vectors that remain, and {@link MergedBlocks} for many small matrices.
 */
public final class LowRankPresolve {
  /** Rounds of elimination. Each costs a pass, and halves a chain of equations. */
  private static final int MAX_ROUNDS = 24;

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

  /** A semidefinite program with fewer constraints is cheap enough on the side that it is given. */
  private static final int FEWEST_TO_DUALISE = 1000;

  /** Fewer small blocks stay apart, where each has its own rank and its own eigenvalue. */
  private static final int FEWEST_TO_MERGE = 32;

  private final ProblemData given;
  private final SquareRoots roots;
  private final SolveContext context;
  private final double cancellation;

  private LowRankPresolve(ProblemData given, SquareRoots roots, SolveContext context) {
    this.given = given;
    this.roots = roots;
    this.context = context;
    double share = CANCELLATION_SHARE * context.settings().tolerance();
    cancellation = Math.max(ROUNDING, Math.min(MAX_CANCELLATION, share));
  }

  /**
   * An equivalent semidefinite program. It is the identity if there is none, or none better, and
   * may be so once the solve must stop.
   */
  public static Restatement of(ProblemData given, SquareRoots roots, SolveContext context) {
    if (!given.quadratic().isFlat()
        || !given.misfit().isNone()
        || (given.rows().hasRange() && !given.isExplicit())) {
      return Restatement.none(given);
    }
    try {
      return new LowRankPresolve(given, roots, context).run();
    } catch (IllegalArgumentException overflow) {
      // The builders refuse a sum that is not finite. Such data is solved as it is.
      return Restatement.none(given);
    }
  }

  private Restatement run() {
    Restatement form = Restatement.none(given);
    // An operator's rows cannot be combined, and a trace bound counts the nonnegative scalars.
    if (given.isExplicit() && given.traceBound().isEmpty()) {
      Restatement joined = SplitVariables.of(given);
      form = dual(joined).orElseGet(() -> withoutScalars(joined));
    }
    if (context.mustStop()) {
      return Restatement.none(given);
    }
    form = form.then(PinnedCosts.of(form.problem(), cancellation));
    form = form.then(SemidefiniteForm.of(form.problem(), context));
    return form.then(MergedBlocks.small(form.problem(), FEWEST_TO_MERGE));
  }

  /**
   * The given X of a semidefinite program may have a low rank itself, and then no interior to lift
   * to. So its dual is taken only if that has a bounded trace, which shows such an interior.
   */
  private Optional<Restatement> dual(Restatement start) {
    boolean semidefinite = start.problem().isSemidefinite();
    if (semidefinite && given.rowCount() < FEWEST_TO_DUALISE) {
      return Optional.empty();
    }
    return Optional.of(DualForm.ifSmaller(start.problem(), cancellation, roots, context))
        .filter(form -> !form.isIdentity())
        .map(form -> withoutScalars(start.then(form)))
        .filter(
            form ->
                !semidefinite || Double.isFinite(FixedDiagonal.find(form.problem()).traceBound()));
  }

  private Restatement withoutScalars(Restatement start) {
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
