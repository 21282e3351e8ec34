package dev.thincone.cli.internal.solve;

import dev.thincone.Application;
import dev.thincone.Result;
import dev.thincone.cli.internal.options.GraphArgument;
import dev.thincone.cli.internal.options.InputOptions;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Settings;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import dev.thincone.datasets.internal.io.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/**
 * A command that solves a problem of a graph, and can list the vertices of its rounded solution.
 *
 * @param <R> the application's answer
 */
abstract class GraphCommand<R extends Result> extends SolvingCommand<R> {
  /** The extension under which {@code --out} writes a plain list of vertices. */
  private static final String LIST = "txt";

  @Parameters(paramLabel = "GRAPH", description = GraphArgument.DESCRIPTION)
  private String argument = "";

  @Mixin private InputOptions input = new InputOptions();

  private int vertices;
  private int edges;

  GraphCommand(Console console) {
    super(console);
  }

  abstract EdgeWeights edgeWeights();

  /** The problem of the graph that {@code argument} named. */
  abstract Application<R> formulate(Graph graph, String argument, Consumer<String> notes)
      throws IOException;

  /** The file after the command's own option for the list of vertices. */
  abstract @Nullable Path listFile();

  abstract void writeList(R result, Path file) throws IOException;

  /** Adds the figures of the rounded solution. */
  abstract void describe(R result, Report report);

  @Override
  final Application<R> load(Settings settings, Consumer<String> notes) throws IOException {
    Path list = listFile();
    if (list != null) {
      AtomicFile.requireWritable(list);
    }
    Graph graph = input.graph(argument, edgeWeights(), notes);
    vertices = graph.vertexCount();
    edges = graph.edgeCount();
    return formulate(graph, argument, notes);
  }

  @Override
  final String[] outExtensions() {
    return Stream.concat(Arrays.stream(super.outExtensions()), Stream.of(LIST))
        .toArray(String[]::new);
  }

  @Override
  final void write(R result, Path file) throws IOException {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith("." + LIST)) {
      writeList(result, file);
    } else {
      result.write(file);
    }
  }

  @Override
  final void finish(R result, Report report) throws IOException {
    describe(result, report.add("vertices", vertices).add("edges", edges));
    Path list = listFile();
    if (list != null) {
      writeList(result, list);
    }
  }
}
