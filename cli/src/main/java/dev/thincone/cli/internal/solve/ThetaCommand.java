package dev.thincone.cli.internal.solve;

import dev.thincone.Application;
import dev.thincone.Theta;
import dev.thincone.cli.internal.options.ThetaOptions;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code thincone theta}. */
@Command(description = "Finds a graph's Lovasz theta number, and a stable set.")
public final class ThetaCommand extends GraphCommand<Theta.Answer> {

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

  private boolean weighted;

  public ThetaCommand(Console console) {
    super(console);
  }

  @Override
  EdgeWeights edgeWeights() {
    return EdgeWeights.IGNORED;
  }

  @Override
  Application<Theta.Answer> formulate(Graph graph, String argument, Consumer<String> notes)
      throws IOException {
    Optional<double[]> weights = options.weights(graph, argument, weightsFile);
    weighted = weights.isPresent();
    if (!weighted && graph.vertexWeights().isPresent()) {
      notes.accept("the file's vertex weights are not used; --graph-weights uses them");
    }
    return options.theta(graph, weights);
  }

  @Override
  @Nullable Path listFile() {
    return set;
  }

  @Override
  void writeList(Theta.Answer result, Path file) throws IOException {
    result.writeStableSet(file);
  }

  @Override
  void describe(Theta.Answer result, Report report) {
    report.add("stable_set_size", result.stableSet().length);
    if (weighted) {
      report.add("stable_set_weight", result.stableSetWeight());
    }
    report
        .add("stable_set_bound", result.stableSetBound())
        .add("proved_optimal", result.provedOptimal());
  }
}
