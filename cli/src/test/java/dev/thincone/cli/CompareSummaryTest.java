package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.cli.internal.compare.Timings;
import dev.thincone.datasets.internal.mat.MatWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code compare}'s summary and runs, on logs and solvers that the tests make up. */
class CompareSummaryTest {
  /** Its optimum is 3, at y = 3 and X = eeᵀ/2. */
  private static final Path PROBLEM = ProblemFormsTest.FILES.resolve("lam.dat-s");

  private static final String MOSEK_END =
      "Optimizer terminated. Time: 1\nSolution status : OPTIMAL\nPrimal.  obj: VALUE\nDual.    obj: VALUE\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Optimizer started.\n",
        "MOSEK Version 10\nProblem\nOptimizer started.\n",
        "Problem\n  Objective sense : max\nOptimizer started.\nProblem\n  Objective sense : max\n"
      })
  void eachMosekSolveIsARow(String start) throws IOException {
    Path log =
        write(
            "mosek.log",
            start + MOSEK_END.replace("VALUE", "3") + start + MOSEK_END.replace("VALUE", "7"));
    assertAgreesAndThenDisagrees(log);
  }

  @Test
  void soAreThoseOfFullMosekAndSdpaLogs() throws IOException {
    assertAgreesAndThenDisagrees(ProblemFormsTest.FILES.resolve("mosek-two-solves.log"));
    assertAgreesAndThenDisagrees(
        write("sdpa.log", sdpaLog("pdOPT", 3, 3, 1) + sdpaLog("pdOPT", 7, 7, 1)));
  }

  @Test
  void anUnfinishedLogWithOneRightObjectiveIsNotSolved() throws IOException {
    assertThat(compare(PROBLEM, write("sdpa.log", sdpaLog("dFEAS", 3, 0, 1))).out())
        .contains("inconclusive")
        .containsPattern("solved +1/1 +0/1");
  }

  /**
   * The stored x₂ is 2 where its row asks for 1, which the other row's 1e8 hides from the norms.
   */
  @Test
  void aSolutionThatPassesOnItsMeasuresAloneSaysSo() throws IOException {
    Path problem =
        write("rows.dat-s", "2\n1\n-2\n1e8 1\n0 1 1 1 -1\n0 1 2 2 -1\n1 1 1 1 1\n2 1 2 2 1\n");
    String point = "-1.0000000000 -1.0000000000\n2 1 1 1 1.0000000000e8\n2 1 2 2 X2.0000000000\n";
    assertThat(compare(problem, write("wrong.sol", point.replace("X2", "2"))).out())
        .contains("solved by its measures alone");
    assertThat(compare(problem, write("right.sol", point.replace("X2", "1"))).out())
        .containsPattern("solved +1/1 +1/1")
        .doesNotContain("measures alone");
  }

  /** With the shift 1, the times 1, 7 and a failure charged 31 have the mean (2·8·32)^⅓ − 1 = 7. */
  @Test
  void theSummaryHasARowForEachProblemAndShiftedMeans() throws IOException {
    for (String name : List.of("a_1", "b", "c")) {
      Files.copy(PROBLEM, folder.resolve(name + ".dat-s"));
    }
    write("a_1.out", sdpaLog("pdOPT", 3, 3, 1));
    write("b.out", sdpaLog("pdOPT", 3, 3, 7));
    write("c.out", sdpaLog("noINFO", 1, 9, 2));
    write("stray.out", sdpaLog("pdOPT", 3, 3, 2));
    Path tex = folder.resolve("table.tex");
    Path svg = folder.resolve("profile.svg");
    Invocation run =
        compare(folder, "--shift", 1, "--time-limit", 31, "--latex", tex, "--plot", svg);
    assertThat(run.code()).isZero();
    assertThat(run.err()).contains("stray.out is left out");
    assertThat(run.out())
        .containsPattern("problem +Thincone +SDPA")
        .containsPattern("shifted geometric mean +\\S+ +7.00")
        .contains("finer tolerance");
    assertThat(Files.readString(tex))
        .contains("\\begin{tabular}{lrr}", "a\\_1 & ", "& unfinished \\\\", "solved & 3/3 & 2/3");
    assertThat(Files.readString(svg)).contains("<svg");
    assertThat(compare(folder, "--json").out())
        .containsPattern("\"unmatched\":\\[\\{\"file\":\"[^\"]*stray.out");
  }

  @Test
  void anUnreadableProblemCostsOnlyItsOwnRow() throws IOException {
    write("bad.dat-s", "1\n");
    Files.copy(PROBLEM, folder.resolve("Good.dat-s"));
    write("bad.log", sdpaLog("pdOPT", 3, 3, 1));
    write("good.dat", sdpaLog("pdOPT", 3, 3, 1));
    Invocation run = compare(folder);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("bad.dat-s: line 1");
    assertThat(run.out()).containsPattern("Good +SDPA .* agrees");
  }

  @Test
  void aMissingTimeIsNoFailure() {
    var timings = new Timings();
    double[][] seconds = {{1, 2}, {4, Double.NaN}, {6, 3}, {1, 1}};
    for (int k = 0; k < seconds.length; k++) {
      timings.add("p" + k, "ours", seconds[k][0], true);
      timings.add("p" + k, "theirs", seconds[k][1], k < 3);
      timings.add("p" + k, "untimed", Double.NaN, true);
    }
    assertThat(timings.rankedProblems()).containsExactly("p0", "p2", "p3");
    assertThat(timings.ratios()).containsOnlyKeys("ours", "theirs");
    assertThat(timings.ratios().get("ours")).containsExactly(1, 1, 2);
    assertThat(timings.ratios().get("theirs")).containsExactly(1, 2);
  }

  /** Each mock fails unless it is handed the tolerance, and otherwise writes the known solution. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void solversAreRunAtTheSameToleranceAndMeasured() throws IOException {
    Path csdp =
        script(
            "csdp",
            """
            grep -qx 'objtol=1.0E-6' param.csdp && test -s "$1" || exit 9
            printf '3\\n1 1 1 1 1\\n1 1 1 2 -1\\n1 1 2 2 1\\n2 1 1 1 .5\\n2 1 1 2 .5\\n2 1 2 2 .5\\n' > "$2"
            printf 'Iter:  0 Ap: 0\\nSuccess: SDP solved\\nPrimal objective value: 3\\n'
            """);
    Path sdpa =
        script(
            "sdpa",
            "grep -q '^1.0E-6 epsilonStar' \"$6\" || exit 9\nprintf '"
                + sdpaLog("pdOPT", 3, 3, 1)
                + "xVec =\n{3.000000000000}\nyMat =\n{{ {1,0},{0,0} }}\n' > \"$4\"\n");
    Path saved = folder.resolve("saved.mat");
    MatWriter.write(
        saved,
        Map.of(
            "X",
            MatWriter.cells(1, List.of(MatWriter.dense(at -> 0.5, null, 2, 2))),
            "y",
            MatWriter.row(-3),
            "info",
            MatWriter.struct(Map.of("termcode", MatWriter.row(0), "cputime", MatWriter.row(4)))));
    Path octave =
        script(
            "octave",
            "grep -q 'gaptol = 1.0E-6' thincone_run.m && cp '" + saved + "' result.mat\n");
    write("sdpt3.m", "");
    Invocation run =
        compare(
            PROBLEM,
            "--tol",
            1e-6,
            "--sdpt3",
            folder,
            "--run",
            "csdp=" + csdp + ",sdpa=" + sdpa + ",sdpt3=" + octave);
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out())
        .containsPattern("CSDP +optimal +3 +3 .* yes +agrees")
        .containsPattern("SDPA .* inconclusive +it met its own stopping rule")
        .containsPattern("lam +\\S+ +[\\d.]+ +inaccurate +4.00");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSolverThatCannotAnswerGetsARowThatSaysWhy() throws IOException {
    String crashing = "csdp=" + script("crashing", "echo 'out of memory'; exit 205\n");
    assertThat(compare(PROBLEM, "--run", crashing).out())
        .contains("failed", "exited with 205", "out of memory");
    assertThat(compare("../examples/triangle.cbf", "--run", crashing).out())
        .contains("unsupported", "second-order cones");
    assertThat(
            compare(PROBLEM, "--time-limit", 0.2, "--run", "csdp=" + script("slow", "sleep 600\n"))
                .out())
        .containsPattern("CSDP +time_limit");
    String absent = "sdpa=" + folder.resolve("absent");
    assertThat(compare(PROBLEM, "--run", crashing + "," + absent).err())
        .contains("SDPA is not run");
    compare(PROBLEM, "--run", absent).assertRefused("absent is not an executable file");
    compare(PROBLEM, "--run", "mosek").assertRefused("--run takes csdp, sdpa and sdpt3");
  }

  private static void assertAgreesAndThenDisagrees(Path log) {
    Invocation run = compare(PROBLEM, log);
    assertThat(run.code()).isEqualTo(1);
    List<String> rows = run.out().lines().filter(line -> line.contains(".log")).toList();
    assertThat(rows).hasSize(2);
    assertThat(rows.get(0)).endsWith(" agrees");
    assertThat(rows.get(1)).contains("disagrees");
  }

  private static String sdpaLog(String phase, double primal, double dual, double seconds) {
    return "phase.value = "
        + phase
        + "\nobjValPrimal = "
        + dual
        + "\nobjValDual = "
        + primal
        + "\ntotal time = "
        + seconds
        + "\n";
  }

  private static Invocation compare(Object... arguments) {
    return Invocation.of(
        Stream.concat(Stream.of("compare", "--quiet"), Stream.of(arguments)).toArray());
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path script(String name, String body) throws IOException {
    Path file = write(name, "#!/bin/sh\n" + body);
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file;
  }
}
