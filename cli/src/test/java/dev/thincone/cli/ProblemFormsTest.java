package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.datasets.ProblemFiles;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.mat.MatFile;
import dev.thincone.datasets.internal.mat.MatValue;
import dev.thincone.datasets.internal.mat.MatWriter;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Problem files as other programs write them, and the files that other programs get from us. */
class ProblemFormsTest {
  static final Path FILES = Path.of("src/test/resources/problems");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "qsection.mps, 3,",
    "sdpt3-native.mat, 1,",
    "upper-C.mat, 1,",
    "K-rank.mat, 1,",
    "glpk-empty-column.mps, 1,",
    "dense.dat, 3,",
    "zero-offdiag.dat-s, 3,",
    "oneline.dat-s, 3,",
    "csection.mps, 5,",
    "scalar-c.mat, 0.5, cost of every variable",
    "after-endata.mps, 2, after ENDATA",
    "square.mat, 2, a row for each constraint",
    "pulp-max.mps, 0, *SENSE:Maximize"
  })
  void filesSolveToTheirOptimum(String name, double optimum, @Nullable String note) {
    Invocation run = Invocation.of("solve", FILES.resolve(name), "--json", "--quiet");
    run.assertOptimal(optimum);
    if (note == null) {
      assertThat(run.json()).doesNotContainKey("note");
    } else {
      assertThat(run.json().get("note")).contains(note);
    }
  }

  @Test
  void crossedBoundsAreInfeasible() {
    assertThat(Invocation.of("solve", FILES.resolve("crossed.mps"), "--json").json())
        .containsEntry("status", "primal_infeasible");
  }

  @ParameterizedTest
  @CsvSource({
    "integer.dat-s, *INTEGER",
    "tiny.lp, unknown format (.lp)",
    "tiny.ptf, unknown format (.ptf)"
  })
  void othersAreRefusedByName(String name, String cause) {
    Invocation.of("solve", FILES.resolve(name)).assertRefused(name, cause);
  }

  @Test
  void quasarIsOneProblemInBothLayouts() throws IOException {
    for (String layout : List.of("robotics", "sdpt3-layout")) {
      ProblemFiles.write(
          folder.resolve(layout + ".cbf"),
          ProblemFiles.read(SharedData.file("data/field/" + layout + "/quasar_50_1.mat")));
    }
    List<String> sedumi = Files.readAllLines(folder.resolve("robotics.cbf"));
    List<String> sdpt3 = Files.readAllLines(folder.resolve("sdpt3-layout.cbf"));
    assertThat(sdpt3.size()).isEqualTo(sedumi.size());
    for (int line = 0; line < sedumi.size(); line++) {
      if (!sdpt3.get(line).equals(sedumi.get(line))) {
        int cut = sedumi.get(line).lastIndexOf(' ');
        double value = Double.parseDouble(sedumi.get(line).substring(cut));
        assertThat(sdpt3.get(line)).startsWith(sedumi.get(line).substring(0, cut));
        assertThat(Double.parseDouble(sdpt3.get(line).substring(cut)))
            .isCloseTo(value, within(4 * Math.ulp(value)));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"rot-psd.cbf, 8, q s", "small-cones.cbf, 0.5, l"})
  void matExportsHoldOnlyConesThatSdpt3AndSedumiTake(String name, double optimum, String fields)
      throws IOException {
    Path mat = folder.resolve("p.mat");
    Invocation.of("convert", FILES.resolve(name), mat);
    assertThat(variables(mat).get("K").fields().keySet()).containsExactly(fields.split(" ", -1));
    Invocation.of("solve", mat, "--json").assertOptimal(optimum);
    Invocation.of("convert", FILES.resolve(name), mat, "--layout", "sdpt3");
    assertThat(variables(mat).fields()).containsOnlyKeys("blk", "At", "C", "b");
    Invocation.of("solve", mat, "--json").assertOptimal(optimum);
  }

  /**
   * The optimum has x = (2, 1, 2), which the export turns into (3/√2, 1/√2, 2), and y = (−2, 2, 1).
   */
  @Test
  void aSolutionOfTheExportVerifiesAgainstTheOriginal() throws IOException {
    Path result = folder.resolve("sedumi.mat");
    MatWriter.write(
        result,
        Map.of(
            "x",
            MatWriter.row(3 / Math.sqrt(2), 1 / Math.sqrt(2), 2, 3, 3, 3, 3),
            "y",
            MatWriter.row(-2, 2, 1)));
    Invocation.of("verify", FILES.resolve("rot-psd.cbf"), result, "--json").assertOptimal(8);
  }

  /** A₁ = I and A₂ has ones off the diagonal, so Aᵀy has y₁ on the diagonal and y₂ beside it. */
  @Test
  void aCertificatesSlackLeavesOutTheCost() throws IOException {
    Path sol = folder.resolve("ray.sol");
    assertThat(Invocation.of("solve", FILES.resolve("pinf.dat-s"), "--out", sol).code())
        .isEqualTo(3);
    List<String> lines = Files.readAllLines(sol);
    String[] y = lines.get(0).split(" ", -1);
    assertThat(lines.stream().filter(line -> line.startsWith("1 ")))
        .contains("1 1 1 1 " + y[0] + " ", "1 1 2 2 " + y[0] + " ")
        .isSubsetOf("1 1 1 1 " + y[0] + " ", "1 1 1 2 " + y[1] + " ", "1 1 2 2 " + y[0] + " ");
    assertThat(Invocation.of("verify", FILES.resolve("pinf.dat-s"), sol).code()).isEqualTo(3);
  }

  /** λ_max of [2 1; 1 2] is 3, so Z = 3I − C. */
  @Test
  void aMatResultHoldsStatusObjectivesAndSlack() throws IOException {
    Path mat = folder.resolve("result.mat");
    Invocation.of("solve", FILES.resolve("lam.dat-s"), "--tol", 1e-9, "--out", mat);
    MatValue result = variables(mat);
    assertThat(result.get("status").text()).isEqualTo("optimal");
    assertThat(result.get("primal_objective").scalarOrNaN()).isCloseTo(3, within(1e-7));
    assertThat(result.get("Z1").matrix().dense())
        .containsExactly(new double[] {1, -1, -1, 1}, within(1e-7));
  }

  /** λ_min of [0, 3 + 4i; 3 − 4i, 0] is −5, so Z = C + 5I. */
  @Test
  void aComplexSlackIsHermitian() throws IOException {
    double[] imaginary = {0, -4, 4, 0};
    Path problem = folder.resolve("complex.mat");
    Path mat = folder.resolve("result.mat");
    MatWriter.write(
        problem,
        Map.of(
            "A",
            MatWriter.row(1, 0, 0, 1),
            "b",
            MatWriter.row(1),
            "c",
            MatWriter.dense(at -> at % 3 == 0 ? 0 : 3, at -> imaginary[at], 4, 1),
            "K",
            MatWriter.struct(Map.of("s", MatWriter.row(2), "scomplex", MatWriter.row(1)))));
    Invocation.of("solve", problem, "--tol", 1e-8, "--json", "--out", mat).assertOptimal(-5);
    assertThat(variables(mat).get("Z1").realPart().dense())
        .containsExactly(new double[] {5, 3, 3, 5}, within(1e-6));
    assertThat(variables(mat).get("Z1").imaginaryPart().dense())
        .containsExactly(imaginary, within(1e-6));
    Invocation.of("verify", problem, mat, "--json").assertOptimal(-5);
  }

  @ParameterizedTest
  @CsvSource({
    "solve, triangle.cbf, 5",
    "solve, lyapunov.dat-s, 2",
    "theta, petersen.col, 4",
    "maxcut, petersen.col, 12.5"
  })
  void aMatResultReadsBack(String command, String input, double optimum) {
    Path problem = Path.of("../examples", input);
    Path mat = folder.resolve("result.mat");
    Invocation.of(command, problem, "--json", "--out", mat).assertOptimal(optimum);
    Invocation.of("verify", problem, mat, "--json").assertOptimal(optimum);
    Invocation.of(command, problem, "--json", "--warm-start", mat).assertOptimal(optimum);
  }

  @Test
  void aComplexMatResultReadsBack() {
    Path data = folder.resolve("phase.npz");
    Path mat = folder.resolve("result.mat");
    Invocation.of("generate", "phase", "--size", 8, "--out", data);
    double optimum =
        Invocation.of("phase", data, "--json", "--out", mat).number("primal_objective");
    Invocation.of("verify", data, mat, "--json").assertOptimal(optimum);
  }

  private static MatValue variables(Path file) throws IOException {
    try (BufferedInputStream bytes = InputFiles.open(file)) {
      return MatFile.read(file, bytes, name -> true);
    }
  }
}
