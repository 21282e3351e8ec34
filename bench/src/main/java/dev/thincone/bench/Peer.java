package dev.thincone.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Another solver, and how to run it on an SDPA file at a tolerance of 1e-5. */
enum Peer {
  CSDP("Success: SDP solved"),
  SDPA("pdOPT"),
  SDPLR("DIMACS error measures"),
  LORADS("terminate criteria");

  private static final String CSDP_PARAMETERS = "axtol=1e-5\natytol=1e-5\nobjtol=1e-5\n";

  /** SDPA's defaults, one a line, but for the two tolerances. */
  private static final String SDPA_PARAMETERS =
      "100\n1e-5\n1e2\n2\n-1e9\n1e9\n0.1\n0.2\n0.9\n1e-5\nNOPRINT\nNOPRINT\nNOPRINT\n%+10.16e\n";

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
        yield List.of(executable(), problem.toString());
      }
      case SDPA -> {
        Files.writeString(folder.resolve("param.sdpa"), SDPA_PARAMETERS);
        String threads = Integer.toString(Runtime.getRuntime().availableProcessors());
        yield List.of(
            executable(),
            "-ds",
            problem.toString(),
            "-o",
            "sdpa.out",
            "-p",
            "param.sdpa",
            "-numThreads",
            threads);
      }
      case SDPLR, LORADS -> List.of(executable(), problem.toString());
    };
  }

  boolean solved(Run run) {
    return run.succeeded() && run.output().contains(successMark);
  }
}
