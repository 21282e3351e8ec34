package dev.thincone.internal.plan;

import dev.thincone.conic.internal.ConicMethods;
import dev.thincone.conic.internal.Sizes;
import dev.thincone.conic.internal.form.Memory;
import dev.thincone.core.Method;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Attempt;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * {@link Method#AUTO}: runs the method that structure, cost and memory favour, and hands over when
 * it stalls or has cost a fair share of what the next would.
 */
public final class MethodChoice {
  /**
   * Below this cost, a tenth of a second or so, the interior-point method is not worth avoiding.
   */
  private static final double TRIFLE = 5e9;

  /** A low rank gets a conic method's cost if the trace is under control, and else this share. */
  private static final double DOUBTFUL_SHARE = 0.1;

  /** It is tried without that promise only on a block of this order or more. */
  private static final int LARGE_ORDER = 500;

  /** It does not hand over to a method of more than this cost, a quarter of an hour or so. */
  private static final double BEARABLE = 4e13;

  /** With inequalities on this share of X's entries, the rank is seldom low. */
  private static final double BOUNDED_SHARE = 0.05;

  /**
   * The interior-point method is the surer, so it goes first unless it costs this many times more.
   */
  private static final double IPM_PREFERENCE = 5;

  /** The share of the interior-point method's cost that a proximal one gets before it. */
  private static final double PROXIMAL_SHARE = 0.5;

  /** After it has stalled, Newton steps get its cost, or this share of a trifle. */
  private static final double POLISH_SHARE = 0.1;

  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final ProblemData problem;
  private final Solvers solvers;
  private final SolveContext context;

  /** A method, the cost that it may spend, and why it is chosen. */
  public record Step(Method method, double budget, String reason) {}

  /** Decides nothing yet. */
  public MethodChoice(ProblemData problem, Solvers solvers, SolveContext context) {
    this.problem = problem;
    this.solvers = solvers;
    this.context = context;
  }

  /** What a solve would start with. */
  public Step first() {
    return lowRankStep().orElseGet(() -> conicSteps().get(0));
  }

  Attempt run(@Nullable PointData start) {
    Method resumed = context.recorder().resumedMethod().orElse(Method.AUTO);
    // A resumed solve leaves out the methods that had been given up.
    boolean wasConic = resumed == Method.IPM || resumed == Method.SSN;
    Optional<Step> lowRank = lowRankStep().filter(step -> !wasConic || step.budget == UNLIMITED);
    Attempt attempt = null;
    if (lowRank.isPresent()) {
      attempt = take(lowRank.get(), null, start);
      if (lowRank.get().budget == UNLIMITED || !hasStalled(attempt)) {
        return attempt;
      }
    }
    List<Step> steps = conicSteps();
    boolean second = steps.size() > 1 && steps.get(1).method == resumed && resumed == Method.IPM;
    for (Step step : steps.subList(second ? 1 : 0, steps.size())) {
      if (attempt == null || hasStalled(attempt)) {
        attempt = take(step, (Attempt.Open) attempt, start);
      }
    }
    return Objects.requireNonNull(attempt);
  }

  private Optional<Step> lowRankStep() {
    if (!problem.isExplicit()) {
      return lowRank(UNLIMITED, "no other method takes an operator or noise");
    }
    if (!problem.isSemidefinite()) {
      return Optional.empty();
    }
    Sizes sizes = solvers.sizes();
    double cost = sizes.multiplyAdds();
    boolean large = sizes.largestOrder() >= LARGE_ORDER;
    String block = "a block of order " + sizes.largestOrder();
    if (!sizes.fit()) {
      return lowRank(UNLIMITED, "no other method fits in memory");
    }
    if (large && cost > BEARABLE) {
      return lowRank(UNLIMITED, block + " is too costly to hold in full");
    }
    if (problem.rows().inequalityCount() > BOUNDED_SHARE * sizes.width()) {
      return Optional.empty();
    }
    if (Judge.boundsTrace(problem)) {
      return lowRank(
          Math.max(TRIFLE, cost),
          "the trace is fixed, bounded or minimised, so a low rank is likely");
    }
    return large
        ? lowRank(DOUBTFUL_SHARE * cost, block + " is costly to hold in full")
        : Optional.empty();
  }

  private List<Step> conicSteps() {
    ConicMethods conic = solvers.conic(Method.AUTO);
    String equations = "normal equations of order " + conic.rows();
    if (conic.bytes(Method.IPM) > Memory.available()) {
      return List.of(new Step(Method.SSN, UNLIMITED, equations + " do not fit in memory"));
    }
    double cost = conic.multiplyAdds(Method.IPM);
    return cost <= Math.max(TRIFLE, IPM_PREFERENCE * conic.multiplyAdds(Method.SSN))
        ? List.of(
            new Step(Method.IPM, UNLIMITED, equations + " are cheap to factor"),
            new Step(
                Method.SSN,
                Math.max(cost, POLISH_SHARE * TRIFLE),
                "Newton steps may finish from the best point"))
        : List.of(
            new Step(Method.SSN, PROXIMAL_SHARE * cost, equations + " are costly to factor"),
            new Step(Method.IPM, UNLIMITED, equations + " fit in memory"));
  }

  /** Runs a step from the best point so far, unless that is worthless. */
  private Attempt take(Step step, Attempt.@Nullable Open before, @Nullable PointData start) {
    String reason = before == null ? step.reason : "progress was too slow, and " + step.reason;
    context.settings().listener().onMethod(step.method, reason);
    PointData from = before != null && before.error() < 1 ? before.best().point() : start;
    Attempt attempt = solvers.run(step.method, from, step.budget);
    return before == null ? attempt : before.followedBy(attempt);
  }

  private static Optional<Step> lowRank(double budget, String reason) {
    return Optional.of(new Step(Method.LOWRANK, budget, reason));
  }

  private static boolean hasStalled(Attempt attempt) {
    return attempt instanceof Attempt.Open open && open.reason() == Status.STALLED;
  }
}
