package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code verify} on the solutions of the table and discrete applications. */
class VerifyTest {
  @TempDir Path folder;

  /**
   * Each solution is optimal for its own input, whose optimum is a closed form, and not for the
   * other.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ball|npz|0,0/6,0/0,8|5|0,0/6,0/0,9",
        "biq|npz|3 2/1 2 1/2 3 2|-3|3 2/1 2 1/2 3 -2",
        "qap|npz|2/0 1 2 0/0 3 5 0|11|2/0 2 1 0/0 3 5 0",
        "correlation|csv|1,3/3,1|4|1,0.5/0.5,1"
      })
  void theKindIsToldFromTheSolution(
      String command, String extension, String text, double optimum, String other)
      throws IOException {
    Path input = file("input.txt", text);
    Path out = folder.resolve("solution." + extension);
    Invocation.of(command, input, "--out", out, "--tol", 1e-7, "--json").assertOptimal(optimum);
    Invocation.of("verify", input, out, "--json").assertOptimal(optimum);
    assertThat(Invocation.of("verify", file("other.txt", other), out).code()).isEqualTo(1);
  }

  /** The least √((x − 3)² + 1) + 0.6|x| is 2.6. */
  @Test
  void aLassoRecordsItsWeight() throws IOException {
    Path input = file("samples.csv", "1,3/0,1");
    Path out = folder.resolve("fit.npz");
    Invocation.of("lasso", input, "--regularization", 0.6, "--out", out, "--json")
        .assertOptimal(2.6);
    Invocation.of("verify", input, out, "--json").assertOptimal(2.6);
    assertThat(Invocation.of("verify", input, out, "--regularization", 0.3).code()).isEqualTo(1);
  }

  @Test
  void radiiAndWeightsAreRepeated() throws IOException {
    Path balls = file("balls.txt", "0 1/10 3");
    Path out = folder.resolve("ball.npz");
    Invocation.of("ball", balls, "--radii", "--out", out, "--json").assertOptimal(7);
    Invocation.of("verify", balls, out, "--radii", "--json").assertOptimal(7);
    Invocation.of(
            "verify",
            file("g.csv", "1,3/3,1"),
            file("x.csv", "1,1/1,1"),
            "--weights",
            file("h.csv", "1,2/2,1"),
            "--json")
        .assertOptimal(16);
  }

  /** The target itself has no error, but is no correlation matrix. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"2,0/0,2|1", "1,3/3,1|2"})
  void anInfeasibleMatrixIsRejected(String text, double violation) throws IOException {
    Invocation run = Invocation.of("verify", file("g.csv", text), file("x.csv", text), "--json");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.number("primal_residual")).isCloseTo(violation, within(1e-12));
  }

  private Path file(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace('/', '\n') + "\n");
  }
}
