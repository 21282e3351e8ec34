package dev.thincone.core.internal.judge;

import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.core.internal.structure.NearRankOne;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What the slack's eigenvalues are computed from. If C is dense and of rank one but for rounding, a
 * product costs n and not n² with that term in its place. By Weyl's inequality the difference moves
 * an eigenvalue by no more than its norm, which every enclosure is widened by.
 */
record SlackModel(List<Block> blocks, EigenvalueBounder bounder) {

  /** The relative difference in each entry that counts as rounding. */
  private static final double ROUNDING = 1e-13;

  /** The blocks as they are. */
  static SlackModel exact(ProblemData problem, EigenvalueBounder bounder) {
    return new SlackModel(problem.blocks(), bounder);
  }

  /** The cheapest model of a problem's slack. */
  static SlackModel of(ProblemData problem, EigenvalueBounder bounder) {
    Block block = problem.blocks().get(0);
    boolean mayPay =
        bounder.isIterative()
            && problem.withoutTraceBound().isOneRealBlock()
            && block.rankOnes().isEmpty()
            && block.objective().size() > block.entries().size();
    RankOne term = mayPay ? NearRankOne.ofObjective(block, ROUNDING).orElse(null) : null;
    if (term == null) {
      return exact(problem, bounder);
    }
    var cheap =
        new Block(
            block.cone(),
            block.order(),
            new Entries.Builder().build(),
            block.entries(),
            List.of(term),
            null,
            block.bounds());
    double error = 2 * ROUNDING * Math.abs(term.weight()) * Norms.squared(term.vector());
    UnaryOperator<Interval> widened = at -> new Interval(at.lower() - error, at.upper() + error);
    return new SlackModel(
        List.of(cheap),
        (operator, goal) ->
            widened.apply(
                bounder.smallest(
                    operator, (at, products) -> goal.isMet(widened.apply(at), products))));
  }
}
