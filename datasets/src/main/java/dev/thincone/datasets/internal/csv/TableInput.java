package dev.thincone.datasets.internal.csv;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.TableReader;
import dev.thincone.datasets.internal.io.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The records of a table, below its header. Every row is either a record or is counted in a note,
 * and errors name the line and the column.
 */
public final class TableInput {
  /** The rows from which the layout is told. */
  private static final int SAMPLE_ROWS = 100;

  private static final Pattern COMMENT_MARK = Pattern.compile("^[#%]+\\s*");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?|sum|mean|average");

  private final CsvInput input;
  private final TableRequest request;
  private final Content content;
  private final Decimals decimals = new Decimals(this::error);
  private final List<String> notes = new ArrayList<>();

  /** The rows that were read for the sample, and have not been passed yet. */
  private final Deque<CsvRow> ahead = new ArrayDeque<>();

  private final ColumnChoice columns;
  private final ColumnSample sample;
  private CsvRow current = new CsvRow(List.of(), 1);
  private long records;
  private long comments;
  private long emptyRows;

  /**
   * What a table's records are like.
   *
   * @param hasLabels whether they start with labels, so that {@code #tag} may start one
   * @param isRecord accepts rows of words that are records, although they look like a header
   */
  public record Content(boolean hasLabels, Predicate<CsvRow> isRecord) {
    static final Content NUMBERS = new Content(false, row -> false);
    public static final Content LABELLED = new Content(true, row -> false);
  }

  /** Reads a whole table. It is called again if the file turns out not to be UTF-8. */
  @FunctionalInterface
  public interface Parser<T> {
    T parse(TableInput table) throws IOException;
  }

  private TableInput(CsvInput input, TableRequest request, Content content) throws IOException {
    this.input = input;
    this.request = request;
    this.content = content;
    List<CsvRow> rows = readAhead();
    if (rows.isEmpty()) {
      throw input.error(ahead.isEmpty() ? 1 : ahead.getLast().line(), "the file holds no records");
    }
    int margin = request.wide() ? 0 : margin(rows);
    rows.replaceAll(row -> row.from(margin));
    var finder = new HeaderFinder(rows, input, content);
    HeaderFinder.Layout layout = finder.find(request.header());
    sample = new ColumnSample(rows.subList(layout.start(), rows.size()));
    List<String> titles =
        layout.titles().isEmpty() && request.header() != TableReader.Header.ABSENT
            ? commentedTitles(finder)
            : layout.titles();
    for (int k = 0; k < layout.start(); k++) {
      current = rows.get(k);
      if (k != layout.header()) {
        note(
            "line "
                + current.line()
                + " is skipped as a heading: "
                + TextInput.quoted(String.join(" ", current.cells()).strip()));
      }
    }
    while (layout.start() > 0 && !ahead.isEmpty() && ahead.getFirst().line() <= current.line()) {
      ahead.removeFirst();
    }
    columns = new ColumnChoice(titles, titles.isEmpty() ? widthOfRecords() : titles.size(), margin);
  }

  /** Reads a regular file, and then passes the notes on. */
  public static <T> T read(Path file, TableRequest request, Content content, Parser<T> parser)
      throws IOException {
    return CsvInput.read(
        file,
        input -> {
          var table = new TableInput(input, request, content);
          T result = parser.parse(table);
          table.decimals.finish();
          table.notes.forEach(request.notes());
          return result;
        });
  }

  /** Fills {@link #ahead}, and returns those of its rows that are neither empty nor comments. */
  private List<CsvRow> readAhead() throws IOException {
    List<CsvRow> rows = new ArrayList<>();
    while (rows.size() < SAMPLE_ROWS) {
      CsvRow row = input.next();
      if (row == null) {
        break;
      }
      ahead.add(row);
      if (row.filled() > 0 && !isComment(row)) {
        rows.add(row);
      }
    }
    return rows;
  }

  /** The number of empty columns to the left of a table that does not start in a sheet's first. */
  private static int margin(List<CsvRow> rows) {
    return rows.stream()
        .filter(row -> row.filled() > row.indent() + 1)
        .mapToInt(CsvRow::indent)
        .min()
        .orElse(0);
  }

  /** An empty last cell of the first record counts as a column if another record fills it. */
  private int widthOfRecords() {
    int filled = sample.rows().stream().mapToInt(CsvRow::filled).max().orElse(0);
    return filled == 0 ? 0 : Math.min(filled, sample.rows().get(0).size());
  }

  /** The titles in a comment just above the records, where NumPy's savetxt puts them; else none. */
  private List<String> commentedTitles(HeaderFinder finder) {
    Optional<CsvRow> above =
        ahead.stream().takeWhile(this::isComment).reduce((earlier, later) -> later);
    if (above.isEmpty()) {
      return List.of();
    }
    List<String> titles = new ArrayList<>(above.get().cells());
    titles.set(0, COMMENT_MARK.matcher(titles.get(0)).replaceFirst(""));
    if (input.partsByBlanks()) {
      titles.remove("");
    }
    var row = new CsvRow(titles, above.get().line());
    if (!row.isText() || row.size() != widthOfRecords() || !finder.spansTable(row)) {
      return List.of();
    }
    ahead.remove(above.get());
    current = row;
    return titles;
  }

