package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.mat.MatFile;
import dev.thincone.datasets.internal.mat.MatMatrix;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code convert}, {@code info}, {@code completion}, and solutions for other programs. */
class FilesTest {
  private static final Path TRIANGLE = Path.of("../examples/triangle.cbf");

  @TempDir Path folder;

  @Test
  void convertSaysWhenItNegates() {
    Path mat = folder.resolve("problem.mat");
    assertThat(Invocation.of("convert", "../examples/lyapunov.dat-s", mat, "--json").json())
        .containsEntry("objective_negated", "true");
    Invocation.of("solve", mat, "--json").assertOptimal(-2);
    Invocation.of("convert", TRIANGLE, folder.resolve("problem.dat-s"))
        .assertRefused("problem.dat-s", "SDPA cannot hold second-order cones");
  }

  @Test
  void infoNamesTheMethodThatThenRuns() {
    Map<String, String> info = Invocation.of("info", TRIANGLE, "--json").json();
    assertThat(info)
        .containsEntry("constraints", "9")
        .containsEntry("cones", "1 free of order 3; 3 second-order of order 3");
    assertThat(Invocation.of("solve", TRIANGLE, "--json").json())
        .containsEntry("reason", info.get("method") + ": " + info.get("reason"));
  }

  @Test
  void aGeneratedBallHasThePublishedRadius() {
    Path file = folder.resolve("ball.cbf");
    assertThat(
            Invocation.of("generate", "ball", "--balls", 100, "--dimension", 10, "--out", file)
                .code())
        .isZero();
    Invocation.of("solve", file, "--json").assertOptimal(190.976975);
  }

  @Test
  void solutionsAsCsvAndMat() throws IOException {
    Invocation.of("solve", TRIANGLE, "--tol", 1e-9, "--json", "--out", folder.resolve("x.csv"))
        .assertOptimal(5);
    List<String> lines = Files.readAllLines(folder.resolve("x.csv"));
    assertThat(lines)
        .startsWith("array,row,column,value,imaginary", "format_version,0,0,1,")
        .hasSize(2 + 9 + 12);
    String centre =
        lines.stream().filter(line -> line.startsWith("x1,2,0,")).findFirst().orElseThrow();
    assertThat(Double.parseDouble(centre.split(",")[3])).isCloseTo(4, within(1e-3));

    Path mat = folder.resolve("cut.mat");
    Invocation.of("maxcut", "../examples/petersen.col", "--json", "--out", mat).assertOptimal(12.5);
    try (BufferedInputStream bytes = InputFiles.open(mat)) {
      MatMatrix u = MatFile.read(mat, bytes, "U"::equals).get("U").matrix();
      double[] squares = new double[u.rows()];
      IntStream.range(0, u.values().length)
          .forEach(t -> squares[u.is()[t]] += u.values()[t] * u.values()[t]);
      assertThat(Arrays.stream(squares).boxed())
          .hasSize(10)
          .allSatisfy(square -> assertThat(square).isCloseTo(1, within(1e-9)));
    }
  }

  @Test
  void completionKnowsEveryCommand() {
    assertThat(Invocation.of("completion").out())
        .contains("_picocli_thincone_compare", "--warm-start");
  }
}
