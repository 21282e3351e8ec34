package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.Progress;
import dev.thincone.core.ProgressListener;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.npz.NpzWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CheckpointTest {
  private static final Settings SETTINGS = Settings.defaults();
  private static final Problem PALEY = Theta.of(TestGraphs.paley(29)).problem();

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PDLS")
  void aSolveCutIntoPiecesReachesTheOptimumAndThenEndsAtOnce(Method method) throws IOException {
    Checkpoint checkpoint = Checkpoint.at(folder.resolve("run"));
    Settings settings = SETTINGS.withMethod(method);
    Solution solution = checkpoint.solve(PALEY, settings.withIterationLimit(1));
    for (int pieces = 0; pieces < 50 && !solution.status().isOptimal(); pieces++) {
      solution =
          checkpoint.solve(PALEY, settings.withIterationLimit(method == Method.HALLAR ? 20 : 3));
    }
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.measures().dualObjective()).isCloseTo(Math.sqrt(29), within(3e-4));
    assertThat(checkpoint.solve(PALEY, settings).iterations()).isZero();
    assertThat(folder.toFile().list()).containsExactly("run");
  }

  @Test
  void theInteriorPointMethodLosesNoStep() throws IOException {
    Checkpoint checkpoint = Checkpoint.at(folder.resolve("run"));
    Settings settings = SETTINGS.withMethod(Method.IPM).withTolerance(1e-8);
    checkpoint.solve(PALEY, settings.withIterationLimit(3));
    assertThat(checkpoint.solve(PALEY, settings).iterations())
        .isEqualTo(Thincone.solve(PALEY, settings).iterations() - 3);
  }

  @Test
  void damagedAndForeignFilesAreRefusedAndLeftAlone() throws IOException {
    Path file = folder.resolve("run.npz");
    Problem path =
        MaxCut.of(Graph.of(3, new int[] {0, 1}, new int[] {1, 2}, new double[] {1, 2})).problem();
    Problem other =
        MaxCut.of(Graph.of(3, new int[] {0, 1}, new int[] {1, 2}, new double[] {1, 2.0001}))
            .problem();
    Solution solution = Checkpoint.at(file).solve(path, SETTINGS);
    byte[] whole = Files.readAllBytes(file);
    assertRefused(file, whole, other, "another problem");
    assertRefused(file, whole, path.withTraceBound(5), "another problem");
    assertRefused(file, Arrays.copyOf(whole, whole.length / 2), path, "not a NumPy");
    byte[] flipped = whole.clone();
    flipped[new String(whole, StandardCharsets.ISO_8859_1).indexOf("U1.npy") + 150] ^= 1;
    assertRefused(file, flipped, path, "damaged");
    Program.of(path).interpret(solution, SETTINGS).write(file);
    assertRefused(file, Files.readAllBytes(file), path, "no checkpoint");
    new NpzWriter().integers("checkpoint_version", k -> 2).write(file);
    assertRefused(file, Files.readAllBytes(file), path, "later release");
  }

  @Test
  void aSaveThatFailsDoesNotEndTheSolve() throws IOException {
    Path gone = Files.createDirectory(folder.resolve("gone"));
    List<String> notices = new ArrayList<>();
    var listener =
        new ProgressListener() {
          @Override
          public void onProgress(Progress progress) {
            gone.resolve("run").toFile().delete();
            assertThat(!gone.toFile().exists() || gone.toFile().delete()).isTrue();
          }

          @Override
          public void onNotice(String message) {
            notices.add(message);
          }
        };
    Checkpoint checkpoint = Checkpoint.at(gone.resolve("run")).withInterval(Duration.ZERO);
    assertThat(checkpoint.solve(PALEY, SETTINGS.withListener(listener)).status())
        .isEqualTo(Status.OPTIMAL);
    assertThat(notices).filteredOn(notice -> notice.contains("cannot be written")).hasSize(1);
  }

  private static void assertRefused(Path file, byte[] content, Problem problem, String cause)
      throws IOException {
    Files.write(file, content);
    assertThatThrownBy(() -> Checkpoint.at(file).solve(problem, SETTINGS))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(file.toString(), cause);
    assertThat(file).hasBinaryContent(content);
  }
}
