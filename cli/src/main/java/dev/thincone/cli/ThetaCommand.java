package dev.thincone.cli;

import dev.thincone.Application;
import dev.thincone.Theta;
import dev.thincone.core.Settings;
import dev.thincone.datasets.Graph;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code thincone theta}. */
@Command(description = "Finds a graph's Lovasz theta number, and a stable set.")
final class ThetaCommand extends SolvingCommand<Theta.Answer> {
  @Parameters(paramLabel = "GRAPH", description = GraphArgument.DESCRIPTION)
  private String graph = "";

  @Option(
      names = "--complement",
      description = "Takes the complement, whose stable sets are the graph's cliques.")
  private boolean complement;

  @Option(
      names = "--plus",
      description = "Also keeps every entry of X nonnegative, for Schrijver's tighter bound.")
  private boolean plus;

  ThetaCommand(Console console) {
    super(console);
  }

  @Override
  Application<Theta.Answer> load(Settings settings) throws IOException {
    Graph read = GraphArgument.read(graph);
    Graph chosen = complement ? read.complement() : read;
    return plus ? Theta.plus(chosen) : Theta.of(chosen);
  }

  @Override
  void finish(Theta.Answer result, Report report) {
    report.add("stable_set_size", result.stableSet().length);
  }
}
