package dev.thincone.cli.internal.solve;

import dev.thincone.Application;
import dev.thincone.Theta;
import dev.thincone.cli.internal.options.GraphArgument;
import dev.thincone.cli.internal.options.ThetaOptions;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.Outputs;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Settings;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code thincone theta}. */
@Command(description = "Finds a graph's Lovasz theta number, and a stable set.")
public final class ThetaCommand extends SolvingCommand<Theta.Answer> {
  @Parameters(paramLabel = "GRAPH", description = GraphArgument.DESCRIPTION)
  private String argument = "";

  @Mixin private ThetaOptions options = new ThetaOptions();

  @Option(
      names = "--weights",
      paramLabel = "FILE",
      description = "Vertex weights: a name and a weight to a line, or one weight to a line.")
  private @Nullable Path weightsFile;

  @Option(
      names = "--set",
      paramLabel = "FILE",
      description =
          "Writes the stable set's vertices by name, one to a line, as --out FILE.txt does.")
  private @Nullable Path set;

  private int vertices;
  private int edges;
  private boolean weighted;

  public ThetaCommand(Console console) {
    super(console);
  }

  @Override
  Application<Theta.Answer> load(Settings settings) throws IOException {
    Outputs.requireList(set, argument);
    Graph graph = GraphArgument.read(argument, EdgeWeights.IGNORED, settings.listener()::onNotice);
    Optional<double[]> weights = options.weights(graph, argument, weightsFile);
    weighted = weights.isPresent();
    if (!weighted && graph.vertexWeights().isPresent()) {
      settings
          .listener()
          .onNotice("the file's vertex weights are not used; --graph-weights uses them");
    }
    vertices = graph.vertexCount();
    edges = graph.edgeCount();
    return options.theta(graph, weights);
  }

  @Override
  String[] outExtensions() {
    return Outputs.withList(super.outExtensions());
  }

  @Override
  void write(Theta.Answer result, Path file) throws IOException {
    if (Outputs.isList(file)) {
      Outputs.requireList(file, argument);
      result.writeStableSet(file);
    } else {
      result.write(file);
    }
  }

  @Override
  void finish(Theta.Answer result, Report report) throws IOException {
    report
        .add("vertices", vertices)
        .add("edges", edges)
        .add("stable_set_size", result.stableSet().length);
    if (weighted) {
      report.add("stable_set_weight", result.stableSetWeight());
    }
    report
        .add("stable_set_bound", result.stableSetBound())
        .add("proved_optimal", result.provedOptimal());
    if (set != null) {
      result.writeStableSet(set);
    }
  }
}
