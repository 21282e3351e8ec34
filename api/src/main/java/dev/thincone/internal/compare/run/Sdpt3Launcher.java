package dev.thincone.internal.compare.run;

import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.internal.format.sdpt3.Sdpt3Writer;
import dev.thincone.datasets.internal.peers.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs SDPT3's main routine, sqlp, under Octave or MATLAB. Its time is the wall clock around the
 * call, without the interpreter's start.
 *
 * @param home the folder of sdpt3.m, or none if the interpreter finds it by itself
 */
public record Sdpt3Launcher(@Nullable Path home) implements Launcher {
  private static final String PROBLEM = "problem.mat";
  private static final String RESULT = "result.mat";

  /** MATLAB can take most of a minute to start. */
  private static final Duration PROBE_LIMIT = Duration.ofMinutes(2);

  private static final String SOLVE =
      """
      load('problem.mat');
      OPTIONS = sqlparameters;
      OPTIONS.gaptol = TOLERANCE;
      started = tic;
      [obj, X, y, Z, found] = sqlp(blk, At, C, b, OPTIONS);
      info = struct('cputime', toc(started), 'termcode', found.termcode, 'iter', found.iter);
      save('-v6', 'result.mat', 'obj', 'X', 'y', 'Z', 'info');
      """;

  @Override
  public String name() {
    return "SDPT3";
  }

  @Override
  public List<String> programNames() {
    return List.of("octave", "octave-cli", "matlab");
  }

  @Override
  public Optional<String> whyUnavailable(Path program) throws IOException {
    if (home != null) {
      return Files.exists(home.resolve("sdpt3.m"))
          ? Optional.empty()
          : Optional.of(home + " holds no sdpt3.m");
    }
    try (var scratch = new ScratchFolder()) {
      List<String> command =
          command(program, scratch.path(), "exit(double(exist('sqlp', 'file') ~= 2));\n");
      boolean found =
          Subprocess.run(command, scratch.path(), Settings.defaults().withTimeLimit(PROBE_LIMIT))
              .succeeded();
      return found ? Optional.empty() : Optional.of("it is not on the search path of " + program);
    }
  }

  @Override
  public List<String> prepare(Path program, Path folder, Problem problem, Settings settings)
      throws IOException {
    Sdpt3Writer.write(folder.resolve(PROBLEM), ProblemData.of(problem));
    var script = new StringBuilder();
    if (home != null) {
      for (String part : List.of("", "Solver", "HSDSolver", "Solver/Mexfun")) {
        script
            .append("addpath('")
            .append(home.resolve(part).toString().replace("'", "''"))
            .append("');\n");
      }
    }
    script
        .append("if ~exist('OCTAVE_VERSION', 'builtin'), maxNumCompThreads(")
        .append(settings.threads())
        .append("); end\n");
    return command(
        program,
        folder,
        script + SOLVE.replace("TOLERANCE", Double.toString(settings.tolerance())));
  }

  @Override
  public Optional<Output> collect(Path folder, double seconds) throws IOException {
    return Launcher.outputIn(folder.resolve(RESULT));
  }

  private static List<String> command(Path program, Path folder, String script) throws IOException {
    Files.writeString(folder.resolve("thincone_run.m"), script);
    return String.valueOf(program.getFileName()).toLowerCase(Locale.ROOT).contains("matlab")
        ? List.of(program.toString(), "-batch", "thincone_run")
        : List.of(
            program.toString(), "--no-window-system", "--no-history", "--quiet", "thincone_run.m");
  }
}
