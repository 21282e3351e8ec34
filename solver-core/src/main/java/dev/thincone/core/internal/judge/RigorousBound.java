package dev.thincone.core.internal.judge;

import dev.thincone.core.CertifiedBound;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.cone.Geometry;
import dev.thincone.core.internal.cone.VectorGeometry;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.core.internal.spectrum.Prover;
import dev.thincone.core.internal.spectrum.SparsePlusLowRank;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;

/** Turns multipliers into a bound on the optimum that allows for every rounding error. */
final class RigorousBound {
  private static final double EPSILON = Math.ulp(1.0);

  /**
   * A shift that fails is moved this many times further from the eigenvalue, at most this often.
   */
  private static final double RETREAT = 8;

  private static final int TRIES = 5;

  /** The first shift is at least this many errors of the slack below its smallest eigenvalue. */
  private static final double FIRST_MARGIN = 4;

  private final ProblemData problem;
  private final ErrorMeasures measures;
  private final Prover prover;
  private final SolveContext context;
  private int unproved;

  RigorousBound(ErrorMeasures measures, Prover prover, SolveContext context) {
    problem = measures.problem();
    this.measures = measures;
    this.prover = prover;
    this.context = context;
  }

  /**
   * The enclosures are Lanczos's. They guide the shifts, and stand in where nothing is factored.
   */
  CertifiedBound bound(Evaluation evaluation, Interval[] smallest) {
    double[] y = evaluation.point().y();
    double lambda = Double.POSITIVE_INFINITY;
    double support = problem.quadratic().isFlat() ? 0 : Double.NEGATIVE_INFINITY;
    double size = Math.abs(problem.quadratic().constant());
    double terms = y.length + 10.0;
    for (int k = 0; k < smallest.length; k++) {
      Block block = problem.blocks().get(k);
      var slack = new SlackOperator(block, problem.sign(), y, context);
      terms += block.order();
      if (!block.isDiagonal()) {
        lambda = Math.min(lambda, lowerEnd(block, slack.terms(), smallest[k]));
      } else if (problem.isSemidefinite()) {
        lambda =
            Math.min(
                lambda,
                Arrays.stream(slack.diagonal()).min().orElseThrow()
                    - 2 * slack.terms().roundingError());
      } else if (Geometry.of(block) instanceof VectorGeometry vector) {
        for (double least :
            vector.leastProducts(slack.diagonal(), 2 * slack.terms().roundingError())) {
          support += least;
          size += Math.abs(least);
        }
      }
    }
    double rows = 0;
    for (int row = 0; row < y.length; row++) {
      double term = y[row] * problem.rows().limit(row, problem.sign() * y[row]);
      rows += term;
      size += Math.abs(term);
    }
    double value =
        problem.sign() * measures.dualObjective(rows, evaluation.multiplierNorm(), lambda)
            + support;
    // Sums of this many terms, and the few operations of a repair, err by less than this.
    value -= terms * EPSILON * (2 * size + Math.abs(value));
    if (!Double.isFinite(value) || (isUnrepaired() && !(lambda >= 0))) {
      return new CertifiedBound(
          problem.sign() * Double.NEGATIVE_INFINITY, CertifiedBound.Proof.NONE, 0);
    }
    return new CertifiedBound(
        problem.sign() * value,
        unproved == 0 ? CertifiedBound.Proof.CHOLESKY : CertifiedBound.Proof.PROBABILISTIC,
        unproved * EigenvalueBounder.FAILURE_PROBABILITY);
  }

  private boolean isUnrepaired() {
    return measures.repair() instanceof DualRepair.None;
  }

  private double lowerEnd(Block block, SparsePlusLowRank slack, Interval guide) {
    double error = slack.roundingError();
    Optional<DoublePredicate> test =
        block.implicit() == null && !context.mustStop() ? prover.testFor(slack) : Optional.empty();
    if (test.isPresent() && isUnrepaired()) {
      return test.get().test(error) ? 0 : Double.NEGATIVE_INFINITY;
    }
    double margin =
        Math.max(guide.width(), FIRST_MARGIN * block.order() * error) + Double.MIN_NORMAL;
    for (int k = 0; test.isPresent() && k < TRIES && !context.mustStop(); k++, margin *= RETREAT) {
      if (test.get().test(guide.upper() - margin)) {
        return Math.nextDown(guide.upper() - margin - error);
      }
    }
    unproved++;
    return guide.lower() - error;
  }
}
