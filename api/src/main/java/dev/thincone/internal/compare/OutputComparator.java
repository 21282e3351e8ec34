package dev.thincone.internal.compare;

import dev.thincone.Comparison;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.datasets.internal.peers.Output;
import dev.thincone.datasets.internal.peers.Output.Claim;
import java.util.Arrays;
import java.util.Locale;

/** Decides whether another solver's output agrees with Thincone's solution. */
public final class OutputComparator {
  /** Other solvers are not held to a tolerance below this. */
  private static final double FINEST = 1e-6;

  /** Two objectives that each meet a tolerance may differ by a few times as much. */
  private static final double OBJECTIVE_SLACK = 10;

  /** A point printed to few digits may miss by this many times their precision. */
  private static final double PRINTING_SLACK = 10;

  private final Solution ours;
  private final double tolerance;

  /** A verdict, with the reason if it is not agreement. */
  public record Ruling(Comparison.Verdict verdict, String reason) {
    static final Ruling AGREES = new Ruling(Comparison.Verdict.AGREES, "");

    /** A disagreement. */
    public static Ruling against(String format, Object... values) {
      return new Ruling(Comparison.Verdict.DISAGREES, String.format(Locale.ROOT, format, values));
    }

    /** Neither agreement nor disagreement. */
    public static Ruling open(String reason) {
      return new Ruling(Comparison.Verdict.INCONCLUSIVE, reason);
    }

    /** The same verdict, remarking on why Thincone would not call the point optimal. */
    public Ruling despite(String objection) {
      String remark = "solved by its measures alone: " + objection;
      return new Ruling(verdict, reason.isEmpty() ? remark : reason + "; " + remark);
    }
  }

  /** Compares with this solution. */
  public OutputComparator(Solution ours, double tolerance) {
    this.ours = ours;
    this.tolerance = Math.max(FINEST, tolerance);
  }

  /**
   * The largest error with which a solve counts as solved. Each solver stops on measures of its
   * own, which differ from Thincone's by a modest factor.
   */
  public static double solvedBelow(double tolerance) {
    return OBJECTIVE_SLACK * tolerance;
  }

  /** Rules on a log, whose objectives carry the problem's sign. */
  public Ruling onLog(Output stated) {
    boolean accurate =
        Arrays.stream(stated.dimacs()).anyMatch(error -> !Double.isNaN(error))
            && stated.statedError() <= solvedBelow(tolerance);
    return onClaim(stated.claim(), stated.primal(), stated.dual(), accurate);
  }

  /**
   * Rules on the point of a solver that was just run at the same tolerance. One that met only its
   * own stopping rule is inaccurate, but contradicts nothing.
   */
  public Ruling onRun(Output stated, Remeasurement found) {
    boolean optimum = stated.claim() == Claim.OPTIMAL && found.proves().isEmpty();
    if (optimum && !(found.error() <= solvedBelow(tolerance))) {
      return Ruling.open(
          String.format(
              Locale.ROOT,
              "it met its own stopping rule, but its solution has the error %.1e",
              found.error()));
    }
    return onPoint(stated, found, solvedBelow(tolerance));
  }

  /**
   * Rules on a stored solution, and on the objectives that are stated beside it, which may be NaN.
   */
  public Ruling onStored(Output stated, Remeasurement found) {
    return onPoint(stated, found, Math.max(tolerance, PRINTING_SLACK * found.precision()));
  }

  /**
   * A solver that stopped short agrees only if its point is accurate and both objectives are right.
   */
  private Ruling onClaim(Claim claim, double primal, double dual, boolean accurate) {
    boolean infeasible =
        ours.status() == Status.PRIMAL_INFEASIBLE || ours.status() == Status.DUAL_INFEASIBLE;
    if (!infeasible && !ours.status().isOptimal()) {
      return Ruling.open("Thincone ended as " + ours.status().label());
    }
    double optimum = ours.measures().primalObjective();
    boolean both =
        !infeasible
            && isNear(primal, optimum, tolerance)
            && (Double.isNaN(dual) || isNear(dual, optimum, tolerance));
    return switch (claim) {
      case UNFINISHED, NONE ->
          both && accurate ? Ruling.AGREES : Ruling.open("the solver did not finish");
      case OPTIMAL -> {
        if (infeasible) {
          yield Ruling.against(
              "it claims an optimum, but Thincone proves %s", ours.status().label());
        }

        yield both
            ? Ruling.AGREES
            : Ruling.against(
                "its objectives are %.9g and %.9g, but the optimum is %.9g", primal, dual, optimum);
      }
      case PRIMAL_INFEASIBLE, DUAL_INFEASIBLE -> {
        String kind = claim.name().toLowerCase(Locale.ROOT);
        if (kind.equals(ours.status().label())) {
          yield Ruling.AGREES;
        }
        yield infeasible
            ? Ruling.open("it claims " + kind + ", and a problem may be infeasible on both sides")
            : Ruling.against("it claims %s, but Thincone finds the optimum %.9g", kind, optimum);
      }
    };
  }

  private Ruling onPoint(Output stated, Remeasurement found, double allowed) {
    Claim claim = stated.claim();
    if (claim == Claim.PRIMAL_INFEASIBLE || claim == Claim.DUAL_INFEASIBLE) {
      Ruling ruling = onClaim(claim, Double.NaN, Double.NaN, false);
      return found.proves().isPresent() || ruling.verdict != Comparison.Verdict.AGREES
          ? ruling
          : new Ruling(ruling.verdict, "its own point does not prove it");
    }
    if (found.proves().isPresent()) {
      return onClaim(Claim.valueOf(found.proves().get().name()), Double.NaN, Double.NaN, false);
    }
    double primal = found.measures().primalObjective();
    if (!(found.error()
        <= (claim == Claim.UNFINISHED ? Math.max(allowed, solvedBelow(tolerance)) : allowed))) {
      return claim == Claim.UNFINISHED
          ? Ruling.open(
              String.format(
                  Locale.ROOT,
                  "the solver did not finish; its point has the error %.1e",
                  found.error()))
          : Ruling.against(
              "its solution has the error %.1e, above %.0e: it is inaccurate, altered, or another problem's",
              found.error(), allowed);
    }
    if (!Double.isNaN(stated.primal()) && !isNear(stated.primal(), primal, allowed)) {
      return Ruling.against(
          "it states the objective %.9g, but its solution has %.9g", stated.primal(), primal);
    }
    double shown = Double.isNaN(stated.primal()) ? primal : stated.primal();
    return claim == Claim.UNFINISHED
        ? onClaim(claim, shown, stated.dual(), true)
        : onClaim(Claim.OPTIMAL, shown, Double.NaN, true);
  }

  private static boolean isNear(double a, double b, double level) {
    return Math.abs(a - b) <= OBJECTIVE_SLACK * level * (1 + Math.abs(a) + Math.abs(b));
  }
}
