package dev.thincone.datasets.internal.csv;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Pattern;

/** What the text of a table's cell stands for. */
public final class Cells {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++[.,]?\\d*+|[.,]\\d++)([eEdD][-+]?\\d++)?");
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d++(\\.0*+)?");
  private static final Pattern MISSING =
      Pattern.compile("(?i)|na|<na>|#?n/a|[-+]?nan|null|none|missing|\\\\n");

  /** An infinity or a spreadsheet's error, such as #DIV/0!. */
  private static final Pattern FAULT = Pattern.compile("(?i)[-+]?inf(inity)?|#[a-z/0]+[!?]");

  /** A number as NumPy's savetxt writes it, ids included. */
  private static final Pattern NUMPY_NUMBER = Pattern.compile("\\d\\.\\d{1,30}e\\+\\d\\d");

  private Cells() {}

  /** Whether it is a number, with a point or a comma for the decimal mark. */
  public static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  /** Whether it is a whole number, as 7 and 7.0 are. */
  static boolean isWhole(String cell) {
    return WHOLE.matcher(cell).matches();
  }

  /** Whether it is empty, or what R, pandas, a database or a spreadsheet writes for no value. */
  public static boolean isMissing(String cell) {
    return (cell.isEmpty() || !Character.isDigit(cell.charAt(0)))
        && MISSING.matcher(cell).matches();
  }

  /** Whether it is neither empty, nor a number, nor a mark in place of a number. */
  public static boolean isWord(String cell) {
    return !isNumber(cell) && !isMissing(cell) && !FAULT.matcher(cell).matches();
  }

  /**
   * A label in the form under which it is compared: with accents composed, and without the ".0"
   * that pandas appends to ids in a column with gaps.
   */
  public static String canonical(String label) {
    int point = label.indexOf('.');
    if (point == 1 && NUMPY_NUMBER.matcher(label).matches()) {
      return new BigDecimal(label).stripTrailingZeros().toPlainString();
    }
    return point > 0 && isWhole(label)
        ? label.substring(0, point)
        : Normalizer.normalize(label, Normalizer.Form.NFC);
  }
}
