package dev.thincone.cli.internal.solve;

import dev.thincone.Application;
import dev.thincone.BinaryQuadratic;
import dev.thincone.Bracket;
import dev.thincone.QuadraticAssignment;
import dev.thincone.cli.internal.options.InputOptions;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Settings;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code thincone biq} and {@code thincone qap}. */
public abstract class BracketCommand extends SolvingCommand<Bracket> {
  BracketCommand(Console console) {
    super(console);
  }

  @Override
  final void finish(Bracket result, Report report) {
    report.add("lower_bound", result.lowerBound()).add("best_value", result.value());
  }

  /** {@code thincone biq}. */
  @Command(description = "Bounds the minimum of a binary quadratic program.")
  public static final class Binary extends BracketCommand {
    @Parameters(
        paramLabel = "FILE",
        description = "A Biq Mac file in max-cut form, or any weighted graph.")
    private String graph = "";

    @Mixin private InputOptions input = new InputOptions();

    public Binary(Console console) {
      super(console);
    }

    @Override
    Application<Bracket> load(Settings settings, Consumer<String> notes) throws IOException {
      return BinaryQuadratic.of(input.graph(graph, EdgeWeights.KEPT, notes));
    }
  }

  /** {@code thincone qap}. */
  @Command(description = "Bounds the minimum of a quadratic assignment problem.")
  public static final class Assignment extends BracketCommand {
    @Parameters(paramLabel = "FILE", description = "A QAPLIB file.")
    private Path file = Path.of("");

    public Assignment(Console console) {
      super(console);
    }

    @Override
    Application<Bracket> load(Settings settings, Consumer<String> notes) throws IOException {
      return QuadraticAssignment.of(file);
    }
  }
}