  /** A row that starts with #N/A or the like is a record, so that it is refused and not skipped. */
  private boolean isComment(CsvRow row) {
    String first = row.cell(0);
    if (!first.startsWith("#")) {
      return first.startsWith("%");
    }
    boolean isHashtag =
        content.hasLabels()
            && first.length() > 1
            && "# ".indexOf(first.charAt(1)) < 0
            && row.size() > 1
            && (!row.isText() || content.isRecord().test(row));
    return Cells.isWord(first) && !isHashtag;
  }

  public ColumnChoice columns() {
    return columns;
  }

  /** The first records. */
  public ColumnSample sample() {
    return sample;
  }

  public boolean hasHeader() {
    return !columns.titles().isEmpty();
  }

  /** The columns that the user chose; none if the header is to decide. */
  public List<Integer> chosen() throws InputException {
    return columns.resolve(request.columns(), this::error);
  }

  /** The number of leading columns that pandas or R added for the rows' numbers or names. */
  public int indexColumns() {
    return (int) columns.titles().stream().takeWhile(Titles.INDEX::matches).count();
  }

  /**
   * Whether the first record is 0, 1, 2 and so on, which is also pandas' header for unnamed
   * columns.
   */
  boolean mayStartWithNumberedHeader() {
    return !hasHeader()
        && request.header() == TableReader.Header.DETECT
        && !input.partsByBlanks()
        && columns.width() > 1
        && sample.rows().size() > 1
        && ColumnSample.countsFrom(
            0, IntStream.range(0, columns.width()).mapToObj(sample.rows().get(0)::cell).toList());
  }

  /**
   * Names the doubt if the first row may be a record as well as pandas' header. That is a note if
   * the row resembles the records below it, and else a refusal.
   */
  public void checkStart() throws InputException {
    if (!mayStartWithNumberedHeader()) {
      return;
    }
    long line = sample.rows().get(0).line();
    String row = columns.width() > 2 ? "0, 1, ..." : "0, 1";
    var below = new ColumnSample(sample.rows().subList(1, sample.rows().size()));
    if (NumberedHeader.standsApart(
        below, columns.width(), content.hasLabels() && !request.wide())) {
      throw input.error(
          line,
          row
              + " is unlike the records below, and may be the header that pandas gives unnamed columns; say whether it is with --header or --no-header");
    }
    note(
        "line "
            + line
            + " is read as the record "
            + row
            + "; if it is the header that pandas gives unnamed columns, add --header");
  }

  /** Moves to the next record; false at the end of the file. */
  public boolean next() throws IOException {
    long empty = 0;
    for (CsvRow row = nextRow(); row != null; row = nextRow()) {
      if (row.filled() == 0) {
        empty++;
      } else if (isComment(row)) {
        comments++;
      } else {
        emptyRows += empty;
        accept(row);
        return true;
      }
    }
    return false;
  }

  private @Nullable CsvRow nextRow() throws IOException {
    return ahead.isEmpty() ? input.next() : ahead.removeFirst();
  }

  private void accept(CsvRow row) throws InputException {
    current = row.from(columns.margin());
    records++;
    if (columns.margin() > 0 && row.indent() < columns.margin()) {
      throw error(
          "unexpected " + TextInput.quoted(row.cell(row.indent())) + " to the left of the table");
    }
    if (current.filled() > columns.width()) {
      throw error(
          "this row has "
              + current.filled()
              + " fields, but the "
              + (hasHeader() ? "header" : "first")
              + " has "
              + columns.width());
    }
  }

  /** The current record. */
  public CsvRow row() {
    return current;
  }

  /** The number of cells in the current record, empty ones included. */
  public int size() {
    return current.size();
  }

  /** The current record's place from 0, counting rows of empty cells too. */
  public long position() {
    return records + emptyRows - 1;
  }

  /** A cell as a label. Among numeric ids, a mark for a missing value is refused. */
  public String label(int column, String expected) throws InputException {
    String label = current.cell(column);
    if (label.isEmpty()) {
      throw error(expected + " is empty" + wideHint());
    }
    if (Cells.isMissing(label) && (label.startsWith("#") || !sample.isText(column))) {
      throw error(expected + " is missing: " + TextInput.quoted(label) + wideHint());
    }
    return label;
  }

  private String wideHint() {
    return request.wide() || sample.isText(1)
        ? ""
        : "; if the table is a matrix with gaps, add --wide";
  }

  /** Refuses a last record whose label shows that it sums up the others. */
  public void requireNoTotal(int labelColumn) throws InputException {
    if (TOTAL.matcher(current.cell(labelColumn)).matches()) {
      throw error(
          "the last row, "
              + TextInput.quoted(current.cell(labelColumn))
              + ", seems to sum up the others; delete or rename it");
    }
  }

  /** A cell as a finite number. Beside another delimiter, a comma is the decimal mark. */
  public double number(int column, String expected) throws InputException {
    String text = current.cell(column);
    if (input.partsByCommas() && text.contains(",")) {
      throw error(expected + " must be a finite number, but is " + TextInput.quoted(text));
    }
    return decimals.parse(text, expected);
  }

  public void note(String note) {
    notes.add(note);
  }

  /** Notes how many records were read, what their columns served as, and what was left out. */
  public void summarise(long count, String roles, List<Integer> used) {
    notes.add(0, columns.summary(count, roles, used));
    if (comments > 0) {
      note("lines that start with # or % are skipped: " + comments);
    }
    if (emptyRows > 0) {
      note("rows whose cells are all empty: " + emptyRows);
    }
  }

  public long records() {
    return records;
  }

  /** A fault of the current record, or before the first, of the header. */
  public InputException error(String cause) {
    return input.error(current.line(), cause);
  }
}
