package dev.thincone.datasets.internal.format.sdpa;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The part of an SDPA file after b, as a stream of numbers that ignores line ends. It skips
 * comments, and refuses those that SCIP-SDP, YALMIP and JuMP use to add discrete constraints.
 */
final class SdpaBody {
  /** Matrix, block, row, column and value. */
  static final int ENTRY_FIELDS = 5;

  /** Sparse and dense files are told apart by at most this many lines and bytes. */
  private static final int SAMPLE_LINES = 50;

  private static final int SAMPLE_BYTES = 1 << 20;
  private static final Pattern SECTION =
      Pattern.compile("(?i)\\*\\s*(INTEGER|RANK1)[*:\\s]*(\\d[\\d\\s*,]*)?");

  private final TextInput input;
  private final Consumer<String> notes;
  private final int rows;
  private final int[] sizes;

  /** Whether the rest of the current line belongs to the header, or is a remark. */
  private boolean lineIsDone = true;

  private boolean atEnd;

  /** The keyword of a section whose members have yet to follow, or nothing. */
  private String section = "";

  private long sectionLine;

  SdpaBody(TextInput input, Consumer<String> notes, int rows, int[] sizes) {
    this.input = input;
    this.notes = notes;
    this.rows = rows;
    this.sizes = sizes;
  }

  TextInput input() {
    return input;
  }

  void note(String text) {
    notes.accept(text);
  }

  int rows() {
    return rows;
  }

  /** The order of each block, negated for a diagonal one. */
  int[] sizes() {
    return sizes;
  }

  /** Whether the next token starts as a number does. */
  static boolean atNumber(TextInput input) {
    for (char digit = '0'; digit <= '9'; digit++) {
      if (input.startsWith(digit)) {
        return true;
      }
    }
    return (input.startsWith('-') || input.startsWith('+') || input.startsWith('.'))
        && input.line().matches("(?s)[-+]?\\.?\\d.*");
  }

  /** Moves to the next token that is in no comment; false at the end of the file. */
  boolean hasToken() throws InputException {
    while (!atEnd && (lineIsDone || !input.hasToken() || atComment())) {
      atEnd = !input.nextLine();
      lineIsDone = !atEnd && input.startsWith('*');
      if (lineIsDone) {
        refuseDiscreteSection();
      } else {
        section = "";
      }
    }
    return !atEnd;
  }

  /**
   * Whether the matrices are written out in full. They are if the first lines are not all sparse
   * entries and start with a brace, or if most are not and the extension does not say sparse.
   */
  boolean isDense(boolean namedSparse) throws InputException {
    input.hold();
    int lines = 0;
    int entries = 0;
    boolean braces = false;
    // Braces are tokens here, so that a line of nothing else is seen.
    input.setSeparators(",()=");
    while (lines < SAMPLE_LINES && input.heldBytes() < SAMPLE_BYTES && input.nextLine()) {
      braces |= lines == 0 && input.startsWith('{');
      if (input.startsWith('{') || atNumber(input)) {
        lines++;
        entries += lineIsEntries() ? 1 : 0;
      }
    }
    input.setSeparators(",(){}=");
    input.rewind();
    input.nextLineOrBlank();
    input.release();
    boolean dense = entries < lines && (braces || (!namedSparse && 2 * entries < lines));
    if (dense && !braces) {
      notes.accept(
          "the matrices are read in SDPA's dense format, since the lines are not sparse entries");
    }
    return dense;
  }

  /** Whether the rest of the line starts with a sparse entry whose indices are in range. */
  boolean lineIsEntries() {
    var words = new StringTokenizer(input.line().replaceFirst("[*\"].*", ""), " \t,(){}=");
    if (words.countTokens() == 0 || words.countTokens() % ENTRY_FIELDS != 0) {
      return false;
    }
    double matrix = index(words.nextToken());
    double block = index(words.nextToken());
    if (!(matrix <= rows && block >= 1 && block <= sizes.length)) {
      return false;
    }
    int order = Math.abs(sizes[(int) block - 1]);
    double i = index(words.nextToken());
    double j = index(words.nextToken());
    return Math.min(i, j) >= 1 && Math.max(i, j) <= order;
  }

  /** Skips prose after the data, with a note. Refuses it if it seems to hide more data. */
  void finish() throws InputException {
    if (!hasToken()) {
      return;
    }
    long start = input.lineNumber();
    String text = TextInput.quoted(input.line());
    do {
      long numbers =
          Arrays.stream(input.line().split("[\\s,(){}]+", -1))
              .filter(word -> word.matches("[-+]?\\.?\\d[\\d.]*([eEdD][-+]?\\d+)?"))
              .count();
      if (numbers >= ENTRY_FIELDS - 1 && input.tokensLeft() <= 2 * numbers) {
        throw input.error(start, "unexpected " + text + " among the entries");
      }
      lineIsDone = true;
    } while (hasToken());
    notes.accept("the text after the last entry, from line " + start + ", is ignored");
  }

  private static double index(String word) {
    return word.matches("\\+?\\d+(\\.0*)?([eE]\\+?0\\d)?") ? Double.parseDouble(word) : Double.NaN;
  }

  private boolean atComment() {
    return input.startsWith('*') || input.startsWith('"');
  }

  /** A section is a line such as *INTEGER, followed by a line such as *3 for each member. */
  private void refuseDiscreteSection() throws InputException {
    Matcher keyword = SECTION.matcher(input.line());
    boolean member = input.line().matches("\\*\\s*\\d+");
    if (keyword.matches()) {
      section = keyword.group(1).toUpperCase(Locale.ROOT);
      sectionLine = input.lineNumber();
      member = keyword.group(2) != null;
    }
    if (member && !section.isEmpty()) {
      throw input.error(
          sectionLine,
          (section.equals("INTEGER") ? "integer variables" : "rank-1 constraints")
              + " (*"
              + section
              + ") are not supported; delete the section to solve the relaxation");
    }
  }
}
