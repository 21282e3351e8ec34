package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small problems whose published measures pass a wrong point. The table says how each is known. */
class VerdictsTest {
  private static final Path CASES = Path.of("src/test/resources/verdicts");

  static Stream<String> rows() throws IOException {
    return Files.readAllLines(CASES.resolve("expected.tsv")).stream().skip(1);
  }

  @ParameterizedTest
  @MethodSource("rows")
  void theVerdictAndTheValueAreRight(String row) {
    String[] cells = row.split("\t", -1);
    List<Object> arguments = new ArrayList<>();
    for (String word : cells[1].split(" ", -1)) {
      arguments.add(word.endsWith(".csv") ? CASES.resolve(word) : word);
    }
    arguments.addAll(List.of(CASES.resolve(cells[0]), "--json", "--quiet"));
    Invocation run = Invocation.of(arguments.toArray());

    assertThat(run.json().get("status")).isIn((Object[]) cells[2].split(" or ", -1));
    if (!cells[3].isEmpty()) {
      double value = Double.parseDouble(cells[3]);
      assertThat(run.number("primal_objective"))
          .isCloseTo(value, within(value == 0 ? 1e-9 : 1e-4 * Math.abs(value)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ssn", "admm"})
  void aTinyRadiusIsNotTakenForZero(String method) {
    Invocation run =
        Invocation.of(
            "ball",
            CASES.resolve("ball-degrees.csv"),
            "--method",
            method,
            "--iteration-limit",
            20,
            "--json");
    assertThat(
            !run.json().get("status").equals("optimal")
                || Math.abs(run.number("primal_objective") / 2e-5 - 1) < 1e-4)
        .as(run.out())
        .isTrue();
  }

  /** The DIMACS challenge publishes it as infeasible, and it has points with a residual of 1e-5. */
  @Test
  void aProblemThatIsJustInfeasibleIsNotOptimal() {
    Path problem = SharedData.file("data/dimacs7/filtinf1.mat.gz");
    assertThat(
            Invocation.of("solve", problem, "--method", "ipm", "--iteration-limit", 60, "--json")
                .json()
                .get("status"))
        .isNotEqualTo("optimal");
  }

  @Test
  void aWithheldVerdictNamesTheConstraint() {
    Invocation run =
        Invocation.of(
            "solve",
            CASES.resolve("weakly-infeasible.dat-s"),
            "--method",
            "lowrank",
            "--tol",
            "1e-2",
            "--iteration-limit",
            1);
    assertThat(run.out())
        .containsPattern("objection +constraint 1 is violated")
        .containsPattern("stage +burer-monteiro");
  }

  /** The ϑ of a path is half its vertices. */
  @Test
  void onlySupportedDigitsArePrinted(@TempDir Path folder) throws IOException {
    Path path =
        Files.write(
            folder.resolve("path.txt"),
            IntStream.range(1, 2000).mapToObj(i -> i + " " + (i + 1)).toList());
    assertThat(Invocation.of("theta", path, "--method", "lowrank", "--quiet").out())
        .containsPattern("primal objective +1000\\R")
        .containsPattern("dual objective +1000\\R");
  }
}
