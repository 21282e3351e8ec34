package dev.thincone.cli;

import dev.thincone.Application;
import dev.thincone.BinaryQuadratic;
import dev.thincone.Bracket;
import dev.thincone.QuadraticAssignment;
import dev.thincone.core.Settings;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code thincone biq} and {@code thincone qap}. */
abstract class BracketCommand extends SolvingCommand<Bracket> {
  BracketCommand(Console console) {
    super(console);
  }

  @Override
  final void finish(Bracket result, Report report) {
    report.add("lower_bound", result.lowerBound()).add("best_value", result.value());
  }

  @Command(description = "Bounds the minimum of a binary quadratic program.")
  static final class Binary extends BracketCommand {
    @Parameters(
        paramLabel = "FILE",
        description = "A Biq Mac file in max-cut form, or any weighted graph.")
    private String graph = "";

    Binary(Console console) {
      super(console);
    }

    @Override
    Application<Bracket> load(Settings settings) throws IOException {
      return BinaryQuadratic.of(
          GraphArgument.read(graph, EdgeWeights.KEPT, settings.listener()::onNotice));
    }
  }

  @Command(description = "Bounds the minimum of a quadratic assignment problem.")
  static final class Assignment extends BracketCommand {
    @Parameters(paramLabel = "FILE", description = "A QAPLIB file.")
    private Path file = Path.of("");

    Assignment(Console console) {
      super(console);
    }

    @Override
    Application<Bracket> load(Settings settings) throws IOException {
      return QuadraticAssignment.of(file);
    }
  }
}
