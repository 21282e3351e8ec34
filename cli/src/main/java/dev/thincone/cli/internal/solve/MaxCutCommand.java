package dev.thincone.cli.internal.solve;

import dev.thincone.Application;
import dev.thincone.MaxCut;
import dev.thincone.cli.internal.options.GraphArgument;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.Outputs;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Settings;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code thincone maxcut}. */
@Command(description = "Bounds a weighted graph's largest cut, and finds a cut.")
public final class MaxCutCommand extends SolvingCommand<MaxCut.Answer> {
  @Parameters(paramLabel = "GRAPH", description = GraphArgument.DESCRIPTION)
  private String argument = "";

  @Option(names = "--unweighted", description = "Gives every edge the weight 1.")
  private boolean unweighted;

  @Option(
      names = "--cut",
      paramLabel = "FILE",
      description =
          "Writes one side's vertices by name, one to a line, as --out FILE.txt does; to FILE.csv, every vertex with its side.")
  private @Nullable Path cut;

  private int vertices;
  private int edges;

  public MaxCutCommand(Console console) {
    super(console);
  }

  @Override
  Application<MaxCut.Answer> load(Settings settings) throws IOException {
    Outputs.requireList(cut, argument);
    Graph graph =
        GraphArgument.read(
            argument,
            unweighted ? EdgeWeights.IGNORED : EdgeWeights.KEPT,
            settings.listener()::onNotice);
    vertices = graph.vertexCount();
    edges = graph.edgeCount();
    return MaxCut.of(graph);
  }

  @Override
  String[] outExtensions() {
    return Outputs.withList(super.outExtensions());
  }

  @Override
  void write(MaxCut.Answer result, Path file) throws IOException {
    if (Outputs.isList(file)) {
      Outputs.requireList(file, argument);
      result.writeCut(file);
    } else {
      result.write(file);
    }
  }

  @Override
  void finish(MaxCut.Answer result, Report report) throws IOException {
    report
        .add("vertices", vertices)
        .add("edges", edges)
        .add("cut_weight", result.cutWeight())
        .add("cut_bound", result.cutBound())
        .add("proved_optimal", result.provedOptimal());
    if (cut != null) {
      result.writeCut(cut);
    }
  }
}
