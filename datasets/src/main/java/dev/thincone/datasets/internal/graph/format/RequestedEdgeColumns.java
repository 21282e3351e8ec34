package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.TableReader;
import dev.thincone.datasets.internal.csv.ColumnChoice;
import dev.thincone.datasets.internal.csv.TableRequest;
import dev.thincone.datasets.internal.graph.VertexNames;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The layout of a table of edges whose columns or header the user has stated. */
final class RequestedEdgeColumns {
  private RequestedEdgeColumns() {}

  static EdgeColumns find(
      TableSample sample,
      Dialect dialect,
      TableRequest request,
      List<String> notes,
      TextInput input)
      throws InputException {
    List<String> guesses = new ArrayList<>();
    EdgeColumns detected = EdgeColumns.find(sample, dialect, guesses);
    int headings = headings(sample, request, detected.headings());
    if (request.columns().isEmpty() && headings > 0 && headings == detected.headings()) {
      notes.addAll(guesses);
      return detected;
    }
    EdgeColumns.noteHeadings(sample, headings, headings - 1, notes);
    if (request.columns().isEmpty()) {
      EdgeColumns usual = EdgeColumns.untitled(sample, dialect, headings);
      return new EdgeColumns(
          headings,
          usual.source(),
          usual.target(),
          usual.weight(),
          usual.width(),
          true,
          usual.titles());
    }
    List<String> titles =
        headings == 0
            ? List.of()
            : headings == detected.headings() && detected.titled()
                ? detected.titles()
                : sample.row(headings - 1);
    int margin = sample.margin();
    int width =
        Math.max(
            titles.size(),
            sample.rows().stream().skip(headings).mapToInt(List::size).max().orElse(0));
    Function<String, InputException> error =
        cause -> input.error(sample.lines().get(Math.max(0, headings - 1)), cause);
    List<Integer> chosen =
        new ColumnChoice(titles, width, margin).resolve(request.columns(), error);
    if (chosen.size() != 2 && chosen.size() != 3) {
      throw error.apply("--columns must name the two ends of the edges, and perhaps their weight");
    }
    return new EdgeColumns(
        headings,
        margin + chosen.get(0),
        margin + chosen.get(1),
        chosen.size() == 2 ? -1 : margin + chosen.get(2),
        margin + width,
        true,
        titles);
  }

  /** The number of rows above the first edge. */
  private static int headings(TableSample sample, TableRequest request, int detected) {
    if (request.header() == TableReader.Header.ABSENT) {
      return 0;
    }
    for (int row = 0; row < Math.min(sample.size(), TableSample.MAX_HEADINGS); row++) {
      for (String column : request.columns()) {
        if (VertexNames.isWord(column)
            && sample.row(row).stream().anyMatch(column.strip()::equalsIgnoreCase)) {
          return row + 1;
        }
      }
    }
    return request.header() == TableReader.Header.PRESENT ? Math.max(1, detected) : detected;
  }
}
