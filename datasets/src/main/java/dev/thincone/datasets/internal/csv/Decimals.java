package dev.thincone.datasets.internal.csv;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers in a table whose delimiter may leave the comma free to mark decimals. */
public final class Decimals {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][-+]?\\d+)?");
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  /**
   * Longer text is refused unparsed: no double needs more digits, and the patterns would be slow.
   */
  private static final int MAX_LENGTH = 1100;

  private final Function<String, InputException> error;
  private boolean sawDecimalComma;
  private @Nullable InputException ambiguity;

  public Decimals(Function<String, InputException> error) {
    this.error = error;
  }

  /** A finite number, with a point or a comma, and perhaps Fortran's exponent. */
  public double parse(String text, String expected) throws InputException {
    String plain = text.replace(',', '.');
    double value =
        text.length() <= MAX_LENGTH && DECIMAL.matcher(plain).matches()
            ? Double.parseDouble(plain.replace('d', 'e').replace('D', 'e'))
            : Double.NaN;
    if (!Double.isFinite(value)) {
      throw error.apply(expected + " must be a finite number, but is " + TextInput.quoted(text));
    }
    if (!plain.equals(text) && !MAYBE_THOUSANDS.matcher(text).matches()) {
      sawDecimalComma = true;
    } else if (!plain.equals(text) && ambiguity == null) {
      ambiguity =
          error.apply(
              "the comma in '"
                  + text
                  + "' may mark decimals or thousands; write numbers with a decimal point");
    }
    return value;
  }

  /** Refuses a file whose only commas could all mark thousands. */
  public void finish() throws InputException {
    if (ambiguity != null && !sawDecimalComma) {
      throw ambiguity;
    }
  }
}
