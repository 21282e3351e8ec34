package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A real process, without the Vector API, that is told to stop. */
@DisabledOnOs(OS.WINDOWS)
class SignalTest {
  @Test
  void terminationWritesTheBestPointAndExits130(@TempDir Path folder) throws Exception {
    Path out = folder.resolve("best.npz");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "theta",
                "hamming:14",
                "--tol",
                "1e-300",
                "--json",
                "--out",
                out.toString())
            .redirectErrorStream(true)
            .start();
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
}
