package dev.thincone.cli.internal.options;

import dev.thincone.EnclosingBall;
import dev.thincone.SquareRootLasso;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.csv.Tables;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import picocli.CommandLine.Command;

/** Reads a command's table or graph, in the same way for solving and for verifying. */
@Command
public final class InputOptions {
  public Graph graph(String argument, EdgeWeights use, Consumer<String> notes) throws IOException {
    return GraphArgument.read(argument, use, notes);
  }

  public EnclosingBall ball(Path file, boolean withRadii, Consumer<String> notes)
      throws IOException {
    if (!withRadii) {
      return EnclosingBall.of(Tables.read(file));
    }
    Tables.Split table = Tables.readSplit(file);
    return EnclosingBall.of(table.leading(), table.last());
  }

  public SquareRootLasso lasso(Path file, double weight, Consumer<String> notes)
      throws IOException {
    Tables.Split table = Tables.readSplit(file);
    return SquareRootLasso.of(table.leading(), table.last(), weight);
  }

  public double[][] matrix(Path file, Consumer<String> notes) throws IOException {
    return Tables.read(file);
  }
}
