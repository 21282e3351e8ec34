package dev.thincone.datasets.internal.io;

import dev.thincone.datasets.InputException;
import java.util.List;
import java.util.Locale;

/**
 * The banner and size line of a Matrix Market file.
 *
 * @param entries the number that a file in coordinate form promises; 0 for an array
 * @param hasValues false for a pattern file
 * @param symmetry the last word of the banner, in lower case
 * @param line the number of the size line
 */
public record MatrixMarketHeader(
    int rows,
    int columns,
    int entries,
    boolean isArray,
    boolean hasValues,
    String symmetry,
    long line) {
  /** Whether the input stands on a banner. */
  public static boolean isAt(TextInput input) {
    return input.startsWith('%')
        && input.line().toLowerCase(Locale.ROOT).matches("(?s)%%?matrixmarket.*");
  }

  /** Reads from the banner to the end of the size line of a file in coordinate or array form. */
  public static MatrixMarketHeader read(TextInput input) throws InputException {
    input.word("the banner");
    choice(input, "object", List.of("matrix"));
    boolean isArray = choice(input, "layout", List.of("coordinate", "array")).equals("array");
    String field =
        choice(input, "field", List.of("real", "double", "integer", "unsigned-integer", "pattern"));
    String symmetry = choice(input, "symmetry", List.of("general", "symmetric", "skew-symmetric"));
    input.setComments("%");
    input.requireLine("the size line");
    int rows = input.integer("the number of rows", 1, Limits.ORDER);
    int columns = input.integer("the number of columns", 1, Limits.ORDER);
    int entries = isArray ? 0 : input.integer("the number of entries", 0, Limits.COUNT);
    input.requireEndOfLine();
    return new MatrixMarketHeader(
        rows, columns, entries, isArray, !field.equals("pattern"), symmetry, input.lineNumber());
  }

  private static String choice(TextInput input, String what, List<String> allowed)
      throws InputException {
    String word = input.word("the " + what).toLowerCase(Locale.ROOT);
    if (!allowed.contains(word)) {
      throw input.error(
          "the " + what + " '" + word + "' is not supported; use " + String.join(" or ", allowed));
    }
    return word;
  }

  /** Refuses a file that lists more or fewer entries than its size line says. */
  public void requireEntries(long listed, TextInput input) throws InputException {
    Limits.requireData((double) rows + columns, (double) listed, cause -> input.error(line, cause));
    if (listed != entries) {
      throw input.error(
          line, "the header promises " + entries + " entries, but the file lists " + listed);
    }
  }
}
