package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.cli.internal.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
  private static final Path PETERSEN = Path.of("..", "examples", "petersen.col");

  @TempDir Path folder;

  @Test
  void jsonHoldsTheContractsKeysAndProgressGoesToStandardError() {
    Invocation run = Invocation.of("theta", PETERSEN, "--json");
    run.assertOptimal(4);
    assertThat(run.json())
        .containsKeys("primal_residual", "dual_residual", "gap", "rank", "seconds")
        .containsEntry("method", "lowrank")
        .containsEntry("stable_set_size", "4");
    assertThat(run.err()).contains("order 10, 16 constraints", "objective");
  }

  @Test
  void summaryIsReadableInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      Invocation run = Invocation.of("maxcut", PETERSEN, "--quiet", "--tol", "1e-9");
      assertThat(run.out())
          .containsPattern("status +optimal")
          .containsPattern("primal objective +12\\.5\\R")
          .containsPattern("cut weight +12\\R")
          .doesNotContainPattern("\\d,\\d");
      assertThat(run.err()).isEmpty();
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void optionsReachTheSolver() {
    Invocation.of("theta", PETERSEN, "--complement", "--json", "--threads", 1, "--seed", 3)
        .assertOptimal(2.5);
    Invocation hallar =
        Invocation.of("theta", "hamming:5", "--method", "hallar", "--backend", "java", "--json");
    hallar.assertOptimal(16);
    assertThat(hallar.json()).containsEntry("method", "hallar");
    assertThat(hallar.err()).contains("pure Java");
  }

  @Test
  void activeTraceBoundIsReported() throws IOException {
    Path file = Files.writeString(folder.resolve("p.dat-s"), "1\n1\n2\n1\n0 1 2 2 1\n1 1 1 1 1\n");
    Invocation run = Invocation.of("solve", file, "--trace-bound", 5, "--json");
    run.assertOptimal(4);
    assertThat(run.json()).containsEntry("trace_bound_active", "true");
  }

  @Test
  void solutionsAreVerifiedAndRestarted() {
    for (String command : List.of("theta", "maxcut")) {
      Path out = folder.resolve(command + ".npz");
      assertThat(Invocation.of(command, PETERSEN, "--out", out).code()).isZero();
      Invocation.of("verify", PETERSEN, out, "--json")
          .assertOptimal(command.equals("theta") ? 4 : 12.5);
      assertThat(Invocation.of(command, PETERSEN, "--warm-start", out, "--json").json())
          .containsEntry("iterations", "0");
      Invocation.of("verify", "hamming:3", out).assertRefused(command + ".npz", "shape");
    }
  }

  @Test
  void limitStillWritesItsPointWhichVerifyRejects() {
    Path out = folder.resolve("early.npz");
    Invocation run = Invocation.of("theta", "hamming:6", "--time-limit", 0, "--out", out, "--json");
    Invocation verdict = Invocation.of("verify", "hamming:6", out, "--json");

    assertThat(run.code()).isEqualTo(4);
    assertThat(run.json()).containsEntry("status", "time_limit");
    assertThat(verdict.code()).isEqualTo(1);
    assertThat(verdict.json())
        .containsEntry("status", "not_optimal")
        .containsEntry("primal_residual", run.json().get("primal_residual"));
  }

  @Test
  void badUsageAndInputGetOneLine() throws IOException {
    Invocation.of("solve", Files.writeString(folder.resolve("bad.dat-s"), "1\n1\n2\nx\n"))
        .assertRefused("bad.dat-s: line 4", "'x'");
    Invocation.of("solve", folder.resolve("missing")).assertRefused("missing: no such file");
    Invocation.of("maxcut", folder).assertRefused("directory");
    Invocation.of("theta", "hamming:x").assertRefused("whole number");
    Invocation.of("theta", "hamming:3", "--tol", -1).assertRefused("tolerance");
    Invocation.of("theta", "hamming:3", "--method", "magic").assertRefused("magic");
    Invocation.of("theta", "hamming:3", "--out", folder.resolve("no/such.npz"))
        .assertRefused("cannot be written");
    Invocation.of("theta", "hamming:3", "--out", folder.resolve("x.json"))
        .assertRefused(".npz or .sol");
    Invocation.of("theta").assertRefused("GRAPH");
    Invocation.of("fly").assertRefused("fly");
  }

  @Test
  void valuesThatAreNotFiniteAreNullInJson() throws IOException {
    assertThat(new Report().add("gap", Double.NaN).add("rank", 2).toJson())
        .isEqualTo("{\"gap\":null,\"rank\":2}");
  }
}
