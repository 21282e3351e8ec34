package dev.thincone.internal.plan;

import dev.thincone.core.Method;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.restate.LowRankPresolve;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.structure.Restatement;

/** What a problem needs that may have been written in another form than the one it is solved in. */
final class ModelledForms {
  /**
   * Beside free, box or second-order blocks, {@link Method#AUTO} considers a low rank only for a
   * matrix of this order. Below it the conic methods take a fraction of a second, and are surer.
   */
  private static final int LEAST_ORDER = 50;

  private ModelledForms() {}

  /** The presolve for the low-rank methods; the identity where they will not run. */
  static Restatement presolve(ProblemData problem, SolveContext context) {
    int order = 0;
    for (Block block : problem.blocks()) {
      order = Math.max(order, block.isDiagonal() ? 0 : block.order());
    }
    boolean mayRun =
        problem.isSemidefinite()
            ? order > 0
            : context.settings().method() != Method.AUTO
                || !problem.isExplicit()
                || order >= LEAST_ORDER;
    return mayRun
        ? LowRankPresolve.of(problem, new CholeskyRoots(context), context)
        : Restatement.none(problem);
  }

  /** A bounder for slacks that may have a multiplier for each entry. */
  static EigenvalueBounder bounder(EigenvalueBounder plain, SolveContext context) {
    return new SparsifyingBounder(plain, new CholeskyRoots(context), context);
  }
}
