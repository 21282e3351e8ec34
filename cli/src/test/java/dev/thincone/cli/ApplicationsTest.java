package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.datasets.internal.csv.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that read tables, and the bounds on discrete problems. */
class ApplicationsTest {
  @TempDir Path folder;

  @Test
  void theBallAroundARightTriangleStandsOnItsHypotenuse() throws IOException {
    Path out = folder.resolve("ball.npz");
    Path points = file("x,y\n0,0\n6,0\n0,8\n");
    Invocation.of("ball", points, "--json", "--out", out).assertOptimal(5);
    assertThat(Invocation.of("ball", points, "--json", "--warm-start", out).number("iterations"))
        .isZero();
    assertThat(Invocation.of("ball", file("0 1\n10 3\n"), "--radii", "--json").number("radius"))
        .isCloseTo(7, within(1e-3));
  }

  /** The least √((x − 3)² + 1) + 0.6|x| is at x = 2.25. */
  @Test
  void aLassoWithOneCoefficient() throws IOException {
    Invocation run =
        Invocation.of(
            "lasso", file("1,3\n0,1\n"), "--regularization", 0.6, "--tol", 1e-8, "--json");
    run.assertOptimal(2.6);
    assertThat(run.number("coefficient_norm")).isCloseTo(2.25, within(1e-3));
  }

  @Test
  void aCorrelationAboveOneIsCut() throws IOException {
    Path out = folder.resolve("nearest.csv");
    Invocation.of(
            "correlation",
            file("1 3\n3 1\n"),
            "--weights",
            file("1 2\n2 1\n"),
            "--out",
            out,
            "--json")
        .assertOptimal(16);
    assertThat(Tables.read(out)[0]).containsExactly(new double[] {1, 1}, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ball|1,2/3|line 2: this row has 1 numbers",
        "ball|1,2/3,x|line 2",
        "ball|1,,2|line 1: field 2 must be a finite number",
        "ball|1,500;2|decimals or thousands",
        "ball|x,y|holds no numbers",
        "correlation|1,2/3,1|row 2, column 1",
        "correlation|1,2|must be 1 by 1",
        "qap|2/0 1 1 0/0 1|a matrix entry",
        "qap|1/1/1/1|line 4",
        "qap|100000|the order"
      })
  void badInputIsRefused(String command, String lines, String cause) throws IOException {
    Path file = file(lines.replace('/', '\n') + "\n");
    Invocation.of(command, file).assertRefused(file.getFileName().toString(), cause);
  }

  /** The optima are those of Biq Mac and QAPLIB. These relaxations are within 5% of them. */
  @ParameterizedTest
  @CsvSource({"biq, biqmac/be100.1.sparse.mc, -19412", "qap, qaplib/nug12.dat, 578"})
  void publicOptimaAreBracketed(String command, String file, double optimum) {
    Invocation run =
        Invocation.of(
            command, SharedData.file("data/other/" + file), "--tol", 1e-3, "--json", "--quiet");
    assertThat(run.code()).isZero();
    assertThat(run.number("lower_bound")).isBetween(optimum - 0.05 * Math.abs(optimum), optimum);
    assertThat(run.number("best_value")).isGreaterThanOrEqualTo(optimum);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "table", ".csv"), text);
  }
}
