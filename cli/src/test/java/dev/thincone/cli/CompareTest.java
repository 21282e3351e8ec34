package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code compare} and {@code verify} on other solvers' real outputs. */
class CompareTest {
  @TempDir Path folder;

  @Test
  void aBatchOfSdplibOutputsAgrees() throws IOException {
    Invocation run =
        compare(
            SharedData.file("data/sdplib"),
            output("sdpt3"),
            output("csdp"),
            "--markdown",
            folder.resolve("table.md"));
    assertThat(run.code()).as(run.err()).isZero();
    List<Map<String, String>> theirs =
        rows().stream().filter(row -> row.get("file").contains("sdplib_")).toList();
    assertThat(theirs)
        .hasSize(26)
        .allSatisfy(
            row ->
                assertThat(row)
                    .containsEntry("verdict", "agrees")
                    .containsEntry("remeasured", "" + !row.get("file").endsWith(".log")));
    assertThat(Files.readAllLines(folder.resolve("table.md"))).hasSize(rows().size() + 2);
  }

  @ParameterizedTest
  @CsvSource({
    "cbf/continuous/flagalgebra_test.cbf.gz, mosek/flagalgebra_test.sol.gz, 73",
    "sdplib/truss1.dat-s.gz, sdpa/gmp_truss1.result.gz, -8.999996",
    "sdplib/truss1.dat-s.gz, sdpt3/sdplib_truss1.mat, -8.999996",
    "sdplib/arch0.dat-s.gz, sdpt3/sdplib_arch0.mat, 0.566517"
  })
  void solutionsAreMeasuredAndVerified(String problem, String solution, double optimum)
      throws IOException {
    assertThat(compare(SharedData.file("data/" + problem), output(solution)).code()).isZero();
    assertThat(rows().get(1))
        .containsEntry("remeasured", "true")
        .containsEntry("status", "optimal");
    Invocation.of("verify", SharedData.file("data/" + problem), output(solution), "--json")
        .assertOptimal(optimum);
  }

  /** SDPT3 states these for the same point. */
  @Test
  void dimacsErrorsAreThoseOfTheSolver() throws IOException {
    compare(SharedData.file("data/sdplib/theta1.dat-s.gz"), output("sdpt3/sdplib_theta1.mat"));
    Map<String, String> row = rows().get(1);
    assertThat(Double.parseDouble(row.get("err1"))).isCloseTo(1.6e-11, withinPercentage(10));
    assertThat(Double.parseDouble(row.get("err3"))).isCloseTo(1.2e-10, withinPercentage(10));
    assertThat(Double.parseDouble(row.get("err5"))).isCloseTo(8.2e-9, withinPercentage(10));
    assertThat(Double.parseDouble(row.get("err6"))).isCloseTo(8.2e-9, withinPercentage(10));
  }

  @ParameterizedTest
  @CsvSource({
    "sdpt3/cvx_closest_toeplitz_psd.log, SDPT3, optimal, 1.4508035, 9, 1",
    "mosek/cvx_closest_toeplitz_psd.log, MOSEK, optimal, 1.4508035, 9, 1",
    "sedumi/cvx_closest_toeplitz_psd.log, SeDuMi, optimal, 1.4508035, 9, 1",
    "mosek/cvx_ex_5_39.log, MOSEK, optimal, -26.6924, 9, 2",
    "sedumi/cvx_larger_example.log, SeDuMi, optimal, 0.9020787, 15, 2",
    "sedumi/cvx_simple_LP.log, SeDuMi, dual_infeasible, , 5, 1",
    "sdpt3/vsdp_certificates_of_infeasibility.log, SDPT3, unfinished, , 6, 1",
    "sdpa/Iden0.dat-s.log, SDPA, unfinished, -1.7119835, 13, 1",
    "csdp/g50.log, CSDP, optimal, 23, 14, 1",
    "sdplr/vibra1.dat-s.out, SDPLR, optimal, 40.8190121, 13, 1"
  })
  void logsAreRead(
      String log, String solver, String status, Double objective, String iterations, int solves)
      throws IOException {
    compare(Path.of("../examples/lyapunov.dat-s"), output(log));
    assertThat(rows()).hasSize(1 + solves);
    Map<String, String> row = rows().get(1);
    assertThat(row)
        .containsEntry("solver", solver)
        .containsEntry("status", status)
        .containsEntry("iterations", iterations);
    assertThat(row.get("verdict")).isNotEqualTo("agrees");
    if (objective == null) {
      assertThat(row.get("primal_objective")).isEmpty();
    } else {
      assertThat(Double.parseDouble(row.get("primal_objective")))
          .isCloseTo(objective, within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'(?m)^2 2 1 1 \\S+', 2 2 1 1 3.01",
    "'(?m)^1 2 1 1 \\S+', 1 2 1 1 1.01",
    "'\\A\\S+', -8.99"
  })
  void aChangedSolutionIsFlagged(String part, String replacement) throws IOException {
    Path changed = folder.resolve("changed.sol");
    Files.writeString(
        changed,
        Files.readString(output("csdp/sdplib_truss1.sol")).replaceFirst(part, replacement));
    Invocation run = compare(SharedData.file("data/sdplib/truss1.dat-s.gz"), changed);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("changed.sol disagrees: its solution has the error");
  }

  @ParameterizedTest
  @CsvSource({
    "truss4, csdp/sdplib_truss1.sol, does not fit",
    "control2, sdpt3/sdplib_control1.mat, does not fit",
    "infp1, csdp/sdplib_infd1.sol, has the error",
    "theta2, sdpt3/sdplib_theta1.log, but the optimum is",
    "theta1, csdp/sdplib_infd1.log, claims primal_infeasible",
    "theta1, mosek/dgopt1.sol, does not fit"
  })
  void anotherProblemsOutputIsFlagged(String problem, String file, String message) {
    Invocation run = compare(SharedData.file("data/sdplib/" + problem + ".dat-s.gz"), output(file));
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains(message);
  }

  /** Its primal objective is the optimum, but its dual is 0. */
  @Test
  void anUnfinishedSolveWithOneRightObjectiveIsNotSolved() throws IOException {
    Invocation run =
        compare(SharedData.file("data/sdplib/qap5.dat-s.gz"), output("sdpa/gmp_qap5.result.gz"));
    assertThat(rows().get(1)).containsEntry("verdict", "inconclusive");
    assertThat(run.out()).containsPattern("solved +1/1 +0/1");
  }

  @Test
  void aFileThatIsNoOutputIsRefused() {
    Invocation.of("compare", "../examples/triangle.cbf", "../examples/ratings.csv")
        .assertRefused("ratings.csv", "is no log or solution");
  }

  private Invocation compare(Object... arguments) {
    return Invocation.of(
        Stream.concat(
                Stream.of("compare", "--quiet", "--csv", folder.resolve("table.csv")),
                Stream.of(arguments))
            .toArray());
  }

  /** The table's rows; only the last column may hold a comma. */
  private List<Map<String, String>> rows() throws IOException {
    List<String[]> lines =
        Files.readAllLines(folder.resolve("table.csv")).stream()
            .map(line -> line.split(",", -1))
            .toList();
    String[] header = lines.get(0);
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                IntStream.range(0, header.length)
                    .boxed()
                    .collect(Collectors.toMap(c -> header[c], c -> cells[c])))
        .toList();
  }

  private static Path output(String name) {
    return SharedData.file("data/outputs/" + name);
  }
}
