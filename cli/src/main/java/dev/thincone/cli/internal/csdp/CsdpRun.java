package dev.thincone.cli.internal.csdp;

import dev.thincone.Thincone;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.core.Measures;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Progress;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.internal.compare.Remeasurement;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A solve that prints what CSDP prints, and ends with CSDP's code. */
final class CsdpRun {
  static final int PRIMAL_INFEASIBLE = 1;
  static final int DUAL_INFEASIBLE = 2;
  static final int PARTIAL = 3;
  static final int NO_PROGRESS = 7;
  static final int NOT_FINITE = 9;
  static final int SIGNALLED = 10;

  /** CSDP reports a partial success if every error is below this multiple of its tolerance. */
  private static final double PARTIAL_FACTOR = 1000;

  /**
   * The interior-point method runs up to this many constraints and IPM_ORDER, because callers round
   * X to rationals and need it strictly inside the cone.
   */
  private static final int IPM_ROWS = 10_000;

  private static final int IPM_ORDER = 3000;

  /** The range of tolerances that a solve can aim at. */
  private static final double FINEST = 1e-15;

  private static final double COARSEST = 0.1;

  private final Console console;
  private final CsdpParameters parameters;

  CsdpRun(Console console, Path parameterFile) throws IOException {
    this.console = console;
    parameters = new CsdpParameters(parameterFile, console.out()::println);
  }

  /** Prints a line unless the print level is zero. */
  void say(String format, Object... values) {
    if (parameters.get("printlevel") >= 1) {
      console.out().print(String.format(Locale.ROOT, format, values) + "\n");
      console.out().flush();
    }
  }

  Solution solve(Problem problem, @Nullable Point start) {
    boolean small =
        problem.rowCount() <= IPM_ROWS
            && IntStream.range(0, problem.blockCount())
                .allMatch(k -> !problem.cone(k).isMatrix() || problem.order(k) <= IPM_ORDER);
    Settings settings =
        settings()
            .withMethod(small ? Method.IPM : Method.AUTO)
            .withCancellation(console.cancellation())
            .withListener(this::sayIteration);
    console.beforeSolve().run();
    return start == null
        ? Thincone.solve(problem, settings)
        : Thincone.solve(problem, settings, start);
  }

  /** Prints the outcome, and returns the exit code. */
  int conclude(Problem problem, Solution solution) {
    Measures measures = solution.measures();
    if (solution.status() == Status.PRIMAL_INFEASIBLE
        && measures.dualResidual() * parameters.get("pinftol") <= 1) {
      say("Declaring primal infeasibility.\nSuccess: SDP is primal infeasible");
      say(
          "Certificate of primal infeasibility: a'*y=%.5e, ||A'(y)-Z||=%.5e",
          -1.0, measures.dualResidual());
      return PRIMAL_INFEASIBLE;
    }
    if (solution.status() == Status.DUAL_INFEASIBLE
        && measures.primalResidual() * parameters.get("dinftol") <= 1) {
      say("Declaring dual infeasibility.\nSuccess: SDP is dual infeasible");
      say(
          "Certificate of dual infeasibility: tr(CX)=%.5e, ||A(X)||=%.5e",
          1.0, measures.primalResidual());
      return DUAL_INFEASIBLE;
    }
    double[] errors = Remeasurement.dimacsOf(problem, solution.point(), settings());
    double[] b =
        IntStream.range(0, problem.rowCount()).mapToDouble(problem::rightHandSide).toArray();
    double primalError =
        errors[0] * (1 + Arrays.stream(b).map(Math::abs).max().orElse(0)) / (1 + Norms.of(b));
    int code =
        codeOf(
            solution,
            primalError,
            errors[3],
            Math.abs(errors[parameters.get("usexzgap") == 0 ? 4 : 5]));
    say(
        switch (code) {
          case ExitCode.SUCCESS -> "Success: SDP solved";
          case PARTIAL -> "Partial Success: SDP solved with reduced accuracy";
          default -> "Failure: return code is " + code + " ";
        });
    say(
        "Primal objective value: %.7e \nDual objective value: %.7e ",
        measures.primalObjective(), measures.dualObjective());
    say(
        "Relative primal infeasibility: %.2e \nRelative dual infeasibility: %.2e ",
        primalError, errors[3]);
    say("Real Relative Gap: %.2e \nXZ Relative Gap: %.2e ", errors[4], errors[5]);
    say(
        "DIMACS error measures:" + " %.2e".repeat(errors.length),
        Arrays.stream(errors).boxed().toArray());
    return code;
  }

  /**
   * CSDP's exit code. Success needs Thincone's own measures within the tolerances; partial success
   * is decided on CSDP's.
   */
  private int codeOf(Solution solution, double primalError, double dualError, double gap) {
    Measures measures = solution.measures();
    if (worstRatio(measures.primalResidual(), measures.dualResidual(), measures.gap()) <= 1) {
      return ExitCode.SUCCESS;
    }
    if (solution.status() == Status.INTERRUPTED) {
      return SIGNALLED;
    }
    return worstRatio(primalError, dualError, gap) < PARTIAL_FACTOR ? PARTIAL : NO_PROGRESS;
  }

  private double worstRatio(double primal, double dual, double gap) {
    return Math.max(
        primal / parameters.get("axtol"),
        Math.max(dual / parameters.get("atytol"), gap / parameters.get("objtol")));
  }

  private Settings settings() {
    double tolerance = 1 / worstRatio(1, 1, 1);
    return Settings.defaults().withTolerance(Math.max(FINEST, Math.min(COARSEST, tolerance)));
  }

  private void sayIteration(Progress progress) {
    say(
        "Iter: %2d Ap: %.2e Pobj: % .7e Ad: %.2e Dobj: % .7e ",
        progress.iteration() - 1,
        progress.stepLength(),
        progress.primalObjective(),
        progress.stepLength(),
        progress.dualObjective());
  }
}
