package dev.thincone.cli.internal.solve;

import dev.thincone.Application;
import dev.thincone.MaxCut;
import dev.thincone.cli.internal.options.SharedOptions.UnweightedOption;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code thincone maxcut}. */
@Command(description = "Bounds a weighted graph's largest cut, and finds a cut.")
public final class MaxCutCommand extends GraphCommand<MaxCut.Answer> {

  @Mixin private UnweightedOption unweighted = new UnweightedOption();

  @Option(
      names = "--cut",
      paramLabel = "FILE",
      description =
          "Writes one side's vertices by name, one to a line, as --out FILE.txt does; to FILE.csv, every vertex with its side.")
  private @Nullable Path cut;

  public MaxCutCommand(Console console) {
    super(console);
  }

  @Override
  EdgeWeights edgeWeights() {
    return unweighted.edgeWeights();
  }

  @Override
  Application<MaxCut.Answer> formulate(Graph graph, String argument, Consumer<String> notes) {
    return MaxCut.of(graph);
  }

  @Override
  @Nullable Path listFile() {
    return cut;
  }

  @Override
  void writeList(MaxCut.Answer result, Path file) throws IOException {
    result.writeCut(file);
  }

  @Override
  void describe(MaxCut.Answer result, Report report) {
    report
        .add("cut_weight", result.cutWeight())
        .add("cut_bound", result.cutBound())
        .add("proved_optimal", result.provedOptimal());
  }
}
