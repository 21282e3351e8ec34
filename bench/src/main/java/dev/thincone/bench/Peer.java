package dev.thincone.bench;

import dev.thincone.Program;
import dev.thincone.Thincone;
import dev.thincone.core.Measures;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.datasets.ProblemFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Another solver, and how to run it on an SDPA file at a tolerance of 1e-5. */
enum Peer {
  CSDP("Success: SDP"),
  SDPA("pdOPT"),
  SDPLR("DIMACS error measures"),
  LORADS("terminate criteria");

  private static final String CSDP_PARAMETERS = "axtol=1e-5\natytol=1e-5\nobjtol=1e-5\n";

  /** SDPA's defaults, one a line, but for the two tolerances. */
  private static final String SDPA_PARAMETERS =
      "100\n1e-5\n1e2\n2\n-1e9\n1e9\n0.1\n0.2\n0.9\n1e-5\n%+10.16e\nNOPRINT\n%+10.16e\n%+10.16e\n";

  /** What the solver prints when it holds its own stopping rule to be met. */
  private final String successMark;

  Peer(String successMark) {
    this.successMark = successMark;
  }

  String executable() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isOnPath() {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, executable())));
  }

  /** Writes any parameter file into the folder, and returns the command to run there. */
  List<String> command(Path problem, Path folder) throws IOException {
    return switch (this) {
      case CSDP -> {
        Files.writeString(folder.resolve("param.csdp"), CSDP_PARAMETERS);
        yield List.of(executable(), problem.toString(), solutionName());
      }
      case SDPA -> {
        Files.writeString(folder.resolve("param.sdpa"), SDPA_PARAMETERS);
        String threads = Integer.toString(Runtime.getRuntime().availableProcessors());
        yield List.of(
            executable(),
            "-ds",
            problem.toString(),
            "-o",
            solutionName(),
            "-p",
            "param.sdpa",
            "-numThreads",
            threads);
      }
      case SDPLR -> List.of(executable(), problem.toString(), "defaults", "cold", solutionName());
      case LORADS -> List.of(executable(), problem.toString());
    };
  }

  boolean solved(Run run) {
    // CSDP's codes 1 and 2 are proofs of infeasibility, and 3 is a solution of reduced accuracy.
    return this == CSDP
        ? run.output().contains(successMark)
        : run.succeeded() && run.output().contains(successMark);
  }

  /**
   * The largest measure of the solution left in the folder; NaN if there is none, as with LoRADS.
   */
  double error(Path problemFile, Path folder) throws IOException {
    Path file = folder.resolve(solutionName());
    if (!Files.exists(file)) {
      return Double.NaN;
    }
    Problem problem = ProblemFiles.read(problemFile);
    try {
      Point point =
          this == SDPLR
              ? SdplrSolution.read(file, problem.blockCount())
              : Program.of(problem).read(file);
      Measures measures = Thincone.measure(problem, point, Settings.defaults());
      if (Thincone.checkCertificate(problem, point, Settings.defaults()).isPresent()) {
        return 0;
      }
      return Math.max(measures.gap(), Math.max(measures.primalResidual(), measures.dualResidual()));
    } catch (IOException | IllegalArgumentException unreadable) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private String solutionName() {
    return executable() + (this == CSDP ? ".sol" : ".out");
  }
}
