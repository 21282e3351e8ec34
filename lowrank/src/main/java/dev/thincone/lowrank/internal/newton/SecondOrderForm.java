package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.Relation;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A problem as the trust-region stage lays it out, and what that shows of how it suits the stage.
 */
final class SecondOrderForm {
  /** The rank at which costs are compared before the true one is known. */
  private static final int TYPICAL_RANK = 4;

  /** The analysis gives up if a factor of S's order costs more than this many passes. */
  private static final double MAX_SCALAR_PASSES = 2000;

  /** The Hessian's factor counts as cheap if it costs at most this many passes. */
  private static final double CHEAP_PASSES = 1000;

  /** The most entries of a sparse problem's constraints, for each index. */
  private static final int MAX_ENTRIES_PER_INDEX = 100;

  /** With this many equalities for each index, a factor of rank two has no freedom left. */
  private static final int DETERMINING_TARGETS = 2;

  private final ProblemData problem;
  private final Subproblem subproblem;
  private final @Nullable Coupling coupling;
  private final double passWork;

  /** Lays out a problem that the stage {@link #takes}, and analyses its pattern. */
  SecondOrderForm(ProblemData problem, SolveContext context) {
    this.problem = problem;
    subproblem = new Subproblem(problem.withTraceBoundAsInequality(), context);
    passWork = (double) subproblem.all().pattern().work(TYPICAL_RANK);
    coupling = Coupling.of(subproblem.all(), MAX_SCALAR_PASSES * passWork, context).orElse(null);
  }

  /** Whether the stage can solve a problem: one matrix, with explicit data. */
  static boolean takes(ProblemData problem) {
    return problem.blockCount() == 1
        && problem.cone(0).isMatrix()
        && problem.isExplicit()
        && problem.isSemidefinite();
  }

  /**
   * Whether the constraints have few entries for the order. Only then is the pattern worth a look.
   */
  static boolean isSparse(ProblemData problem) {
    return problem.blocks().stream().mapToLong(block -> block.entries().size()).sum()
        <= MAX_ENTRIES_PER_INDEX * order(problem);
  }

  /** What {@link #goesFirst} needs of the right-hand sides, which costs nothing to test. */
  static boolean mayGoFirst(ProblemData problem) {
    if (!isSparse(problem)) {
      return false;
    }
    long zeros = 0;
    long targets = 0;
    for (int row = 0; row < problem.rowCount(); row++) {
      if (problem.relation(row) == Relation.EQUAL) {
        boolean zero = Math.abs(problem.rightHandSide(row)) <= OrthogonalBlocks.ROUNDED_ZERO;
        zeros += zero ? 1 : 0;
        targets += zero ? 0 : 1;
      }
    }
    // Blocks of order two on half of the indices have a zero for every fourth.
    long order = order(problem);
    return (2 * targets >= order && 4 * zeros >= order) || targets >= DETERMINING_TARGETS * order;
  }

  private static long order(ProblemData problem) {
    return problem.blocks().stream().mapToLong(Block::order).sum();
  }

  /**
   * Whether first-order steps are not worth a try: most of U lies in orthogonal blocks, which they
   * could only penalise, or the data determines U and the Hessian has a cheap factor.
   */
  boolean goesFirst() {
    return hasMostlyBlocks() || isDetermined();
  }

  /** Whether the Hessian has a cheap factor, so that Newton steps do not mind its conditioning. */
  boolean hasCheapFactor() {
    return coupling != null
        && !subproblem.all().pattern().isDense()
        && subproblem.all().rankOnes().isEmpty()
        && coupling.factorWork(TYPICAL_RANK) <= CHEAP_PASSES * passWork;
  }

  /** Whether it also has a penalised constraint for most rows, which only the full factor tames. */
  boolean isStiff() {
    return hasCheapFactor() && 2L * subproblem.penalty().penalised().length > problem.length(0);
  }

  boolean hasMostlyBlocks() {
    return 2 * subproblem.manifold().blocks().coverage() >= problem.length(0);
  }

  /** Whether the equalities alone leave a low-rank X no freedom, and Newton steps can fit them. */
  boolean isDetermined() {
    return hasCheapFactor()
        && subproblem.penalty().targetCount() >= (long) DETERMINING_TARGETS * problem.length(0);
  }

  ProblemData problem() {
    return problem;
  }

  Subproblem subproblem() {
    return subproblem;
  }

  Optional<Coupling> coupling() {
    return Optional.ofNullable(coupling);
  }
}
