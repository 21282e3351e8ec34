package dev.thincone.cli.internal.compare;

import dev.thincone.ExternalSolver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** The options of {@code compare} that choose other solvers to run. */
public final class RunOptions {
  private static final String SDPT3_VARIABLE = "SDPT3_HOME";

  @Option(
      names = "--run",
      split = ",",
      paramLabel = "SOLVER",
      description =
          "Also runs those of csdp, sdpa and sdpt3 that are installed, at the same tolerance. NAME=FILE gives the program; for sdpt3 that is Octave or MATLAB.")
  private List<String> requests = new ArrayList<>();

  @Option(
      names = "--sdpt3",
      paramLabel = "FOLDER",
      description =
          "Where sdpt3.m is (default: SDPT3_HOME, or else the search path of Octave or MATLAB).")
  private String sdpt3 = Objects.requireNonNullElse(System.getenv(SDPT3_VARIABLE), "");

  public boolean isGiven() {
    return !requests.isEmpty();
  }

  /** The requested solvers that can be run. Each other one is passed on with what it lacks. */
  public List<ExternalSolver> installed(Consumer<String> skipped) throws IOException {
    Map<String, ExternalSolver> requested = new LinkedHashMap<>();
    for (String request : requests) {
      String[] parts = request.strip().split("=", 2);
      ExternalSolver solver = named(parts[0]);
      requested.put(
          solver.name(), parts.length == 1 ? solver : solver.withProgram(Path.of(parts[1])));
    }
    List<ExternalSolver> solvers = new ArrayList<>();
    for (ExternalSolver solver : requested.values()) {
      Optional<String> lack = solver.whyUnavailable();
      if (lack.isEmpty()) {
        solvers.add(solver);
      } else {
        skipped.accept(
            solver.name()
                + " is not run: "
                + lack.get()
                + (lack.get().contains("search path")
                    ? "; give its folder with --sdpt3 or " + SDPT3_VARIABLE
                    : ""));
      }
    }
    return solvers;
  }

  private ExternalSolver named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "csdp" -> ExternalSolver.csdp();
      case "sdpa" -> ExternalSolver.sdpa();
      case "sdpt3" ->
          sdpt3.isEmpty() ? ExternalSolver.sdpt3() : ExternalSolver.sdpt3(Path.of(sdpt3));
      default ->
          throw new IllegalArgumentException(
              "--run takes csdp, sdpa and sdpt3, not '"
                  + name
                  + "'; for another solver, give its log or solution as an OUTPUT");
    };
  }
}
