package dev.thincone.datasets.internal.observations;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.Labels;
import dev.thincone.datasets.Observations;
import dev.thincone.datasets.internal.csv.CsvInput;
import dev.thincone.datasets.internal.io.DoubleList;
import dev.thincone.datasets.internal.io.IntList;
import dev.thincone.datasets.internal.io.LabelTable;
import dev.thincone.datasets.internal.io.LineIndex;
import dev.thincone.datasets.internal.io.MatrixMarketHeader;
import dev.thincone.datasets.internal.io.Numbering;
import dev.thincone.datasets.internal.io.Repeats;
import dev.thincone.datasets.internal.io.Spool;
import dev.thincone.datasets.internal.io.TextInput;
import java.io.IOException;
import java.nio.file.Path;

/** Reads the entries of a matrix from Matrix Market or CSV. */
public final class ObservationReader {
  private final Path file;
  private final IntList is = new IntList();
  private final IntList js = new IntList();
  private final DoubleList values = new DoubleList();
  private final LineIndex lines = new LineIndex();

  private ObservationReader(Path file) {
    this.file = file;
  }

  /** Reads a file in whichever format its first line shows. */
  public static Observations read(Path file) throws IOException {
    return Spool.read(file, ObservationReader::readRegular);
  }

  private static Observations readRegular(Path file) throws IOException {
    try (TextInput input = TextInput.open(file)) {
      input.requireLine("a matrix");
      if (MatrixMarketHeader.isAt(input)) {
        return new ObservationReader(file).readMatrixMarket(input);
      }
    }
    return CsvInput.read(file, table -> new ObservationReader(file).readCsv(table));
  }

  /** An entry of a symmetric file is followed by its mirror image. */
  private Observations readMatrixMarket(TextInput input) throws InputException {
    MatrixMarketHeader header = MatrixMarketHeader.read(input);
    boolean mirrored = !header.symmetry().equals("general");
    if (!header.hasValues() || (mirrored && header.rows() != header.columns())) {
      throw input.error(
          header.hasValues()
              ? "a symmetric matrix must be square"
              : "a pattern file has no values to complete");
    }
    double mirrorSign = header.symmetry().equals("symmetric") ? 1 : -1;
    long listed = 0;
    for (; input.nextLine(); listed++) {
      int i = input.integer("the row index", 1, header.rows()) - 1;
      int j = input.integer("the column index", 1, header.columns()) - 1;
      double value = input.number("the entry's value");
      input.requireEndOfLine();
      add(i, j, value, input.lineNumber());
      if (mirrored && i != j) {
        add(j, i, mirrorSign * value, input.lineNumber());
      }
    }
    header.requireEntries(listed, input);
    return build(new Numbering(header.rows()), new Numbering(header.columns()));
  }

  private Observations readCsv(CsvInput table) throws IOException {
    var rows = new LabelTable();
    var columns = new LabelTable();
    for (boolean first = true; table.next(3, "row, column and value"); first = false) {
      if (!first || !table.isTitle(2)) {
        add(
            rows.intern(table.label(0, "the row label")),
            columns.intern(table.label(1, "the column label")),
            table.number(2, "the value"),
            table.lineNumber());
      }
    }
    if (values.size() == 0) {
      throw table.error("the file has no entries");
    }
    return build(rows, columns);
  }

  private void add(int i, int j, double value, long line) {
    is.add(i);
    js.add(j);
    values.add(value);
    lines.add(line);
  }

  private Observations build(Labels rows, Labels columns) throws InputException {
    Repeats repeats =
        Repeats.find(rows.count(), columns.count(), is.trimmed(), js.trimmed(), values.trimmed());
    int k = repeats.conflict();
    if (k >= 0) {
      throw new InputException(
          file,
          lines.lineOf(k),
          "entry ("
              + rows.name(is.get(k))
              + ", "
              + columns.name(js.get(k))
              + ") has another value on line "
              + lines.lineOf(repeats.original()));
    }
    return new ObservedEntries(
        rows, columns, is.trimmed(), js.trimmed(), values.trimmed(), repeats.items());
  }
}
