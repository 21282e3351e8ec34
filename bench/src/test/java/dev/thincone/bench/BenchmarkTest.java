package dev.thincone.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.Thincone;
import dev.thincone.core.Settings;
import dev.thincone.datasets.ProblemFiles;
import dev.thincone.datasets.internal.SdpaWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

@DisabledOnOs(OS.WINDOWS)
class BenchmarkTest {
  @TempDir Path folder;

  @Test
  void hungProcessIsKilled() throws Exception {
    Run run = Run.of(List.of("sh", "-c", "echo started; sleep 600"), folder, 1);
    assertThat(run.exitCode()).isEqualTo(Run.TIMED_OUT);
    assertThat(run.output()).isEqualTo("started\n");
  }

  @Test
  void solutionThatFailsVerificationStaysInTheTableAsAFailure() throws Exception {
    Path launcher =
        Files.writeString(
            folder.resolve("solver"), "#!/bin/sh\n[ \"$1 $2\" != 'verify hamming:3' ]\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    var table = new StringWriter();
    int code =
        new CommandLine(new Benchmark())
            .setOut(new PrintWriter(table, true))
            .execute(
                "--thincone",
                launcher.toString(),
                "--no-peers",
                "theta=hamming:2",
                "theta=hamming:3");

    assertThat(code).isEqualTo(1);
    assertThat(table.toString())
        .containsPattern("theta hamming:2 \\| \\d")
        .contains("theta hamming:3 | failed");
  }

  @Test
  void peersGetTheSameProblem() throws Exception {
    Path file = folder.resolve("cube.dat-s");
    SdpaWriter.write(file, Instance.parse("theta=hamming:4").forPeers().orElseThrow(), "");
    assertThat(
            Thincone.solve(ProblemFiles.read(file), Settings.defaults()).measures().dualObjective())
        .isCloseTo(8, within(1e-3));
  }
}
