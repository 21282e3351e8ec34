package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * How the lines of a table are parted into fields.
 *
 * @param delimiter a tab, semicolon, comma or bar; a blank if there is none
 * @param blanksPart whether blanks part fields too, so that a name must be quoted to hold one
 * @param onlyNumbers whether the table holds nothing but numbers, so that quotes mean nothing
 * @param decimalCommas whether a comma in a number is its decimal mark
 */
record Dialect(char delimiter, boolean blanksPart, boolean onlyNumbers, boolean decimalCommas) {
  /** Fields parted by blanks alone. */
  static final Dialect BLANKS = new Dialect(' ', true, false, false);

  /** Lines that are examined to tell a table's layout. */
  static final int SAMPLE_LINES = 100;

  /** The sample also ends after this many bytes, well within what the input can rewind. */
  static final int SAMPLE_BYTES = 1 << 20;

  /** In order of preference: names and numbers are likelier to hold a comma than a tab. */
  private static final char[] DELIMITERS = {'\t', ';', ',', '|'};

  /** Only the start of a line is examined, since the patterns are slow on very long ones. */
  private static final int EXAMINED_CHARACTERS = 2000;

  private static final Pattern ENCLOSED = Pattern.compile("\"[^\"]*\"|\\{.*}|\\([^)]*\\)");
  private static final Pattern PADDING = Pattern.compile("(?<=[,;])\t+");
  private static final Pattern NUMBERS =
      Pattern.compile("(?!.*(?<![\\d.])[eEdD])[-+.,;|\"\\d\\seEdD\\x1a]*");
  private static final Pattern BLANK_BETWEEN_NUMBERS = Pattern.compile("\\d +[-+.\\d]");
  private static final Pattern ALIGNING_TABS = Pattern.compile("^\\S+\t\t");

  /** Examines the lines from the held one on, and rewinds. */
  static Dialect find(TextInput input) throws InputException {
    List<String> lines = new ArrayList<>();
    input.rewind();
    while (lines.size() < SAMPLE_LINES && input.heldBytes() < SAMPLE_BYTES && input.nextLine()) {
      String line = input.line();
      lines.add(line.substring(0, Math.min(line.length(), EXAMINED_CHARACTERS)));
    }
    input.rewind();
    // Titles may fill the first half of a short file.
    char delimiter = delimiterOf(lines.subList(lines.size() / 2, lines.size()));
    List<String> numeric = lines.stream().filter(NUMBERS.asMatchPredicate()).toList();
    boolean onlyNumbers = numeric.size() == lines.size();
    boolean aligned =
        2 * numeric.stream().filter(ALIGNING_TABS.asPredicate()).count() > numeric.size();
    boolean blanksPart =
        aligned
            || delimiter == ' '
            || onlyNumbers
            || numeric.stream().anyMatch(BLANK_BETWEEN_NUMBERS.asPredicate());
    return new Dialect(
        delimiter == '\t' && blanksPart ? ' ' : delimiter,
        blanksPart,
        onlyNumbers,
        delimiter != ',' && delimiter != ' ');
  }

  /** The delimiter that stands outside quotes and brackets on at least half of the lines. */
  private static char delimiterOf(List<String> lines) {
    List<String> bare =
        lines.stream()
            .map(
                line ->
                    NUMBERS.matcher(line).matches() ? line : ENCLOSED.matcher(line).replaceAll("x"))
            .map(line -> PADDING.matcher(line).replaceAll(""))
            .toList();
    for (char candidate : DELIMITERS) {
      long count = bare.stream().filter(line -> line.indexOf(candidate) >= 0).count();
      if (count > 0 && 2 * count >= bare.size()) {
        return candidate;
      }
    }
    return ' ';
  }
}
