package dev.thincone.core.internal.judge;

import dev.thincone.core.Measures;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Encloses the smallest eigenvalue of each block of a slack, as tightly as a verdict needs. */
final class SlackEnclosure {
  /** In place of a work limit: a point is measured in full, even once it is known to fail. */
  static final double IN_FULL = Double.POSITIVE_INFINITY;

  /** In place of a work limit: a point is known to fail, and gets the least effort. */
  static final double KNOWN_TO_FAIL = -1;

  /** A passing point's reported error may owe this share of the tolerance to the enclosure. */
  private static final double DOUBT_WHEN_PASSING = 0.5;

  /** Tightening stops when the enclosure accounts for this share of the error, or less. */
  private static final double DOUBT_WHEN_FAILING = 0.02;

  /** The same for a failing point in the middle of a solve, whose error is only shown. */
  private static final double DOUBT_WHEN_SHOWN = 1;

  /** Or this share while the verdict hangs on it, so that what has passed once passes again. */
  private static final double DOUBT_WHEN_UNDECIDED = 1e-4;

  /** After a limit or cancellation, a block gets this many products, and more while time allows. */
  private static final int PRODUCTS_WHEN_STOPPED = 30;

  /** The time that measuring may then take. */
  private static final double SECONDS_WHEN_STOPPED = 0.5;

  /** Even those few products get no more than this many further seconds. */
  private static final double SECONDS_WHEN_LATE = 0.5;

  private final ProblemData problem;
  private final ErrorMeasures strict;
  private final List<Block> blocks;
  private final EigenvalueBounder bounder;
  private final SolveContext context;
  private final double tolerance;

  /** The verdict is that of this yardstick. */
  SlackEnclosure(ErrorMeasures strict, SlackModel model, SolveContext context) {
    problem = strict.problem();
    this.strict = strict;
    bounder = model.bounder();
    blocks = model.blocks();
    this.context = context;
    tolerance = context.settings().tolerance();
  }

  /**
   * The enclosure of each block. Blocks not yet reached are taken to be harmless.
   *
   * @param scaling what is applied to a matrix block first
   * @param workLimit the solve's work from which a point that is known to fail is given up
   */
  Interval[] of(Evaluation evaluation, UnaryOperator<SymmetricOperator> scaling, double workLimit) {
    Interval[] smallest = new Interval[problem.blockCount()];
    double deadline = context.seconds() + SECONDS_WHEN_STOPPED;
    double harmless = Math.max(0, evaluation.meanSlack());
    Arrays.fill(smallest, new Interval(harmless, harmless));
    var others = new Others(new Interval(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY), 0);
    boolean semidefinite = problem.isSemidefinite();
    for (int k = 0; k < smallest.length; k++) {
      Block block = blocks.get(k);
      if (block.isDiagonal() && !semidefinite) {
        continue;
      }
      var slack = new SlackOperator(block, problem.sign(), evaluation.point().y(), context);
      if (block.isDiagonal()) {
        double entry = Arrays.stream(slack.diagonal()).min().orElseThrow();
        smallest[k] = new Interval(entry, entry);
      } else {
        smallest[k] =
            bounder.smallest(
                scaling.apply(problem.remote().addedTo(slack)),
                goal(evaluation, others, k, workLimit, deadline));
      }
      others = others.with(evaluation, k, smallest[k]);
    }
    return smallest;
  }

  /**
   * The enclosure of a single block, unscaled. It is derived from the scaled block if that proves
   * the point optimal, as it does for a point that was repaired with this scaling.
   */
  Interval[] byWayOf(DegreeScaling scaling, Evaluation evaluation) {
    var slack = new SlackOperator(blocks.get(0), problem.sign(), evaluation.point().y(), context);
    UnaryOperator<Interval> unscaled =
        scaled -> {
          Interval implied = scaling.unscaled(scaled);
          return new Interval(implied.lower(), Math.min(implied.upper(), evaluation.meanSlack()));
        };
    Interval found =
        bounder.smallest(
            scaling.applyTo(slack),
            (scaled, products) ->
                passes(evaluation, unscaled.apply(scaled))
                    || !(scaled.upper() > 0)
                    || products >= Judge.MAX_PRODUCTS
                    || context.mustStop());
    return passes(evaluation, unscaled.apply(found))
        ? new Interval[] {unscaled.apply(found)}
        : of(evaluation, UnaryOperator.identity(), IN_FULL);
  }

  private boolean passes(Evaluation evaluation, Interval only) {
    return strict.measure(evaluation, new Interval[] {only}).within(tolerance);
  }

  /** The smallest eigenvalue of the blocks so far, and what they take from the dual objective. */
  private record Others(Interval smallest, double lost) {
    Others with(Evaluation evaluation, int block, Interval own) {
      return new Others(
          ErrorMeasures.overall(smallest, own), lost + ErrorMeasures.loss(evaluation, block, own));
    }
  }

  private Measures measure(Evaluation evaluation, Others all) {
    return strict.measure(evaluation, all.smallest, all.lost);
  }

  private EigenvalueBounder.Goal goal(
      Evaluation evaluation, Others others, int block, double workLimit, double deadline) {
    boolean inFull = workLimit == IN_FULL;
    return (enclosure, products) -> {
      boolean late = context.mustStop() && (!inFull || context.seconds() > deadline);
      boolean overdue = late && context.seconds() > deadline + (inFull ? SECONDS_WHEN_LATE : 0);
      if (overdue
          || workLimit == KNOWN_TO_FAIL
          || products >= (late ? PRODUCTS_WHEN_STOPPED : Judge.MAX_PRODUCTS)) {
        return true;
      }
      var ritzValue = new Interval(enclosure.upper(), enclosure.upper());
      Measures hoped = measure(evaluation, others.with(evaluation, block, ritzValue));
      boolean refuted = enclosure.upper() < evaluation.meanSlack() && !hoped.within(tolerance);
      if (refuted && (double) context.work() >= workLimit) {
        return true;
      }
      Measures sure = measure(evaluation, others.with(evaluation, block, enclosure));
      double doubt =
          Math.max(
              sure.dualResidual() - hoped.dualResidual(),
              strict.gap(sure.dualObjective(), hoped.dualObjective()));
      double error = Math.max(tolerance, Examination.dualError(hoped));
      double failing = refuted && !inFull ? DOUBT_WHEN_SHOWN : DOUBT_WHEN_FAILING;
      double undecided = hoped.within(tolerance) ? DOUBT_WHEN_UNDECIDED : failing;
      return doubt <= (sure.within(tolerance) ? DOUBT_WHEN_PASSING : undecided) * error;
    };
  }
}
