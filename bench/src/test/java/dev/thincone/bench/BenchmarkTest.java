package dev.thincone.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.Thincone;
import dev.thincone.core.Point;
import dev.thincone.core.Settings;
import dev.thincone.datasets.ProblemFiles;
import dev.thincone.datasets.internal.format.sdpa.SdpaWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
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
  void theRivalIsTheFastestPeerWithAnAccurateSolution() throws Exception {
    var results = new Results();
    Stream.of(
            "theta a\tThincone\tSOLVED\t2\t9\tNaN",
            "theta a\tsdplr\tSOLVED\t1\t9\t1e-2",
            "theta a\tcsdp\tSOLVED\t8\t9\t1e-6",
            "theta b\tThincone\tSOLVED\t2\t9\tNaN",
            "theta b\tcsdp\tKILLED\t32\t9\tNaN")
        .map(Timing::parse)
        .forEach(results::add);
    Path page =
        Files.writeString(
            folder.resolve("page.md"),
            "a\n<!-- bench/run begins -->\nstale\n<!-- bench/run ends -->\nb");
    results.insertInto(page);
    assertThat(Files.readString(page))
        .contains("| 1.00 (9) at 1e-02 | 8.00 (9) | 4.0 |", "| >32 | >16.0 |", "mean is >8.0")
        .doesNotContain("stale")
        .endsWith("\nb");
  }

  @Test
  void sdplrSolutionsAreReadByColumns() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("sdplr.out"),
            "dual variable 1\n7\nprimal variable 1 s 2 2 2\n1\n2\n3\n4\nprimal variable 2 d 1 1 1\n-3\n");
    Point point = SdplrSolution.read(file, 2);
    assertThat(point.multipliers()).containsExactly(-7);
    assertThat(point.blocks().get(0).toArray()).containsExactly(1, 3, 2, 4);
    assertThat(point.blocks().get(1).toArray()).containsExactly(9);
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
