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

/** The records of a table, with its delimiter and its encoding found from the file. */
public final class CsvInput {
  /** In order of preference: labels and numbers are likelier to hold a comma than a tab. */
  private static final String DELIMITERS = "\t;,|";

  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
  private static final int LOOK_AHEAD = 1 << 16;
  private static final int SAMPLE_LINES = 20;

  /** The most lines of text that may stand above a table. */
  static final int MAX_TITLES = 5;

  private final Path file;
  private final char delimiter;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private List<String> fields = List.of();
  private final Decimals decimals = new Decimals(this::error);
  private int titles;

  /** Reads a whole table. */
  @FunctionalInterface
  public interface Parser<T> {
    T parse(CsvInput input) throws IOException;
  }

  private CsvInput(Path file, BufferedReader reader) throws IOException {
    this.file = file;
    delimiter = findDelimiter(reader);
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
  public static <T> T read(Path file, Parser<T> table) throws IOException {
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
      var input = new CsvInput(file, reader);
      T result = table.parse(input);
      input.decimals.finish();
      return result;
    } catch (InputException | CharacterCodingException e) {
      throw e;
    } catch (IOException e) {
      throw new InputException(file, "cannot be read: " + InputFiles.describe(e));
    }
  }

  /** Moves to the next record that is not empty; it must have this many fields at least. */
  public boolean next(int fewestFields, String layout) throws IOException {
    try {
      do {
        if (!records.hasNext()) {
          return false;
        }
        fields =
            Arrays.stream(records.next().values())
                .filter(field -> delimiter != ' ' || !field.isEmpty())
                .toList();
      } while (fields.stream().allMatch(String::isBlank) || isHeading());
      titles = MAX_TITLES;
    } catch (UncheckedIOException e) {
      IOException cause = Objects.requireNonNull(e.getCause());
      throw cause instanceof CharacterCodingException
          ? cause
          : error("cannot be read as CSV: " + cause.getMessage());
    }
    if (fields.size() < fewestFields) {
      throw error(
          "expected "
              + layout
              + ", but found "
              + fields.size()
              + (fields.size() == 1 ? " field" : " fields"));
    }
    return true;
  }

  /** Whether this is a comment, or a title: a lone word or phrase above the first record. */
  private boolean isHeading() {
    return (titles < MAX_TITLES
            && isComment(
                fields.get(0) + (fields.get(0).equals("#") && delimiter == ' ' ? " " : "")))
        || (fields.stream().skip(1).allMatch(String::isBlank)
            && isTitle(0)
            && titles++ < MAX_TITLES);
  }

  /** The number of fields, without empty ones at the end. */
  int width() {
    int width = fields.size();
    while (fields.get(width - 1).isBlank()) {
      width--;
    }
    return width;
  }

  /** Whether the record starts as a comment does. */
  boolean isRemark() {
    return fields.get(0).startsWith("#") || fields.get(0).startsWith("%");
  }

  public String label(int field, String expected) throws InputException {
    if (fields.get(field).isEmpty()) {
      throw error(expected + " is empty");
    }
    return fields.get(field);
  }

  /** Whether a field holds a column's title: a word, and none that stands for a missing number. */
  public boolean isTitle(int field) {
    return field < fields.size()
        && fields.get(field).matches("(?s)[^-+.\\d].*")
        && !fields.get(field).matches("(?i)na|n/a|#n/a|nan|inf(inity)?|null|none");
  }

  /** A field as a finite number. Beside another delimiter, a comma is the decimal mark. */
  public double number(int field, String expected) throws InputException {
    String text = fields.get(field);
    if (delimiter == ',' && text.contains(",")) {
      throw error(expected + " must be a finite number, but is " + TextInput.quoted(text));
    }
    return decimals.parse(text, expected);
  }

  /** The line on which the current record ends. */
  public long lineNumber() {
    return Math.max(1, parser.getCurrentLineNumber());
  }

  public InputException error(String cause) {
    return new InputException(file, lineNumber(), cause);
  }

  /** The delimiter that stands outside quotes on most of the first lines; else a blank. */
  private static char findDelimiter(BufferedReader reader) throws IOException {
    reader.mark(LOOK_AHEAD);
    char[] start = new char[LOOK_AHEAD];
    int length = Math.max(0, reader.read(start));
    reader.reset();
    List<String> lines =
        QUOTED
            .matcher(new String(start, 0, length))
            .replaceAll("x")
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !isComment(line))
            .limit(SAMPLE_LINES)
            .toList();
    char best = ' ';
    long most = (lines.size() - 1L) / 2;
    for (int k = 0; k < DELIMITERS.length(); k++) {
      char candidate = DELIMITERS.charAt(k);
      long count = lines.stream().filter(line -> line.indexOf(candidate) >= 0).count();
      // A comma may also be on the lines as a decimal mark, or in a title; so it must do clearly
      // better.
      if (count > most) {
        best = candidate;
        most = count + MAX_TITLES;
      }
    }
    return best;
  }

  private static boolean isComment(String line) {
    return line.startsWith("# ") || line.startsWith("%");
  }
}
