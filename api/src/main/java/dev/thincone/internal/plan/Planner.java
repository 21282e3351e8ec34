package dev.thincone.internal.plan;

import dev.thincone.conic.internal.ChordalMethod;
import dev.thincone.conic.internal.Sizes;
import dev.thincone.conic.internal.form.Memory;
import dev.thincone.core.Method;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.Rows;
import dev.thincone.core.internal.restate.MergedBlocks;
import dev.thincone.core.internal.structure.ProblemStructure;
import dev.thincone.core.internal.structure.Restatement;
import dev.thincone.core.internal.structure.Shape;
import dev.thincone.lowrank.internal.LowRankStages;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * {@link Method#AUTO}: a list of methods from a problem's structure, and from their costs and
 * memory. Each hands over when it stalls, or has cost a fair share of what the next would.
 */
final class Planner {

  /**
   * Below this cost, a tenth of a second or so, the interior-point method is not worth avoiding.
   */
  private static final double NEGLIGIBLE_FLOPS = 5e9;

  /** The low-rank method does not hand over to one of more than this cost, a quarter of an hour. */
  private static final double MAX_HANDOVER_FLOPS = 4e13;

  /** Without a bound on the trace, the low-rank method is tried only on a block of this order. */
  private static final int LARGE_ORDER = 500;

  /** Its budget is then this fraction of a conic method's cost; with such a bound, all of it. */
  private static final double DOUBTFUL_SHARE = 0.1;

  /** With inequalities on this fraction of X's entries, the rank is seldom low. */
  private static final double BOUNDED_SHARE = 0.05;

  /** With a bound on the trace it can be, as in clustering, and a block of this order is tried. */
  private static final int BOUNDED_ORDER = 200;

  /** The budget is then this fraction of a conic method's cost. */
  private static final double BOUNDED_BUDGET = 0.5;

  /** The low-rank method's share of the cliques' cost where most constraints are inequalities. */
  private static final double INEQUALITY_SHARE = 0.4;

  /**
   * The interior-point method is the surer, so it goes first unless it costs this many times more.
   */
  private static final double IPM_PREFERENCE = 5;

  /** Budget for Newton-CG before the interior-point method, as a fraction of the latter's cost. */
  private static final double PROXIMAL_SHARE = 0.5;

  /** Least budget for Newton-CG after that method stalls, as a fraction of NEGLIGIBLE_FLOPS. */
  private static final double POLISH_SHARE = 0.1;

  /** From this many blocks on, the normal equations may be far sparser than their order tells. */
  private static final int MANY_BLOCKS = 32;

  private Planner() {}

  /** The plan. Its conic part needs presolve, and so is worked out only when it is reached. */
  static Stream<Choice> plan(ProblemStructure structure, Solvers solvers) {
    Optional<Choice> lowRank = lowRank(structure, solvers);
    boolean alone = lowRank.isPresent() && lowRank.get().budget() == Choice.UNLIMITED;
    boolean special = !structure.problem().isExplicit() || structure.shape(Shape.class).isPresent();
    if (alone && special) {
      return lowRank.stream();
    }
    Supplier<Stream<Choice>> conic = () -> alone ? Stream.empty() : conic(solvers);
    Optional<Choice> trial =
        special ? Optional.empty() : lowRank.flatMap(full -> trial(full, solvers));
    return trial.isPresent()
        ? inTurn(Stream.of(trial::stream, () -> chordal(solvers), lowRank::stream, conic))
        : inTurn(Stream.of(lowRank::stream, () -> chordal(solvers), conic));
  }

  /**
   * The plan for a method that the user has named. The interior-point method tries the cliques
   * first, and then the whole blocks if those fit.
   */
  static Stream<Choice> named(Method method, Solvers solvers) {
    var whole = new Choice(method, Choice.UNLIMITED, "");
    if (method != Method.IPM || solvers.chordal().isEmpty()) {
      return Stream.of(whole);
    }
    return inTurn(
        Stream.of(
            () -> Stream.of(new Choice(method, Choice.UNLIMITED, "", true)),
            () ->
                solvers.sizes().fit()
                        && SolverMethod.of(method, solvers).bytes() <= Memory.available()
                    ? Stream.of(whole)
                    : Stream.empty()));
  }

  /** Each part is worked out only when it is reached. */
  private static Stream<Choice> inTurn(Stream<Supplier<Stream<Choice>>> parts) {
    return parts.flatMap(Supplier::get);
  }

  /**
   * A first run of the low-rank method for what the cliques would cost, if that is less than its
   * budget. It gets less if most constraints are inequalities, which slow it and cost the cliques
   * nothing. There is no such run before trust regions or row sweeps, which are often done before
   * the cliques could be found.
   */
  private static Optional<Choice> trial(Choice lowRank, Solvers solvers) {
    ProblemData presolved = solvers.structure().presolve().problem();
    if (LowRankStages.hasSureStart(presolved)) {
      return Optional.empty();
    }
    Rows rows = presolved.rows();
    double share = 2L * rows.inequalityCount() > rows.count() ? INEQUALITY_SHARE : 1;
    return chordalCost(solvers)
        .map(cost -> Math.max(NEGLIGIBLE_FLOPS, share * cost))
        .filter(cost -> cost < lowRank.budget())
        .flatMap(cost -> lowRank(cost, lowRank.reason()));
  }

  /** The cost of the interior-point method on cliques, if no other conic method is far cheaper. */
  private static Optional<Double> chordalCost(Solvers solvers) {
    return solvers
        .cliques()
        .map(ChordalMethod::multiplyAdds)
        .filter(
            cost ->
                cost
                    <= Math.min(
                        MAX_HANDOVER_FLOPS, IPM_PREFERENCE * solvers.sizes().multiplyAdds()));
  }

  private static Stream<Choice> chordal(Solvers solvers) {
    return chordalCost(solvers).isPresent() && solvers.chordal().isPresent()
        ? Stream.of(
            new Choice(
                Method.IPM, Choice.UNLIMITED, "the large blocks split into small cliques", true))
        : Stream.empty();
  }

  private static Optional<Choice> lowRank(ProblemStructure structure, Solvers solvers) {
    ProblemData problem = structure.problem();
    if (!problem.isExplicit()) {
      return lowRank(Choice.UNLIMITED, "no other method takes an operator or noise");
    }
    ProblemData presolved = structure.presolve().problem();
    if (!presolved.isSemidefinite()) {
      return Optional.empty();
    }
    Sizes sizes = solvers.sizes();
    double cost = sizes.multiplyAdds();
    boolean large = sizes.largestOrder() >= LARGE_ORDER;
    String block = "a block of order " + sizes.largestOrder();
    if (!sizes.fit()) {
      return lowRank(Choice.UNLIMITED, "no other method fits in memory");
    }
    if (large && cost > MAX_HANDOVER_FLOPS) {
      return lowRank(Choice.UNLIMITED, block + " is too costly to hold in full");
    }
    if (hasManyBounds(structure, sizes)) {
      return structure.boundsTrace() && sizes.largestOrder() >= BOUNDED_ORDER
          ? lowRank(
              BOUNDED_BUDGET * cost,
              "the trace is fixed, bounded or minimised, so the rank may be low")
          : Optional.empty();
    }
    if (suitsInteriorPoints(structure, solvers)) {
      return Optional.empty();
    }
    if (structure.boundsTrace()) {
      return lowRank(
          Math.max(NEGLIGIBLE_FLOPS, cost),
          "the trace is fixed, bounded or minimised, so a low rank is likely");
    }
    return large
        ? lowRank(DOUBTFUL_SHARE * cost, block + " is costly to hold in full")
        : Optional.empty();
  }

  /** The entries of X are counted after presolve, without the scalars that only name them. */
  private static boolean hasManyBounds(ProblemStructure structure, Sizes given) {
    Restatement presolve = structure.presolve();
    int inequalities = presolve.problem().rows().inequalityCount();
    return inequalities > 0
        && inequalities
            > BOUNDED_SHARE
                * (presolve.isIdentity() ? given : Sizes.of(presolve.problem())).width();
  }

  /**
   * Whether the blocks are many and all small, so that a low rank saves nothing, and the normal
   * equations are sparse enough for the interior-point method to go first.
   */
  private static boolean suitsInteriorPoints(ProblemStructure structure, Solvers solvers) {
    Sizes sizes = solvers.sizes();
    return sizes.orders().length >= MANY_BLOCKS
        && sizes.largestOrder() <= MergedBlocks.SMALL_ORDER
        && structure.boundsTrace()
        && structure.shape(Shape.class).isEmpty()
        && conic(solvers).findFirst().orElseThrow().method() == Method.IPM;
  }

  private static Optional<Choice> lowRank(double budget, String reason) {
    return Optional.of(new Choice(Method.LOWRANK, budget, reason));
  }

  private static Stream<Choice> conic(Solvers solvers) {
    String equations = "normal equations of order " + solvers.conic(Method.AUTO).rows();
    SolverMethod ipm = SolverMethod.of(Method.IPM, solvers);
    if (ipm.bytes() > Memory.available()) {
      return Stream.of(
          new Choice(Method.SSN, Choice.UNLIMITED, equations + " do not fit in memory"));
    }
    double cost = ipm.multiplyAdds();
    double newtonCost = SolverMethod.of(Method.SSN, solvers).multiplyAdds();
    return cost <= Math.max(NEGLIGIBLE_FLOPS, IPM_PREFERENCE * newtonCost)
        ? Stream.of(
            new Choice(Method.IPM, Choice.UNLIMITED, equations + " are cheap to factor"),
            new Choice(
                Method.SSN,
                Math.max(cost, POLISH_SHARE * NEGLIGIBLE_FLOPS),
                "Newton steps may finish from the best point"))
        : Stream.of(
            new Choice(Method.SSN, PROXIMAL_SHARE * cost, equations + " are costly to factor"),
            new Choice(Method.IPM, Choice.UNLIMITED, equations + " fit in memory"));
  }
}
