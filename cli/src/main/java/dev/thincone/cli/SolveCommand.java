package dev.thincone.cli;

import dev.thincone.Application;
import dev.thincone.Program;
import dev.thincone.Result;
import dev.thincone.core.Settings;
import dev.thincone.datasets.ProblemFiles;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code thincone solve}. */
@Command(description = "Solves a semidefinite program from a file.")
final class SolveCommand extends SolvingCommand<Result> {
  @Parameters(paramLabel = "FILE", description = "SDPA or HSLR, gzipped or not.")
  private Path file = Path.of("");

  SolveCommand(Console console) {
    super(console);
  }

  @Override
  Application<Result> load(Settings settings) throws IOException {
    return Program.of(ProblemFiles.read(file));
  }

  @Override
  void finish(Result result, Report report) {}
}
