package dev.thincone.cli.internal.report;

import dev.thincone.FitMeasures;
import dev.thincone.PhaseFit;
import dev.thincone.cli.internal.options.CommonOptions;
import dev.thincone.cli.internal.options.LossOptions;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Settings;
import java.io.IOException;
import java.nio.file.Path;

/** What {@code phase --loss} and {@code verify --loss} print, and how they exit. */
public final class FitReport {
  private FitReport() {}

  public static Report of(PhaseFit.Answer answer, LossOptions.Loaded problem) {
    Report report = of(answer.outcome().label(), answer.measures(), problem);
    return switch (answer.outcome()) {
      case OPTIMAL, STATIONARY -> report;
      case STALLED -> report.add("hint", "no step lowers the loss any more; try a larger --tol");
      case TIME_LIMIT, ITERATION_LIMIT, INTERRUPTED ->
          report.add(
              "hint",
              "the signal has not settled, and no bound above 0 was sought; allow more time or steps"
                  + (answer.iterations() > 0 ? ", or go on from --out by --warm-start" : ""));
    };
  }

  public static void addEffort(Report report, PhaseFit.Answer answer) {
    report
        .add("method", Method.LOWRANK.label())
        .add("rank", 1)
        .add("iterations", answer.iterations())
        .add("newton_steps", 0)
        .add("passes", answer.passes())
        .add("seconds", answer.seconds());
  }

  public static int exitCode(PhaseFit.Outcome outcome) {
    return switch (outcome) {
      case OPTIMAL, STATIONARY -> ExitCode.SUCCESS;
      case TIME_LIMIT, ITERATION_LIMIT, STALLED -> ExitCode.LIMIT;
      case INTERRUPTED -> ExitCode.INTERRUPTED;
    };
  }

  /** Measures a solution file, prints the report, and returns the exit code. */
  public static int verify(
      LossOptions.Loaded problem, Path solution, CommonOptions common, Console console)
      throws IOException {
    Settings settings = common.settings();
    Point point = problem.fit().read(solution);
    FitMeasures measures = problem.fit().measure(point, settings);
    boolean passed = measures.isOptimal() || measures.isStationary();
    String status = measures.isOptimal() ? "optimal" : passed ? "stationary" : "not_stationary";
    common.print(of(status, measures, problem), console);
    return passed ? ExitCode.SUCCESS : ExitCode.REJECTED;
  }

  /**
   * There are no constraints to violate, and the multipliers are repaired, so both residuals are 0.
   */
  private static Report of(String status, FitMeasures measures, LossOptions.Loaded problem) {
    Report report =
        new Report()
            .add("status", status)
            .add("primal_objective", measures.loss())
            .add("dual_objective", measures.lowerBound())
            .add("primal_residual", 0.0)
            .add("dual_residual", 0.0)
            .add("gap", measures.gap())
            .add("loss", problem.loss())
            .add("weighted", problem.weighted())
            .add("stationarity", measures.stationarity())
            .add("deviance_per_dof", measures.deviancePerDegree())
            .add("degrees_of_freedom", measures.degreesOfFreedom());
    if (status.equals(PhaseFit.Outcome.STATIONARY.label())) {
      report.add(
          "hint",
          "the signal has settled; it is not proved the best, but no loss lies below the dual objective; with noise a wide gap is usual");
    }
    return report;
  }
}
