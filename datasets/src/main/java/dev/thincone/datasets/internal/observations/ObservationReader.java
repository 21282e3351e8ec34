package dev.thincone.datasets.internal.observations;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.Labels;
import dev.thincone.datasets.Observations;
import dev.thincone.datasets.internal.csv.Cells;
import dev.thincone.datasets.internal.csv.TableInput;
import dev.thincone.datasets.internal.csv.TableRequest;
import dev.thincone.datasets.internal.graph.VertexNames;
import dev.thincone.datasets.internal.io.DoubleList;
import dev.thincone.datasets.internal.io.IntList;
import dev.thincone.datasets.internal.io.LabelTable;
import dev.thincone.datasets.internal.io.LineIndex;
import dev.thincone.datasets.internal.io.MatrixMarketEntries;
import dev.thincone.datasets.internal.io.MatrixMarketHeader;
import dev.thincone.datasets.internal.io.Numbering;
import dev.thincone.datasets.internal.io.Repeats;
import dev.thincone.datasets.internal.io.Spool;
import dev.thincone.datasets.internal.io.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads the entries of a matrix from Matrix Market, a list of entries, or a wide table. */
public final class ObservationReader {
  private final Path file;
  private final IntList is = new IntList();
  private final IntList js = new IntList();
  private final DoubleList values = new DoubleList();
  private final LineIndex lines = new LineIndex();

  /** The number of entries that the file marks as not observed. */
  private long gaps;

  private ObservationReader(Path file) {
    this.file = file;
  }

  /** Reads a file in whichever format its first lines show. */
  public static Observations read(Path file, TableRequest request) throws IOException {
    return Spool.read(file, regular -> readRegular(regular, request));
  }

  private static Observations readRegular(Path file, TableRequest request) throws IOException {
    try (TextInput input = TextInput.open(file)) {
      if (MatrixMarketEntries.findBanner(input)) {
        request.requireNoLayout(file, "Matrix Market");
        return new ObservationReader(file).readMatrixMarket(input, request.notes());
      }
    }
    return TableInput.read(
        file,
        request,
        TableInput.Content.LABELLED,
        table -> new ObservationReader(file).readTable(table, request));
  }

  private Observations readMatrixMarket(TextInput input, Consumer<String> notes)
      throws InputException {
    MatrixMarketHeader header = MatrixMarketHeader.read(input);
    if (!header.hasValues()) {
      throw input.error("a pattern file has no values to complete");
    }
    MatrixMarketEntries.read(
        input,
        header,
        (i, j, value) -> {
          if (Double.isNaN(value)) {
            gaps++;
          } else {
            add(i, j, value, input.lineNumber());
          }
        });
    Observations entries = build(new Numbering(header.rows()), new Numbering(header.columns()));
    notes.accept(
        "read "
            + entries.count()
            + " entries of a Matrix Market matrix of "
            + header.rows()
            + " by "
            + header.columns());
    if (gaps > 0) {
      notes.accept(gapNote());
    }
    return entries;
  }

  private Observations readTable(TableInput table, TableRequest request) throws IOException {
    if (table.sample().rows().isEmpty()) {
      throw table.error("the file has no entries");
    }
    table.checkStart();
    boolean wide = request.wide() || (request.columns().isEmpty() && WideLayout.fits(table));
    Observations entries = wide ? readMatrix(table) : readList(table);
    if (entries.count() == 0) {
      throw table.error("the file has no entries, but only missing values");
    }
    if (gaps > 0) {
      table.note(gapNote());
    }
    noteLookalikes(entries.rows(), "rows", table);
    noteLookalikes(entries.columns(), "columns", table);
    long repeats = IntStream.range(0, entries.count()).filter(entries::isRepeat).count();
    if (repeats > 0) {
      table.note("records that repeat an entry, which counts once: " + repeats);
    }
    return entries;
  }

