package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Measures;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.Observations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolutionFilesTest {
  private static final Settings SETTINGS = Settings.defaults();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"solution.npz", "solution.sol"})
  void everySolutionIsStillOptimalAfterARoundTrip(String name) throws IOException {
    Graph graph = TestGraphs.random(20, 50, 3);
    Problem mixed = PlantedProgramsTest.mixed(Sense.MINIMIZE, new SplittableRandom(1)).byEntries();
    for (Application<?> application :
        List.of(Theta.of(graph), MaxCut.of(graph), Program.of(mixed))) {
      Result result = application.solve(SETTINGS);
      result.write(folder.resolve(name));
      Measures measures =
          Thincone.measure(application.problem(), application.read(folder.resolve(name)), SETTINGS);
      assertThat(measures.within(SETTINGS.tolerance())).isTrue();
      assertThat(measures.primalObjective())
          .isCloseTo(result.solution().measures().primalObjective(), within(1e-9));
    }
  }

  @Test
  void thetaArchivesAreMatchedByEdgeAndNotByOrder() throws IOException {
    Path file = folder.resolve("cycle.npz");
    Theta.of(TestGraphs.cycle(5)).solve(SETTINGS).write(file);
    Theta reordered = Theta.of(Graph.of(5, new int[] {4, 3, 2, 1, 0}, new int[] {3, 2, 1, 0, 4}));

    assertThat(
            Thincone.measure(reordered.problem(), reordered.read(file), SETTINGS)
                .within(SETTINGS.tolerance()))
        .isTrue();
    assertThatThrownBy(() -> Theta.of(TestGraphs.cycle(5).complement()).read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no edge of this graph");
    assertThatThrownBy(() -> Theta.of(TestGraphs.cycle(6)).read(file))
        .hasMessageContaining("'U' has shape [5,");
  }

  @Test
  void csdpLayoutKeepsItsTrailingBlanks() throws IOException {
    Path file = folder.resolve("one.sol");
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    builder.addBlock(Cone.NONNEGATIVE, 2);
    builder
        .addObjectiveEntry(0, 0, 0, 3)
        .addEntry(builder.addRow(Relation.AT_MOST, 2), 0, 0, 0, 1)
        .addEntry(0, 0, 1, 1, 1);
    Program.of(builder.build())
        .solve(SETTINGS, Point.of(List.of(DenseMatrix.of(2, 1, 2, 0)), new double[] {3}))
        .write(file);
    assertThat(Files.readString(file))
        .isEqualTo(
            "3.000000000000000000e+00 \n1 1 2 2 3.000000000000000000e+00 \n2 1 1 1 2.000000000000000000e+00 \n");
  }

  /** These files were written by the first release, and must open in every later one. */
  @Test
  void archivesOfFormatOneStillOpen() throws IOException {
    Graph petersen = Graph.read(Path.of("..", "examples", "petersen.col"));
    Observations ratings = Observations.read(Path.of("..", "examples", "ratings.csv"));
    assertStoredOptimum(Theta.of(petersen), "theta.npz", 4);
    assertStoredOptimum(MaxCut.of(petersen), "maxcut.npz", 12.5);
    // The matrix has rank one, so its nuclear norm is the product of its two factors' lengths.
    assertStoredOptimum(Completion.of(ratings), "complete.npz", Math.sqrt(10 * 11.25));
  }

  private static void assertStoredOptimum(Application<?> application, String name, double optimum)
      throws IOException {
    Point point = application.read(Path.of("src", "test", "resources", "format-1", name));
    Measures measures = Thincone.measure(application.problem(), point, SETTINGS);
    assertThat(measures.within(SETTINGS.tolerance())).isTrue();
    assertThat(measures.primalObjective()).isCloseTo(optimum, within(1e-3));
  }
}
