package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.datasets.PlantedProgram;
import dev.thincone.datasets.ProblemFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, without the Vector API, that are stopped, killed, starved or short of memory. */
@DisabledOnOs(OS.WINDOWS)
class ProcessTest {
  /** The long run has 20. */
  private static final int KILLS = Integer.getInteger("thincone.kills", 2);

  @TempDir Path folder;

  @Test
  void terminationWritesTheBestPointAndExits130() throws Exception {
    Path out = folder.resolve("best.npz");
    Process process = start("theta", "hamming:14", "--tol", "1e-300", "--json", "--out", out);
    try (BufferedReader lines = process.inputReader()) {
      assertThat(lines.lines().filter(line -> line.startsWith("    1 ")).findFirst()).isPresent();
      process.toHandle().destroy();
      assertThat(lines.lines()).last().asString().contains("\"status\":\"interrupted\"");
      assertThat(process.waitFor()).isEqualTo(130);
    } finally {
      process.destroyForcibly();
    }
    assertThat(Invocation.of("verify", "hamming:14", out, "--json").number("dual_objective"))
        .isGreaterThanOrEqualTo(8192);
  }

  /**
   * Nobody reads the pipe after --out, so after the first signal the process would wait for ever.
   */
  @Test
  void aSecondSignalEndsAProcessThatIsStuck() throws Exception {
    Path pipe = folder.resolve("pipe.npz");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    Process process = start("theta", "hamming:6", "--method", "ipm", "--out", pipe);
    try (BufferedReader lines = process.inputReader()) {
      assertThat(lines.lines().filter(line -> line.startsWith("    1 ")).findFirst()).isPresent();
      process.toHandle().destroy();
      assertThat(process.waitFor(300, TimeUnit.MILLISECONDS)).isFalse();
      for (int k = 0; k < 200 && !process.waitFor(300, TimeUnit.MILLISECONDS); k++) {
        process.toHandle().destroy();
      }
      assertThat(process.exitValue()).isEqualTo(130);
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aSignalWhileReadingLeavesNoTemporaryFile() throws Exception {
    Process process = start("complete", "-");
    try {
      process.getOutputStream().write("a,x,1\n".repeat(10_000).getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
      while (process.isAlive()
          && Arrays.stream(folder.toFile().listFiles()).noneMatch(copy -> copy.length() > 0)) {
        Thread.sleep(5);
      }
      process.toHandle().destroy();
      assertThat(process.waitFor()).isEqualTo(130);
      assertThat(folder).isEmptyDirectory();
    } finally {
      process.destroyForcibly();
    }
  }

  /** It saves at every iteration, so that a kill often falls into a save. */
  @Test
  void aKilledRunResumesToTheOptimum() throws Exception {
    var random = new SplittableRandom(8);
    for (int kill = 0; kill < KILLS; kill++) {
      Path checkpoint = folder.resolve("run" + kill);
      Object[] command = {
        "theta", "hamming:14", "--json", "--checkpoint", checkpoint, "--checkpoint-interval", 0
      };
      Process process = start(command);
      while (process.isAlive() && !Files.exists(checkpoint)) {
        Thread.sleep(1);
      }
      Thread.sleep(random.nextInt(300));
      process.destroyForcibly().waitFor();
      Invocation resumed = Invocation.of(command);
      resumed.assertOptimal(8192);
      assertThat(resumed.json().get("note")).contains("resumed");
    }
  }

  @Test
  void theTimeLimitCoversReading() throws Exception {
    Process process = start("solve", "-", "--time-limit", 0, "--json");
    try {
      assertThat(process.inputReader().readLine())
          .contains("\"status\":\"time_limit\"", "\"gap\":null");
      assertThat(process.waitFor()).isEqualTo(4);
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aLargeSparseBlockFitsASmallHeapAndADenseMethodRefusesIt() throws Exception {
    Path file = folder.resolve("large.dat-s");
    PlantedProgram planted = PlantedProgram.random(70_000, 1000, 2, 1);
    ProblemFiles.write(file, planted.problem());
    finish(start("solve", file, "--json", "--quiet")).assertOptimal(planted.optimum());
    Invocation refusal = finish(start("solve", file, "--method", "ipm", "--quiet"));
    assertThat(refusal.code()).isEqualTo(2);
    assertThat(refusal.out()).containsPattern("would need about [\\d.]+ GB");
  }

  @Test
  void runningOutOfMemorySaysWhatToChange() throws Exception {
    Invocation starved = finish(start("theta", "hamming:25", "--quiet"));
    assertThat(starved.code()).isEqualTo(70);
    assertThat(starved.out()).hasLineCount(1).contains("out of memory", "-Xmx");
  }

  private static Invocation finish(Process process) throws Exception {
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Invocation(process.waitFor(), output, output);
  }

  private Process start(Object... arguments) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Stream<String> jvm =
        Stream.of(
            java,
            "-Xmx512m",
            "-Djava.io.tmpdir=" + folder,
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    return new ProcessBuilder(
            Stream.concat(jvm, Arrays.stream(arguments).map(String::valueOf)).toList())
        .redirectErrorStream(true)
        .start();
  }
}
