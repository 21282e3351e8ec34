package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that users may have kept. The fixtures are never rewritten; a new version adds its own. */
class StoredFilesTest {
  private static final Path STORED = Path.of("src/test/resources/stored");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "pentagon.txt, theta-1.npz, 2.2360680",
    "pentagon.txt, maxcut-1.npz, 4.5225425",
    "ones.mtx, complete-1.npz, 2",
    "patterns.npz, phase-1.npz, 5",
    "circle.dat-s, solve-1.npz, 1.4142136",
    "circle.dat-s, solve-1.sol, 1.4142136"
  })
  void solutionsStillVerify(String problem, String solution, double optimum) {
    Invocation.of("verify", STORED.resolve(problem), STORED.resolve(solution), "--json")
        .assertOptimal(optimum);
  }

  @ParameterizedTest
  @CsvSource({
    "theta, pentagon.txt, lowrank, 2.2360680",
    "maxcut, pentagon.txt, ssn, 4.5225425",
    "complete, ones.mtx, lowrank, 2",
    "phase, patterns.npz, lowrank, 5",
    "solve, circle.dat-s, ipm, 1.4142136"
  })
  void checkpointsStillResume(String command, String problem, String method, double optimum)
      throws IOException {
    Path copy = Files.copy(STORED.resolve(command + "-checkpoint-1.npz"), folder.resolve("run"));
    Invocation resumed =
        Invocation.of(
            command,
            STORED.resolve(problem),
            "--method",
            method,
            "--checkpoint",
            copy,
            "--json",
            "--certify");
    resumed.assertOptimal(optimum);
    assertThat(resumed.json().get("note")).contains("resumed");
    assertThat(resumed.json())
        .containsEntry("certified_by", command.equals("phase") ? "probabilistic" : "cholesky");
    assertThat(resumed.number("certified_bound")).isCloseTo(optimum, within(5e-4));
  }

  @Test
  void aCheckpointWithAStageStillResumes() throws IOException {
    Path copy = Files.copy(STORED.resolve("theta-staged-checkpoint-1.npz"), folder.resolve("run"));
    Invocation resumed =
        Invocation.of(
            "theta",
            STORED.resolve("pentagon.txt"),
            "--method",
            "lowrank",
            "--checkpoint",
            copy,
            "--json");
    resumed.assertOptimal(Math.sqrt(5));
    assertThat(resumed.json().get("note")).contains("resumed");
  }

  /** The 5-cycle on ids up to 17, stored when its twelve unused ids were isolated vertices. */
  @ParameterizedTest
  @CsvSource({
    "theta, theta-gaps-1.npz, '', 14.2360680, 2.2360680",
    "theta, theta-gaps-1.sol, '', 14.2360680, 2.2360680",
    "theta, clique-gaps-1.npz, --complement --plus, 2.2360680, 2.2360680",
    "maxcut, maxcut-gaps-1.npz, '', 4.5225425, 4.5225425",
    "maxcut, maxcut-gaps-1.sol, '', 4.5225425, 4.5225425"
  })
  void solutionsThatCountedUnusedIdsStillVerifyAndStartASolve(
      String command, String solution, String options, double stored, double today) {
    Path graph = STORED.resolve("gaps.csv");
    Path file = STORED.resolve(solution);
    Invocation verified = with(options, "verify", graph, file, "--as", command, "--json");
    verified.assertOptimal(stored);
    assertThat(verified.json().get("note")).contains("17 vertices", "5 that occur");
    with(options, command, graph, "--warm-start", file, "--json").assertOptimal(today);
    // The restricted point is already all but optimal, so it was not misread.
    Invocation atOnce =
        with(options, command, graph, "--warm-start", file, "--json", "--tol", 1e-3);
    assertThat(atOnce.json()).containsEntry("status", "optimal").containsEntry("iterations", "0");
  }

  @ParameterizedTest
  @CsvSource({"theta, 2.2360680", "maxcut, 4.5225425"})
  void checkpointsThatCountedUnusedIdsStillResume(String command, double optimum)
      throws IOException {
    Path copy =
        Files.copy(STORED.resolve(command + "-gaps-checkpoint-1.npz"), folder.resolve("run"));
    Path other =
        Files.writeString(folder.resolve("other.csv"), "11,12\n12,14\n14,17\n17,15\n15,11\n");
    Invocation.of(command, other, "--checkpoint", copy, "--quiet").assertRefused("another problem");
    for (int run = 0; run < 2; run++) {
      Invocation resumed =
          Invocation.of(command, STORED.resolve("gaps.csv"), "--checkpoint", copy, "--json");
      resumed.assertOptimal(optimum);
      assertThat(resumed.json().get("note")).contains("resumed");
    }
  }

  private static Invocation with(String options, Object... arguments) {
    return Invocation.of(
        Stream.concat(
                Arrays.stream(arguments),
                Arrays.stream(options.split(" ")).filter(word -> !word.isEmpty()))
            .toArray());
  }

  @Test
  void aSweepStillResumes() throws IOException {
    Path copy = Files.copy(STORED.resolve("sweep-1.csv"), folder.resolve("sweep.csv"));
    Invocation resumed =
        Invocation.of(
            "sweep",
            "--size",
            10,
            "--rank",
            1,
            "--rate",
            0.8,
            "--trials",
            3,
            "--out",
            copy,
            "--json");
    assertThat(resumed.json()).containsEntry("resumed", "2").containsEntry("trials", "3");
  }
}
