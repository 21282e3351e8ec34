package dev.thincone.cli.internal.compare;

import java.math.BigDecimal;
import java.util.Locale;

/** Numbers as a table for readers shows them; one that is not known is a dash. */
public final class Figures {
  static final String UNKNOWN = "-";

  private Figures() {}

  /** Such as 1e-05 or 2.5e-07. */
  public static String tolerance(double value) {
    return error(value).replace(".0e", "e");
  }

  /** With two decimals, so that a column lines up, or three for a time that would show as zero. */
  static String seconds(double value) {
    return Double.isNaN(value)
        ? UNKNOWN
        : String.format(Locale.ROOT, value < 0.005 ? "%.3f" : "%.2f", value);
  }

  static String error(double value) {
    return Double.isNaN(value) ? UNKNOWN : String.format(Locale.ROOT, "%.1e", value);
  }

  static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
