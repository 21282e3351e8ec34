package dev.thincone.internal;

import dev.thincone.conic.internal.ConicMethods;
import dev.thincone.conic.internal.Sizes;
import dev.thincone.conic.internal.form.Memory;
import dev.thincone.core.Method;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.model.PointData;
import dev.thincone.core.internal.model.ProblemData;
import dev.thincone.core.internal.outer.Attempt;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * {@link Method#AUTO}: runs the method that structure, cost and memory favour, and hands over when
 * it stalls or has cost a fair share of what the next would.
 */
final class MethodChoice {
  /**
   * Below this cost, a tenth of a second or so, the interior-point method is not worth avoiding.
   */
  private static final double TRIFLE = 5e9;

  /** The share of a conic method's cost that a low rank gets, if the trace is under control. */
  private static final double PROMISING_SHARE = 1;

  /** The share if it is not. */
  private static final double DOUBTFUL_SHARE = 0.1;

  /** A low rank is tried without that promise only on a block of this order or more. */
  private static final int LARGE_ORDER = 500;

  /**
   * The interior-point method is the surer, so it goes first unless it costs this many times more.
   */
  private static final double IPM_PREFERENCE = 5;

  /** The share of the interior-point method's cost that a proximal one gets before it. */
  private static final double PROXIMAL_SHARE = 0.5;

  /**
   * After the interior-point method has stalled, Newton steps get its cost, or this share of a
   * trifle.
   */
  private static final double POLISH_SHARE = 0.1;

  /**
   * A stalled low rank is not handed to a method of more than this cost, a quarter of an hour or
   * so.
   */
  private static final double BEARABLE = 4e13;

  /** With inequalities on this share of X's entries, its rank is seldom low. */
  private static final double BOUNDED_SHARE = 0.05;

  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final ProblemData problem;
  private final Solvers solvers;
  private final SolveContext context;
  private @Nullable PointData start;
  private Attempt.@Nullable Open best;

  MethodChoice(ProblemData problem, Solvers solvers, SolveContext context) {
    this.problem = problem;
    this.solvers = solvers;
    this.context = context;
  }

  Attempt run(@Nullable PointData warm) {
    start = warm;
    return lowRank().or(this::conic).orElseGet(() -> Objects.requireNonNull(best));
  }

  private Optional<Attempt> lowRank() {
    if (!problem.isExplicit()) {
      return Optional.of(last(Method.LOWRANK, "no other method takes an operator or noise"));
    }
    if (!problem.isSemidefinite()) {
      return Optional.empty();
    }
    Sizes sizes = solvers.sizes();
    if (!sizes.fit()) {
      return Optional.of(last(Method.LOWRANK, "no other method fits in memory"));
    }
    double cost = sizes.multiplyAdds();
    if (problem.rows().inequalityCount() > BOUNDED_SHARE * sizes.width()) {
      return Optional.empty();
    }
    if (cost > BEARABLE && sizes.largestOrder() >= LARGE_ORDER) {
      return Optional.of(
          last(
              Method.LOWRANK,
              "a block of order " + sizes.largestOrder() + " is too costly to hold in full"));
    }
    if (Judge.boundsTrace(problem)) {
      return attempt(
          Method.LOWRANK,
          PROMISING_SHARE * Math.max(TRIFLE, cost),
          "the trace is fixed, bounded or minimised, so a low rank is likely");
    }
    return sizes.largestOrder() < LARGE_ORDER
        ? Optional.empty()
        : attempt(
            Method.LOWRANK,
            DOUBTFUL_SHARE * cost,
            "a block of order " + sizes.largestOrder() + " is costly to hold in full");
  }

  private Optional<Attempt> conic() {
    ConicMethods conic = solvers.conic(Method.AUTO);
    String equations = "normal equations of order " + conic.rows();
    if (conic.bytes(Method.IPM) > Memory.available()) {
      return attempt(Method.SSN, UNLIMITED, equations + " do not fit in memory");
    }
    double cost = conic.multiplyAdds(Method.IPM);
    if (cost <= Math.max(TRIFLE, IPM_PREFERENCE * conic.multiplyAdds(Method.SSN))) {
      return attempt(Method.IPM, UNLIMITED, equations + " are cheap to factor")
          .or(
              () ->
                  attempt(
                      Method.SSN,
                      Math.max(cost, POLISH_SHARE * TRIFLE),
                      "Newton steps may finish from its best point"));
    }
    return attempt(Method.SSN, PROXIMAL_SHARE * cost, equations + " are costly to factor")
        .or(() -> attempt(Method.IPM, UNLIMITED, equations + " fit in memory"));
  }

  private Attempt last(Method method, String reason) {
    return attempt(method, UNLIMITED, reason).orElseGet(() -> Objects.requireNonNull(best));
  }

  /** Runs a method, and returns how the solve ends unless another may follow. */
  private Optional<Attempt> attempt(Method method, double budget, String reason) {
    String why = best == null ? reason : "progress was too slow, and " + reason;
    context.settings().listener().onMethod(method, why);
    Attempt attempt = solvers.run(method, start, budget);
    attempt = best == null ? attempt : best.followedBy(attempt);
    if (attempt instanceof Attempt.Open open && open.reason() == Status.STALLED) {
      best = open;
      start = open.error() < 1 ? open.best().point() : start;
      return Optional.empty();
    }
    return Optional.of(attempt);
  }
}
