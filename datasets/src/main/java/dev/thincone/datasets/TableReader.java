package dev.thincone.datasets;

import dev.thincone.datasets.internal.csv.DenseTable;
import dev.thincone.datasets.internal.csv.TableKind;
import dev.thincone.datasets.internal.csv.TableRequest;
import dev.thincone.datasets.internal.csv.Tables;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import dev.thincone.datasets.internal.graph.format.GraphReader;
import dev.thincone.datasets.internal.observations.ObservationReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Reads tables as spreadsheets, pandas and R save them, and Matrix Market files in their place.
 *
 * <pre>{@code
 * Observations ratings = TableReader.defaults()
 *     .withColumns("userId", "movieId", "rating")
 *     .withNotes(System.err::println)
 *     .observations(Path.of("ratings.csv"));
 * }</pre>
 *
 * <p>Unless columns are chosen, the header decides: an index column is left out, and titles such as
 * {@code rating} or {@code response} are honoured wherever they stand. Each method throws an {@link
 * InputException} if the file is malformed or its layout is in doubt. The message names the command
 * line's {@code --columns}, {@code --header} and {@code --wide}, which are the {@code with} methods
 * here. Instances are immutable, and those methods return a copy.
 */
public final class TableReader {
  private final TableRequest request;

  /** Whether a table's first full row holds the titles of its columns. */
  public enum Header {
    /** It does if it looks so. */
    DETECT,
    /** It does, even if the titles are numbers. */
    PRESENT,
    /** It is a record. */
    ABSENT
  }

  private TableReader(TableRequest request) {
    this.request = request;
  }

  /** Leaves the layout to the file, and reports nothing. */
  public static TableReader defaults() {
    return new TableReader(TableRequest.none());
  }

  /**
   * Reads these columns, in this order. Each is a title, a number from 1, or a range such as {@code
   * 2-5}.
   */
  public TableReader withColumns(String... columns) {
    return new TableReader(
        new TableRequest(List.of(columns), request.header(), request.wide(), request.notes()));
  }

  /** Says whether there is a header. */
  public TableReader withHeader(Header header) {
    return new TableReader(
        new TableRequest(
            request.columns(), Objects.requireNonNull(header), request.wide(), request.notes()));
  }

  /** Makes {@link #observations} take the table for the matrix itself, whatever it looks like. */
  public TableReader withWideLayout() {
    return new TableReader(
        new TableRequest(request.columns(), request.header(), true, request.notes()));
  }

  /**
   * Reports which columns were used, how many records were read, and whatever was skipped or
   * guessed.
   */
  public TableReader withNotes(Consumer<String> notes) {
    return new TableReader(
        new TableRequest(
            request.columns(), request.header(), request.wide(), Objects.requireNonNull(notes)));
  }

  /** One point to a row. */
  public double[][] points(Path file) throws IOException {
    return Tables.read(file, TableKind.POINTS, request).rows();
  }

  /** The centres of balls, and last their radii. */
  public Split balls(Path file) throws IOException {
    return new Split(Tables.read(file, TableKind.BALLS, request));
  }

  /** The features of samples, and last their responses. */
  public Split samples(Path file) throws IOException {
    return new Split(Tables.read(file, TableKind.SAMPLES, request));
  }

  /**
   * A matrix that should be square. If the columns' titles label its rows, the rows take their
   * order.
   */
  public double[][] squareMatrix(Path file) throws IOException {
    return Tables.read(file, TableKind.SQUARE, request).rows();
  }

  /**
   * Like {@link Observations#read}. The columns are the row label, the column label and the value.
   */
  public Observations observations(Path file) throws IOException {
    return ObservationReader.read(file, request);
  }

  /** Like {@link Graph#read}. The columns are the two ends and perhaps the weight. */
  public Graph graph(Path file) throws IOException {
    return GraphReader.read(file, EdgeWeights.KEPT, request);
  }

  /** Like {@link Graph#readUnweighted}. */
  public Graph unweightedGraph(Path file) throws IOException {
    return GraphReader.read(file, EdgeWeights.IGNORED, request);
  }

  /** A table of numbers whose last column has a role of its own. Immutable. */
  public static final class Split {
    private final DenseTable table;

    private Split(DenseTable table) {
      this.table = table;
    }

    /** A copy of the other columns, with a row for each record. */
    public double[][] leading() {
      return table.leading();
    }

    /** A copy of the last column. */
    public double[] last() {
      return table.last();
    }
  }
}
