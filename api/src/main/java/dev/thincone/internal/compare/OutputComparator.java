package dev.thincone.internal.compare;

import dev.thincone.Comparison;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.datasets.internal.peers.Output.Claim;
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

  /** Whether there is agreement, or disagreement, and why not. */
  public record Ruling(Comparison.Verdict verdict, String reason) {
    static final Ruling AGREES = new Ruling(Comparison.Verdict.AGREES, "");

    /** A disagreement. */
    public static Ruling against(String format, Object... values) {
      return new Ruling(Comparison.Verdict.DISAGREES, String.format(Locale.ROOT, format, values));
    }

    static Ruling open(String reason) {
      return new Ruling(Comparison.Verdict.INCONCLUSIVE, reason);
    }
  }

  /** Judges against this solution. */
  public OutputComparator(Solution ours, double tolerance) {
    this.ours = ours;
    this.tolerance = Math.max(FINEST, tolerance);
  }

  /** Rules on what a solver says. The objectives carry the problem's sign. */
  public Ruling onClaim(Claim claim, double primal, double dual) {
    boolean infeasible =
        ours.status() == Status.PRIMAL_INFEASIBLE || ours.status() == Status.DUAL_INFEASIBLE;
    if (!infeasible && !ours.status().isOptimal()) {
      return Ruling.open("Thincone ended as " + ours.status().label());
    }
    double optimum = ours.measures().primalObjective();
    boolean near =
        !infeasible && (isNear(primal, optimum, tolerance) || isNear(dual, optimum, tolerance));
    return switch (claim) {
      case UNFINISHED, NONE -> near ? Ruling.AGREES : Ruling.open("the solver did not finish");
      case OPTIMAL -> {
        if (infeasible) {
          yield Ruling.against(
              "it claims an optimum, but Thincone proves %s", ours.status().label());
        }
        boolean both =
            isNear(primal, optimum, tolerance)
                && (Double.isNaN(dual) || isNear(dual, optimum, tolerance));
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

  /**
   * Rules on a solution, and on the primal objective that is stated beside it, which may be NaN.
   */
  public Ruling onPoint(Claim claim, double stated, Remeasurement found) {
    if (claim == Claim.PRIMAL_INFEASIBLE || claim == Claim.DUAL_INFEASIBLE) {
      Ruling ruling = onClaim(claim, Double.NaN, Double.NaN);
      return found.proves().isPresent() || ruling.verdict != Comparison.Verdict.AGREES
          ? ruling
          : new Ruling(ruling.verdict, "its own point does not prove it");
    }
    if (found.proves().isPresent()) {
      return onClaim(Claim.valueOf(found.proves().get().name()), Double.NaN, Double.NaN);
    }
    double allowed = Math.max(tolerance, PRINTING_SLACK * found.precision());
    double primal = found.measures().primalObjective();
    if (claim != Claim.UNFINISHED && !(found.error() <= allowed)) {
      return Ruling.against(
          "its solution has the error %.1e, above %.0e: it is inaccurate, altered, or another problem's",
          found.error(), allowed);
    }
    if (!Double.isNaN(stated) && !isNear(stated, primal, allowed)) {
      return Ruling.against(
          "it states the objective %.9g, but its solution has %.9g", stated, primal);
    }
    double shown = Double.isNaN(stated) ? primal : stated;
    return onClaim(claim == Claim.UNFINISHED ? claim : Claim.OPTIMAL, shown, Double.NaN);
  }

  private static boolean isNear(double a, double b, double level) {
    return Math.abs(a - b) <= OBJECTIVE_SLACK * level * (1 + Math.abs(a) + Math.abs(b));
  }
}
