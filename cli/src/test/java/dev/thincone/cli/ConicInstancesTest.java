package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The conic methods and their file formats, on public instances with published optima. */
class ConicInstancesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"netlib, .mps.gz, 1", "maros-meszaros, .QPS, 3"})
  void linearAndQuadraticPrograms(String collection, String extension, int column)
      throws IOException {
    for (List<String> row : SharedData.table("data/other/" + collection + "/optimal.tsv")) {
      Path file = SharedData.file("data/other/" + collection + "/" + row.get(0) + extension);
      Invocation run = Invocation.of("solve", file, "--json", "--quiet");
      if (row.get(column).equals("infeasible")) {
        assertThat(run.json()).containsEntry("status", "primal_infeasible");
      } else {
        run.assertOptimal(Double.parseDouble(row.get(column)));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dimacs7/nb.mat.gz, auto, -0.05070309",
    "dimacs7/nql30.mat.gz, ssn, -0.94603",
    "dimacs7/qssp30.mat.gz, auto, -6.4966749",
    "dimacs7/sched_50_50_orig.mat.gz, auto, 26673.0",
    "dimacs7/copo14.mat.gz, auto, 0",
    "dimacs7/hamming_7_5_6.mat.gz, admm, -42.666667",
    "cbf/continuous/chainsing_1000_3.cbf.gz, auto, 30.180157",
    "cbf/continuous/flagalgebra_test.cbf.gz, auto, 73",
    "cbf/spec-examples/example1.cbf, auto, 0.70571049"
  })
  void coneProgramsAreSolvedAndVerified(String name, String method, double optimum) {
    Path file = SharedData.file("data/" + name);
    Path out = folder.resolve("solution.npz");
    Invocation.of("solve", file, "--method", method, "--tol", 1e-6, "--json", "--out", out)
        .assertOptimal(optimum);
    Invocation.of("verify", file, out, "--tol", 1e-6, "--json").assertOptimal(optimum);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ssn", "asncg", "admm", "ipm"})
  void eachMethodSolvesTheta(String method) throws Exception {
    Path file = SharedData.file("data/sdplib/theta2.dat-s.gz");
    Path out = folder.resolve("solution.npz");
    Invocation run = Invocation.of("solve", file, "--method", method, "--json", "--out", out);
    run.assertOptimal(32.879169);
    assertThat(run.json()).containsEntry("method", method);
    SharedData.run("check.py", "solve", file, out);
  }

  /** No X is strictly feasible, so y has far to go. */
  @Test
  void newtonStepsSolveAGraphPartition() {
    Path file = SharedData.file("data/sdplib/gpp124-1.dat-s.gz");
    Invocation.of("solve", file, "--method", "ssn", "--iteration-limit", 40, "--json")
        .assertOptimal(-7.3430763);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ssn", "admm"})
  void anEntangledStateSoonHasItsWitness(String method) {
    Path file = SharedData.file("data/field/quantum/dps_nsep_2_4.dat-s.gz");
    Invocation run =
        Invocation.of("solve", file, "--method", method, "--iteration-limit", 5, "--json");
    assertThat(run.json()).containsEntry("status", "primal_infeasible");
  }

  /** SDPLIB names the sides the other way round. */
  @ParameterizedTest
  @CsvSource({
    "infp1, dual_infeasible, npz",
    "infd1, primal_infeasible, npz",
    "infd1, primal_infeasible, sol"
  })
  void certificatesAreWrittenAndVerified(String name, String status, String format) {
    Path file = SharedData.file("data/sdplib/" + name + ".dat-s.gz");
    Path out = folder.resolve("ray." + format);
    for (Invocation run :
        List.of(
            Invocation.of("solve", file, "--json", "--out", out),
            Invocation.of("verify", file, out, "--json"))) {
      assertThat(run.json()).containsEntry("status", status);
      assertThat(run.code()).isEqualTo(3);
    }
    assertThat(
            Invocation.of(
                    "verify",
                    SharedData.file(
                        "data/sdplib/" + (name.equals("infp1") ? "infd1" : "infp1") + ".dat-s.gz"),
                    out)
                .code())
        .isEqualTo(1);
  }

  @Test
  void thetaPlusKeepsItsMultipliers() {
    Path graph = SharedData.file("data/dimacs-graphs/hamming6-4.clq");
    Path out = folder.resolve("plus.npz");
    Invocation.of("theta", graph, "--complement", "--plus", "--json", "--out", out)
        .assertOptimal(4);
    Invocation.of("verify", graph, out, "--complement", "--plus", "--json").assertOptimal(4);
    assertThat(Invocation.of("verify", graph, out, "--complement").code()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"triangle.cbf, 5", "lyapunov.dat-s, 2"})
  void theExamplesHaveTheOptimaTheyState(String name, double optimum) {
    Invocation.of("solve", Path.of("../examples", name), "--json").assertOptimal(optimum);
  }
}
