package dev.thincone.cli.internal.solve;

import dev.thincone.Application;
import dev.thincone.Program;
import dev.thincone.Result;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.Refusals;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.datasets.ProblemFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code thincone solve}. */
@Command(description = "Solves a conic program from a file.")
public final class SolveCommand extends SolvingCommand<Result> {
  @Parameters(
      paramLabel = "FILE",
      description = "SDPA, HSLR, SeDuMi or SDPT3 .mat, CBF, MPS or QPS, gzipped or not.")
  private Path file = Path.of("");

  public SolveCommand(Console console) {
    super(console);
  }

  @Override
  Application<Result> load(Settings settings, Consumer<String> notes) throws IOException {
    return Program.of(ProblemFiles.read(file, notes));
  }

  /** What a method refuses, such as an objective that is not convex, is a fault of the file. */
  @Override
  Solution solve(Problem problem, Settings settings, @Nullable Point start) throws IOException {
    try {
      return super.solve(problem, settings, start);
    } catch (IllegalArgumentException refusal) {
      throw Refusals.blaming(file, refusal);
    }
  }

  @Override
  void finish(Result result, Report report) {}
}
