package dev.thincone.cli.internal.report;

import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.core.Measures;
import dev.thincone.core.Problem;
import dev.thincone.core.Sense;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.StringJoiner;

/** Says what a solve that has ended short of the tolerance still shows, and what to try next. */
public final class LimitAdvice {
  /** No looser tolerance than this is suggested. */
  private static final double LOOSEST_TOLERANCE = 1e-2;

  private static final int BOUND_DIGITS = 9;

  private LimitAdvice() {}

  /** Adds the lines {@code known} and {@code advice}, unless the solve has a verdict. */
  public static void addTo(Report report, Problem problem, Solution solution, double tolerance) {
    int code = ExitCode.of(solution.status());
    if (code == ExitCode.LIMIT || code == ExitCode.INTERRUPTED) {
      report.add("known", known(problem.sense(), solution.measures(), tolerance));
      report.add("advice", advice(solution, tolerance));
    }
  }

  private static String known(Sense sense, Measures measures, double tolerance) {
    if (measures.objection().isPresent()) {
      return "the residuals and the gap hide an error, so neither objective can be trusted";
    }
    String dual = "y is not feasible, so the dual objective is no bound";
    if (measures.dualResidual() == 0 && Double.isFinite(measures.dualObjective())) {
      boolean upper = sense == Sense.MAXIMIZE;
      var outwards =
          new MathContext(BOUND_DIGITS, upper ? RoundingMode.CEILING : RoundingMode.FLOOR);
      dual =
          "the optimum is at "
              + (upper ? "most " : "least ")
              + BigDecimal.valueOf(measures.dualObjective()).round(outwards);
    } else if (measures.dualResidual() <= tolerance) {
      dual = "y is feasible to the tolerance";
    }
    return dual
        + (measures.primalResidual() <= tolerance
            ? "; X is feasible to the tolerance"
            : "; X is not feasible, so the primal objective may lie on either side of the optimum");
  }

  private static String advice(Solution solution, double tolerance) {
    Measures measures = solution.measures();
    var advice = new StringJoiner("; ");
    advice.add(
        switch (solution.status()) {
          case STALLED ->
              "more time will not help, but another --method may; check that the problem is feasible and well scaled";
          case ITERATION_LIMIT -> "raise --iteration-limit, and resume by --out and --warm-start";
          default -> "allow more time, and resume by --checkpoint, or by --out and --warm-start";
        });
    double error =
        Math.max(measures.primalResidual(), Math.max(measures.gap(), measures.dualResidual()));
    if (measures.objection().isEmpty() && error > tolerance && error <= LOOSEST_TOLERANCE) {
      var upwards = new MathContext(1, RoundingMode.CEILING);
      advice.add("these measures meet --tol " + BigDecimal.valueOf(error).round(upwards));
    }
    boolean hurried =
        solution.status() == Status.TIME_LIMIT || solution.status() == Status.INTERRUPTED;
    if (hurried && measures.primalResidual() <= tolerance) {
      advice.add("eigenvalues were bounded in haste, so verify may find a smaller gap");
    }
    return advice.toString();
  }
}
