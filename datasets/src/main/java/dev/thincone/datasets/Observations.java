package dev.thincone.datasets;

import dev.thincone.datasets.internal.observations.ObservedEntries;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Some entries of a matrix, in the order given. Rows, columns and entries count from zero. An entry
 * may be listed again with the same value. Immutable; not for implementation outside Thincone.
 */
public interface Observations {
  /**
   * Copies entries: entry k has the value {@code values[k]} at ({@code rows[k]}, {@code
   * columns[k]}).
   *
   * @throws IllegalArgumentException if the lengths differ, an index is out of range, a value is
   *     not finite, or a place has two values
   */
  static Observations of(
      int rowCount, int columnCount, int[] rows, int[] columns, double[] values) {
    return ObservedEntries.copyOf(rowCount, columnCount, rows, columns, values);
  }

  /**
   * Reads a Matrix Market file, a table of row label, column label and value, or a table that shows
   * the matrix itself; gzipped or not. Empty cells and NA are entries not observed. Labels are
   * numbered as they first appear. {@link TableReader} chooses columns, and tells which were used.
   *
   * @throws InputException if the file is malformed, or a place has two values
   */
  static Observations read(Path file) throws IOException {
    return TableReader.defaults().observations(file);
  }

  /** The matrix's rows. */
  Labels rows();

  /** The matrix's columns. */
  Labels columns();

  /** The number of entries. */
  int count();

  /** The row of an entry. */
  int row(int entry);

  /** The column of an entry. */
  int column(int entry);

  /** The value of an entry. */
  double value(int entry);

  /** Whether an entry only repeats an earlier one. */
  boolean isRepeat(int entry);
}
