package dev.thincone.datasets.internal;

import dev.thincone.datasets.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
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

/** The records of a table, with its delimiter and its encoding found from the file. */
final class CsvInput {
  /** In order of preference: labels and numbers are likelier to hold a comma than a tab. */
  private static final String DELIMITERS = "\t;,|";

  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
  private static final int LOOK_AHEAD = 1 << 16;

  private final Path file;
  private final char delimiter;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private List<String> fields = List.of();
  private boolean sawDecimalComma;
  private @Nullable InputException ambiguity;

  /** Reads a whole table. */
  @FunctionalInterface
  interface Parser<T> {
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

  /** Text that is not UTF-8 is read again as Latin-1, which keeps distinct labels distinct. */
  static <T> T read(Path file, Parser<T> table) throws IOException {
    // Finding the format and the encoding opens the file again, and a pipe would lose its start.
    if (!Files.isRegularFile(file)) {
      throw new InputException(file, "CSV cannot be read from a pipe; save it to a file first");
    }
    try {
      return read(file, StandardCharsets.UTF_8, table);
    } catch (CharacterCodingException e) {
      return read(file, StandardCharsets.ISO_8859_1, table);
    }
  }

  private static <T> T read(Path file, Charset charset, Parser<T> table) throws IOException {
    try (var reader =
        new BufferedReader(
            new InputStreamReader(TextInput.openAsUtf8(file), charset.newDecoder()))) {
      var input = new CsvInput(file, reader);
      T result = table.parse(input);
      if (input.ambiguity != null && !input.sawDecimalComma) {
        throw input.ambiguity;
      }
      return result;
    } catch (InputException | CharacterCodingException e) {
      throw e;
    } catch (IOException e) {
      throw new InputException(file, "cannot be read: " + InputFiles.describe(e));
    }
  }

  /** Moves to the next record that is not empty; it must have this many fields at least. */
  boolean next(int fewestFields, String layout) throws IOException {
    try {
      do {
        if (!records.hasNext()) {
          return false;
        }
        fields = Arrays.asList(records.next().values());
      } while (fields.stream().allMatch(String::isBlank));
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

  String label(int field, String expected) throws InputException {
    if (fields.get(field).isEmpty()) {
      throw error(expected + " is empty");
    }
    return fields.get(field);
  }

  /** Whether a field holds a column's title: a word, and none that stands for a missing number. */
  boolean isTitle(int field) {
    return field < fields.size()
        && fields.get(field).matches("(?s)[^-+.\\d].*")
        && !fields.get(field).matches("(?i)na|n/a|#n/a|nan|inf(inity)?|null|none");
  }

  /** A field as a finite number. Beside another delimiter, a comma is the decimal mark. */
  double number(int field, String expected) throws InputException {
    String text = fields.get(field);
    String plain = delimiter == ',' ? text : text.replace(',', '.');
    double value = DECIMAL.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw error(expected + " must be a finite number, but is '" + text + "'");
    }
    if (!plain.equals(text) && !MAYBE_THOUSANDS.matcher(text).matches()) {
      sawDecimalComma = true;
    } else if (!plain.equals(text) && ambiguity == null) {
      ambiguity =
          error(
              "the comma in '"
                  + text
                  + "' may mark decimals or thousands; write numbers with a decimal point");
    }
    return value;
  }

  /** The line on which the current record ends. */
  long lineNumber() {
    return Math.max(1, parser.getCurrentLineNumber());
  }

  InputException error(String cause) {
    return new InputException(file, lineNumber(), cause);
  }

  /** The first of the delimiters that stands outside quotes on the first line; else a blank. */
  private static char findDelimiter(BufferedReader reader) throws IOException {
    reader.mark(LOOK_AHEAD);
    char[] start = new char[LOOK_AHEAD];
    int length = Math.max(0, reader.read(start));
    reader.reset();
    String line =
        QUOTED
            .matcher(new String(start, 0, length))
            .replaceAll("")
            .strip()
            .lines()
            .findFirst()
            .orElse("");
    return (char) DELIMITERS.chars().filter(c -> line.indexOf(c) >= 0).findFirst().orElse(' ');
  }
}
