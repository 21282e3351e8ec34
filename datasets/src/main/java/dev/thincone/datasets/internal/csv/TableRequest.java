package dev.thincone.datasets.internal.csv;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.TableReader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * What the user has said about a table's layout.
 *
 * @param columns titles, numbers from 1 or ranges of those; empty to let the header decide
 * @param wide whether observations form a matrix, and not a list of entries
 * @param notes is told how the table was read
 */
public record TableRequest(
    List<String> columns, TableReader.Header header, boolean wide, Consumer<String> notes) {
  /** Leaves everything to the file, and drops the notes. */
  public static TableRequest none() {
    return noting(note -> {});
  }

  /** Leaves everything to the file. */
  public static TableRequest noting(Consumer<String> notes) {
    return new TableRequest(List.of(), TableReader.Header.DETECT, false, notes);
  }

  /** Whether the user has said anything about the columns or the header. */
  public boolean isGiven() {
    return !columns.isEmpty() || header != TableReader.Header.DETECT;
  }

  /** Refuses columns or a header for a format that has none. */
  public void requireNoLayout(Path file, String format) throws InputException {
    if (isGiven()) {
      throw new InputException(
          file, "is " + format + " and not a table, so --columns and --header do not apply");
    }
  }
}
