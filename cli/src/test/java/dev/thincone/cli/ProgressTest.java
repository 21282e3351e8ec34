package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.cli.internal.report.Report;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a user is told during a solve, and at a limit. */
class ProgressTest {
  private static final String PETERSEN = "../examples/petersen.col";

  @Test
  void theTableSaysWhatTheSolveWaitsForAndEndsOnTheCertifiedGap() {
    Invocation run = Invocation.of("maxcut", PETERSEN, "--json");
    run.assertOptimal(12.5);
    assertThat(run.err()).contains("certified  waiting for");
    assertThat(run.err().strip()).endsWith(Report.text("gap", run.number("gap")));
    assertThat(run.json()).doesNotContainKeys("known", "advice");
  }

  @Test
  void aLimitSaysWhatIsKnownAndWhatToTry() {
    Invocation run =
        Invocation.of("theta", PETERSEN, "--tol", "1e-12", "--iteration-limit", 1, "--json");
    Map<String, String> report = run.json();
    assertThat(run.code()).isEqualTo(ExitCode.LIMIT);
    assertThat(run.err()).containsPattern(" -  (the gap|primal feasibility|dual feasibility)");
    assertThat(report.get("known"))
        .startsWith("the optimum is at most ")
        .contains("X is not feasible");
    double bound = Double.parseDouble(report.get("known").split("[ ;]")[5]);
    assertThat(bound)
        .isGreaterThanOrEqualTo(4)
        .isGreaterThanOrEqualTo(run.number("dual_objective"));
    assertThat(report.get("advice")).contains("--iteration-limit", "--warm-start");
  }
}