  /** Notes the first two labels that differ only as careless typing makes them, as in case. */
  private static void noteLookalikes(Labels labels, String side, TableInput table) {
    Map<String, String> seen = new HashMap<>();
    for (int k = 0; k < labels.count(); k++) {
      String label = labels.name(k);
      String twin =
          Cells.isNumber(label) ? null : seen.putIfAbsent(VertexNames.folded(label), label);
      if (twin != null) {
        table.note(
            TextInput.quoted(twin)
                + " and "
                + TextInput.quoted(label)
                + " look alike, but are read as two "
                + side);
        return;
      }
    }
  }

  /** A record without a value is left out whole, so the matrix is that of the file without it. */
  private Observations readList(TableInput table) throws IOException {
    EntryColumns at = EntryColumns.of(table);
    var rows = new LabelTable(table.columns().title(at.row()));
    var columns = new LabelTable(table.columns().title(at.column()));
    int needed = Collections.max(at.all()) + 1;
    while (table.next()) {
      if (table.size() < needed) {
        throw table.error(
            "expected row, column and value, but found "
                + table.size()
                + (table.size() == 1 ? " field" : " fields"));
      }
      String row = table.label(at.row(), "the row label");
      String column = table.label(at.column(), "the column label");
      if (Cells.isMissing(table.row().cell(at.value()))) {
        gaps++;
      } else {
        add(
            rows.intern(Cells.canonical(row)),
            columns.intern(Cells.canonical(column)),
            table.number(at.value(), "the value"),
            table.row().line());
      }
    }
    table.summarise(table.records(), at.roles(table.columns()), at.all());
    return build(rows, columns);
  }

  private Observations readMatrix(TableInput table) throws IOException {
    WideLayout at = WideLayout.of(table);
    Labels columns = columnLabels(table, at.values());
    List<String> names =
        at.values().stream().map(k -> "the value in column " + table.columns().name(k)).toList();
    var rows = new LabelTable(at.labels() < 0 ? "" : table.columns().title(at.labels()));
    while (table.next()) {
      if (table.size() < table.columns().width()) {
        throw table.error(
            "this row has "
                + table.size()
                + " fields, but the matrix has "
                + table.columns().width()
                + "; mark each gap by an empty field or NA");
      }
      int i =
          at.labels() < 0 ? Math.toIntExact(table.position()) : newRow(table, at.labels(), rows);
      for (int j = 0; j < names.size(); j++) {
        int column = at.values().get(j);
        if (Cells.isMissing(table.row().cell(column))) {
          gaps++;
        } else {
          add(i, j, table.number(column, names.get(j)), table.row().line());
        }
      }
    }
    table.requireNoTotal(Math.max(0, at.labels()));
    table.summarise(table.records(), at.roles(table.columns()), at.all());
    return build(
        at.labels() < 0 ? new Numbering(Math.toIntExact(table.position() + 1)) : rows, columns);
  }

  private static Labels columnLabels(TableInput table, List<Integer> columns)
      throws InputException {
    if (!table.hasHeader()) {
      return new Numbering(columns.size());
    }
    var labels = new LabelTable("");
    for (int column : columns) {
      String title = Cells.canonical(table.columns().title(column));
      if (title.isEmpty() || labels.indexOf(title) >= 0) {
        throw table.error(
            "each column of the matrix needs a title of its own, and column "
                + table.columns().name(column)
                + " has none");
      }
      labels.intern(title);
    }
    return labels;
  }

  private static int newRow(TableInput table, int column, LabelTable rows) throws InputException {
    String label = Cells.canonical(table.label(column, "the row label"));
    if (rows.indexOf(label) >= 0) {
      throw table.error(
          "the matrix already has a row "
              + TextInput.quoted(label)
              + "; if the table lists entries, name the row, column and value with --columns");
    }
    return rows.intern(label);
  }

  private String gapNote() {
    return "entries that are empty or NA, and so not observed: " + gaps;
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
