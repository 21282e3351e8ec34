package dev.thincone.datasets.internal.csv;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table's columns as the user knows them: by title, or by number from 1.
 *
 * @param titles one for each column; none if there is no header
 * @param margin the number of empty columns to the left, which the user counts and the indices here
 *     do not
 */
public record ColumnChoice(List<String> titles, int width, int margin) {
  private static final Pattern NUMBERS = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");

  /** A message names this many columns at most. */
  private static final int MAX_LISTED = 8;

  /** The columns that the items after {@code --columns} name, in their order. */
  public List<Integer> resolve(List<String> items, Function<String, InputException> error)
      throws InputException {
    List<Integer> columns = new ArrayList<>();
    for (String item : items) {
      columns.addAll(resolve(item.strip(), error));
    }
    if (new HashSet<>(columns).size() < columns.size()) {
      throw error.apply("--columns names a column twice");
    }
    return columns;
  }

  /** A number is a position if the table is that wide, and else a title such as a year. */
  private List<Integer> resolve(String item, Function<String, InputException> error)
      throws InputException {
    Matcher numbers = NUMBERS.matcher(item);
    if (numbers.matches()) {
      int first = Integer.parseInt(numbers.group(1)) - 1 - margin;
      int last = numbers.group(2) == null ? first : Integer.parseInt(numbers.group(2)) - 1 - margin;
      if (first >= 0 && first <= last && last < width) {
        return IntStream.rangeClosed(first, last).boxed().toList();
      }
      if (first < 0) {
        throw error.apply(
            "--columns counts from 1, and the table starts in column " + (margin + 1));
      }
    }
    List<Integer> found = where(item::equals);
    if (found.isEmpty()) {
      found = where(item::equalsIgnoreCase);
    }
    if (found.size() > 1) {
      throw error.apply(
          "several columns are called " + TextInput.quoted(item) + "; give --columns a number");
    }
    if (found.isEmpty()) {
      throw error.apply(
          "there is no column "
              + TextInput.quoted(item)
              + (titles.isEmpty()
                  ? "; the table has no header, and " + (margin + width) + " columns"
                  : "; the columns are " + names(all())));
    }
    return found;
  }

  public List<Integer> all() {
    return IntStream.range(0, width).boxed().toList();
  }

  /** The columns whose titles pass a test. */
  public List<Integer> where(Predicate<String> test) {
    return IntStream.range(0, titles.size()).filter(k -> test.test(titles.get(k))).boxed().toList();
  }

  /** A column's title, which is empty if it has none. */
  public String title(int column) {
    return column < titles.size() ? titles.get(column) : "";
  }

  /** A column's title in quotes, or else its number. */
  public String name(int column) {
    return title(column).isEmpty()
        ? Integer.toString(margin + column + 1)
        : TextInput.quoted(title(column));
  }

  /** The names of columns; of very many, the first few and the last. */
  public String names(List<Integer> columns) {
    if (columns.size() > MAX_LISTED) {
      return names(columns.subList(0, MAX_LISTED / 2))
          + ", ..., "
          + name(columns.get(columns.size() - 1))
          + " ("
          + columns.size()
          + " in all)";
    }
    return columns.stream().map(this::name).collect(Collectors.joining(", "));
  }

  /**
   * The note that says how many records were read, what each column served as, and which were left
   * out.
   */
  public String summary(long records, String roles, List<Integer> used) {
    Set<Integer> taken = new HashSet<>(used);
    List<Integer> unused = all().stream().filter(k -> !taken.contains(k)).toList();
    return "read "
        + records
        + (records == 1 ? " record" : " records")
        + (titles.isEmpty() ? " without a header: " : ": ")
        + roles
        + (unused.isEmpty() ? "" : "; not used: " + describe(unused));
  }

  /** The names of columns, after the word column or columns. */
  public String describe(List<Integer> columns) {
    return (columns.size() == 1 ? "column " : "columns ") + names(columns);
  }
}
