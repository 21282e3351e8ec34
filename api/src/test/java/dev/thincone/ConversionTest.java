package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.ProblemFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Writing a problem and reading it back keeps its optimum, or its infeasibility. */
class ConversionTest {
  private static final Settings SETTINGS = Settings.defaults().withTolerance(1e-7);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"cbf", "mat", "sdpt3.mat", "dat-s"})
  void plantedProblemsOverEveryCone(String extension) throws IOException {
    int written = 0;
    for (int seed = 0; seed < 90; seed++) {
      Status planted =
          List.of(Status.OPTIMAL, Status.OPTIMAL, Status.PRIMAL_INFEASIBLE).get(seed % 3);
      Problem problem = new PlantedCones(planted, seed).problem();
      Path file = folder.resolve(seed + "." + extension);
      boolean round =
          IntStream.range(0, problem.blockCount())
              .anyMatch(k -> problem.cone(k).name().endsWith("SECOND_ORDER"));
      boolean quadratic = !ProblemData.of(problem).quadratic().isFlat();
      if (quadratic || (round && extension.equals("dat-s"))) {
        assertThatThrownBy(() -> ProblemFiles.write(file, problem))
            .hasMessageContaining("cannot hold " + (quadratic ? "a quadratic" : "second-order"));
        assertThat(file).doesNotExist();
      } else {
        assertSameAnswer(problem, file);
        written++;
      }
    }
    assertThat(written).isGreaterThan(10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cbf", "mat", "sdpt3.mat", "dat-s", "hslr"})
  void termsOfRankOneAndTraceBounds(String extension) throws IOException {
    assertSameAnswer(Theta.of(TestGraphs.cycle(7)).problem(), folder.resolve("theta." + extension));
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    builder.addBlock(Cone.NONNEGATIVE, 2);
    builder.addBlock(Cone.SEMIDEFINITE, 2);
    int row = builder.addRow(Relation.EQUAL, 1);
    builder
        .addCoefficient(row, 0, 1, 1)
        .addRankOne(row, 1, 1, new double[] {1, -2})
        .addEntry(row, 1, 0, 0, 1);
    builder.addObjectiveCoefficient(0, 0, 1).addObjectiveEntry(1, 0, 1, 3);
    assertSameAnswer(builder.build().withTraceBound(4), folder.resolve("bounded." + extension));
  }

  /** The least eigenvalue of [2, 3 + 4i; 3 − 4i, 2] is 2 − 5. */
  @ParameterizedTest
  @ValueSource(strings = {"cbf", "mat", "sdpt3.mat", "dat-s"})
  void aHermitianBlockBecomesReal(String extension) throws IOException {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    builder.addBlock(Cone.HERMITIAN, 2);
    int row = builder.addRow(Relation.EQUAL, 1);
    builder.addEntry(row, 0, 0, 0, 1).addEntry(row, 0, 1, 1, 1);
    builder
        .addObjectiveEntry(0, 0, 0, 2)
        .addObjectiveEntry(0, 1, 1, 2)
        .addObjectiveEntry(0, 0, 1, 3, 4);
    Path file = folder.resolve("complex." + extension);
    double sign = ProblemFiles.write(file, builder.build()) == Sense.MINIMIZE ? 1 : -1;
    assertThat(
            sign * Thincone.solve(ProblemFiles.read(file), SETTINGS).measures().primalObjective())
        .isCloseTo(-3, within(1e-5));
  }

  @Test
  void hslrNeedsATraceBound() {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, 2);
    assertThatThrownBy(() -> ProblemFiles.write(folder.resolve("a.hslr"), builder.build()))
        .hasMessageContaining("a.hslr: HSLR cannot hold a problem without a trace bound");
  }

  private static void assertSameAnswer(Problem problem, Path file) throws IOException {
    double sign = ProblemFiles.write(file, problem) == problem.sense() ? 1 : -1;
    Solution before = Thincone.solve(problem, SETTINGS);
    Solution after = Thincone.solve(ProblemFiles.read(file), SETTINGS);
    assertThat(after.status())
        .as("%s", file)
        .isEqualTo(before.status())
        .isIn(Status.OPTIMAL, Status.PRIMAL_INFEASIBLE);
    if (before.status().isOptimal()) {
      double optimum = before.measures().primalObjective();
      assertThat(sign * after.measures().primalObjective())
          .as("%s", file)
          .isCloseTo(optimum, within(1e-5 * (1 + Math.abs(optimum))));
    }
  }
}
