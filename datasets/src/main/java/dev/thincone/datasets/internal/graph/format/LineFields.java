package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.csv.Decimals;
import dev.thincone.datasets.internal.graph.VertexNames;
import dev.thincone.datasets.internal.io.TextInput;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The fields of an input's current line, found without allocation. A field may be in double quotes,
 * and a Python tuple or dictionary is one field. Empty fields at the end of a line do not count.
 */
final class LineFields {
  private final TextInput input;
  private final Dialect dialect;
  private final int delimiter;
  private final boolean[] blank = new boolean[256];
  private final boolean[] endsField;
  private final Decimals decimals;
  private int[] starts = new int[8];
  private int[] ends = new int[8];
  private int count;
  private boolean unclosedQuote;

  LineFields(TextInput input, Dialect dialect) {
    this.input = input;
    this.dialect = dialect;
    delimiter = dialect.delimiter() == ' ' ? Integer.MIN_VALUE : dialect.delimiter();
    for (char c : (dialect.onlyNumbers() ? " \t\f\u001a\"" : " \t\f\u001a").toCharArray()) {
      blank[c] = c != delimiter;
    }
    endsField = dialect.blanksPart() ? blank.clone() : new boolean[blank.length];
    endsField[dialect.delimiter()] = true;
    decimals = new Decimals(input::error);
  }

  /** Moves to the next line that has a field; false at the end of the file. */
  boolean next() throws InputException {
    while (input.nextLine()) {
      split();
      if (count > 0) {
        return true;
      }
    }
    return false;
  }

  private void split() {
    byte[] bytes = input.bytes();
    int end = input.lineEnd();
    int found = 0;
    count = 0;
    unclosedQuote = false;
    for (int at = afterBlanks(bytes, input.lineStart(), end); at < end; found++) {
      if (bytes[at] == '#' && found >= 2 && dialect.blanksPart()) {
        return;
      }
      int stop = endOfField(bytes, at, end);
      int last = stop;
      while (last > at && blank[bytes[last - 1] & 0xff]) {
        last--;
      }
      if (found == starts.length) {
        starts = Arrays.copyOf(starts, 2 * found);
        ends = Arrays.copyOf(ends, 2 * found);
      }
      boolean quoted = last - at >= 2 && bytes[at] == '"' && bytes[last - 1] == '"';
      starts[found] = quoted ? at + 1 : at;
      ends[found] = quoted ? last - 1 : last;
      count = ends[found] > starts[found] ? found + 1 : count;
      at = afterBlanks(bytes, stop, end);
      if (at < end && bytes[at] == delimiter) {
        at = afterBlanks(bytes, at + 1, end);
      }
    }
  }

  private int afterBlanks(byte[] bytes, int from, int end) {
    int at = from;
    while (at < end && blank[bytes[at] & 0xff]) {
      at++;
    }
    return at;
  }

  private int endOfField(byte[] bytes, int start, int end) {
    int at =
        switch (bytes[start]) {
          case '"' -> afterQuote(bytes, start, end);
          case '(' -> afterBracket(bytes, start, end, ')');
          case '{' -> afterBracket(bytes, start, end, '}');
          default -> start;
        };
    while (at < end && !endsField[bytes[at] & 0xff]) {
      at++;
    }
    return at;
  }

  /** Two quotes within quotes stand for one. */
  private int afterQuote(byte[] bytes, int start, int end) {
    for (int at = start + 1; at < end; at++) {
      if (bytes[at] == '"' && (++at == end || bytes[at] != '"')) {
        return at;
      }
    }
    unclosedQuote = true;
    return end;
  }

  /** A bracket that is never closed is an ordinary character. */
  private static int afterBracket(byte[] bytes, int start, int end, char closing) {
    int depth = 0;
    for (int at = start; at < end; at++) {
      depth += bytes[at] == bytes[start] ? 1 : bytes[at] == closing ? -1 : 0;
      if (depth == 0) {
        return at + 1;
      }
    }
    return start;
  }

  int count() {
    return count;
  }

  boolean has(int field) {
    return field >= 0 && field < count && ends[field] > starts[field];
  }

  boolean startsWith(int field, char first) {
    return has(field) && input.bytes()[starts[field]] == first;
  }

  /** A field without its quotes, one character for each byte, since the encoding is not known. */
  String raw(int field) {
    String text =
        new String(
            input.bytes(), starts[field], ends[field] - starts[field], StandardCharsets.ISO_8859_1);
    return isQuoted(field) ? text.replace("\"\"", "\"") : text;
  }

  /** A field without its quotes. */
  String text(int field) {
    return VertexNames.decode(raw(field));
  }

  List<String> texts() {
    return IntStream.range(0, count).mapToObj(this::text).toList();
  }

  /** The code that a table gives to the vertex in this field. */
  int vertex(int field, String expected, VertexTable table) throws InputException {
    require(field, expected);
    int id = VertexTable.plainId(input.bytes(), starts[field], ends[field]);
    return id >= 0 ? id : table.intern(raw(field), isQuoted(field), input.lineNumber());
  }

  int integer(int field, String expected, int min, int max) throws InputException {
    require(field, expected);
    return input.integerAt(starts[field], ends[field], expected, min, max);
  }

  /** A finite number; if the dialect allows it, with a comma for the decimal mark. */
  double number(int field, String expected) throws InputException {
    require(field, expected);
    for (int at = starts[field]; dialect.decimalCommas() && at < ends[field]; at++) {
      if (input.bytes()[at] == ',') {
        return decimals.parse(text(field), expected);
      }
    }
    return input.numberAt(starts[field], ends[field], expected);
  }

  /** Refuses a line with more fields than this. */
  void requireAtMost(int width) throws InputException {
    if (count > width) {
      int extra = IntStream.range(width, count).filter(this::has).findFirst().orElseThrow();
      throw input.error("unexpected " + TextInput.quoted(text(extra)) + " at the end of the line");
    }
  }

  /** Refuses a file whose only commas in numbers could all mark thousands. */
  void finish() throws InputException {
    decimals.finish();
  }

  void require(int field, String expected) throws InputException {
    if (unclosedQuote) {
      throw input.error("a quote is not closed on this line");
    }
    if (!has(field)) {
      throw input.error(
          field < count
              ? expected + " is empty"
              : "the line ends where " + expected + " should be");
    }
  }

  boolean isQuoted(int field) {
    return starts[field] > input.lineStart() && input.bytes()[starts[field] - 1] == '"';
  }
}
