package dev.thincone.cli.internal.options;

import dev.thincone.EnclosingBall;
import dev.thincone.SquareRootLasso;
import dev.thincone.cli.internal.process.Refusals;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.Observations;
import dev.thincone.datasets.TableReader;
import dev.thincone.datasets.internal.csv.DenseTable;
import dev.thincone.datasets.internal.csv.TableKind;
import dev.thincone.datasets.internal.csv.TableRequest;
import dev.thincone.datasets.internal.csv.Tables;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import dev.thincone.datasets.internal.observations.ObservationReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/**
 * The options on a table's layout. It reads a command's input in the same way for solving and for
 * verifying.
 */
public final class InputOptions {
  @Option(
      names = "--columns",
      split = ",",
      paramLabel = "COLUMN",
      description =
          "The table's columns to read, in order: titles, numbers from 1, or ranges such as 2-5 (default: as the header shows).")
  private List<String> columns = List.of();

  @Option(
      names = "--header",
      description = "The table's first row holds titles, even if they are numbers.")
  private boolean header;

  @Option(names = "--no-header", description = "The table's first row is a record.")
  private boolean noHeader;

  public Graph graph(String argument, EdgeWeights use, Consumer<String> notes) throws IOException {
    return GraphArgument.read(argument, use, request(false, notes));
  }

  public EnclosingBall ball(Path file, boolean withRadii, Consumer<String> notes)
      throws IOException {
    DenseTable table =
        Tables.read(file, withRadii ? TableKind.BALLS : TableKind.POINTS, request(false, notes));
    try {
      return withRadii
          ? EnclosingBall.of(table.leading(), table.last())
          : EnclosingBall.of(table.rows());
    } catch (IllegalArgumentException misfit) {
      throw Refusals.blaming(file, misfit);
    }
  }

  public SquareRootLasso lasso(Path file, double weight, Consumer<String> notes)
      throws IOException {
    DenseTable table = Tables.read(file, TableKind.SAMPLES, request(false, notes));
    return SquareRootLasso.of(table.leading(), table.last(), weight);
  }

  DenseTable matrix(Path file, Consumer<String> notes) throws IOException {
    return Tables.read(file, TableKind.SQUARE, request(false, notes));
  }

  public Observations observations(Path file, boolean wide, Consumer<String> notes)
      throws IOException {
    return ObservationReader.read(file, request(wide, notes));
  }

  private TableRequest request(boolean wide, Consumer<String> notes) {
    if (header && noHeader) {
      throw new IllegalArgumentException("give --header or --no-header, not both");
    }
    TableReader.Header stated =
        header
            ? TableReader.Header.PRESENT
            : noHeader ? TableReader.Header.ABSENT : TableReader.Header.DETECT;
    return new TableRequest(columns, stated, wide, notes);
  }
}
