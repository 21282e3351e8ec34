package dev.thincone.datasets.internal.csv;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.io.TextInput;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The rows of a delimited file, whose delimiter and encoding are found from the file. */
final class CsvInput {
  /** In order of preference: labels and numbers are likelier to hold a comma than a tab. */
  private static final List<String> DELIMITERS = List.of("::", "\t", ";", ",", "|");

  private static final String BLANK = " ";
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
  private static final int LOOK_AHEAD = 1 << 16;
  private static final int SAMPLE_LINES = 20;

  /** A later delimiter must occur on this many more lines, since it may also stand in titles. */
  private static final int TITLE_LINES = 5;

  private final Path file;
  private final String delimiter;
  private final boolean startsWithQuote;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;

  /** Reads a whole file. */
  @FunctionalInterface
  interface Parser<T> {
    T parse(CsvInput input) throws IOException;
  }

  private CsvInput(Path file, BufferedReader reader) throws IOException {
    this.file = file;
    reader.mark(LOOK_AHEAD);
    char[] buffer = new char[LOOK_AHEAD];
    String start = new String(buffer, 0, Math.max(0, reader.read(buffer)));
    reader.reset();
    delimiter = findDelimiter(start);
    startsWithQuote = start.startsWith("\"");
    parser =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .get()
            .parse(reader);
    records = parser.iterator();
  }

  /**
   * Reads a regular file. Text that is not UTF-8 is read again as Windows-1252 or, failing that, as
   * Latin-1; in any single-byte code page, distinct labels stay distinct.
   */
  static <T> T read(Path file, Parser<T> table) throws IOException {
    try {
      return read(file, StandardCharsets.UTF_8, table);
    } catch (CharacterCodingException notUnicode) {
      try {
        return read(file, Charset.forName("windows-1252"), table);
      } catch (CharacterCodingException notWindows) {
        return read(file, StandardCharsets.ISO_8859_1, table);
      }
    }
  }

  private static <T> T read(Path file, Charset charset, Parser<T> table) throws IOException {
    try (var reader =
        new BufferedReader(
            new InputStreamReader(TextInput.openAsUtf8(file), charset.newDecoder()))) {
      return table.parse(new CsvInput(file, reader));
    } catch (InputException | CharacterCodingException e) {
      throw e;
    } catch (IOException e) {
      throw new InputException(file, "cannot be read: " + InputFiles.describe(e));
    }
  }

  /** The next row that is not a blank line; null at the end of the file. */
  @Nullable CsvRow next() throws IOException {
    try {
      while (records.hasNext()) {
        List<String> cells = Arrays.asList(records.next().values());
        cells.replaceAll(String::strip);
        if (partsByBlanks()) {
          cells = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        }
        var row = new CsvRow(cells, parser.getCurrentLineNumber());
        if (row.size() > 1 || row.filled() > 0) {
          return row;
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      IOException cause = Objects.requireNonNull(e.getCause());
      throw cause instanceof CharacterCodingException
          ? cause
          : error(parser.getCurrentLineNumber(), "cannot be read as CSV: " + cause.getMessage());
    }
  }

  boolean partsByBlanks() {
    return delimiter.equals(BLANK);
  }

  boolean partsByCommas() {
    return delimiter.equals(",");
  }

  /** Whether the file starts with a quote, as R's tables do. */
  boolean startsWithQuote() {
    return startsWithQuote;
  }

  InputException error(long line, String cause) {
    return new InputException(file, Math.max(1, line), cause);
  }

  /** The delimiter that stands outside quotes on most of the first lines; else a blank. */
  private static String findDelimiter(String start) {
    List<String> lines =
        QUOTED
            .matcher(start)
            .replaceAll("x")
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith("# ") && !line.startsWith("%"))
            // A tab that only indents a line is no delimiter; one at its end precedes an empty
            // cell.
            .map(line -> line.strip().contains(BLANK) ? line.strip() : line.stripLeading())
            .limit(SAMPLE_LINES)
            .toList();
    String best = BLANK;
    long most = (lines.size() - 1L) / 2;
    for (String candidate : DELIMITERS) {
      long count = lines.stream().filter(line -> parts(candidate, line)).count();
      if (count > most) {
        best = candidate;
        most = count + TITLE_LINES;
      }
    }
    return best;
  }

  /** MovieLens' two colons may also stand within a label, but then beside another delimiter. */
  private static boolean parts(String delimiter, String line) {
    return line.contains(delimiter)
        && (!delimiter.equals("::")
            || line.chars().noneMatch(c -> c == ',' || c == '\t' || c == ';'));
  }
}
