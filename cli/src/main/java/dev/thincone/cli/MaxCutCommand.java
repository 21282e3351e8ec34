package dev.thincone.cli;

import dev.thincone.Application;
import dev.thincone.MaxCut;
import dev.thincone.core.Settings;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code thincone maxcut}. */
@Command(description = "Bounds a weighted graph's largest cut, and finds a cut.")
final class MaxCutCommand extends SolvingCommand<MaxCut.Answer> {
  @Parameters(paramLabel = "GRAPH", description = GraphArgument.DESCRIPTION)
  private String graph = "";

  MaxCutCommand(Console console) {
    super(console);
  }

  @Override
  Application<MaxCut.Answer> load(Settings settings) throws IOException {
    return MaxCut.of(GraphArgument.read(graph));
  }

  @Override
  void finish(MaxCut.Answer result, Report report) {
    report.add("cut_weight", result.cutWeight());
  }
}
