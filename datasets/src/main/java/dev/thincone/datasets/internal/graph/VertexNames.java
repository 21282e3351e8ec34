package dev.thincone.datasets.internal.graph;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the text of a vertex's name says. */
public final class VertexNames {
  /** A number with an exponent short enough to be worked out. */
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,60}(\\.\\d{0,60})?|\\.\\d{1,60})([eEdD][-+]?\\d{1,3})?");

  private static final Pattern MISSING =
      Pattern.compile("(?i)na|<na>|n/a|#n/a|nan|-?inf(inity)?|null|none|\\\\n|[-?.]|#[a-z/0]+[!?]");

  private VertexNames() {}

  /**
   * Text from its bytes, one character for each: UTF-8 if they are that, and else Windows-1252.
   * Accents are composed, so that a name is the same whichever system wrote it.
   */
  public static String decode(String raw) {
    byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (text.indexOf('\ufffd') < 0 || Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes)) {
      return Normalizer.normalize(text, Normalizer.Form.NFC);
    }
    String windows = new String(bytes, Charset.forName("windows-1252"));
    return windows.indexOf('\ufffd') < 0 ? windows : raw;
  }

  /**
   * A name in lower case, with full-width letters and special blanks made plain, and without a
   * final period.
   */
  public static String folded(String name) {
    String plain =
        Normalizer.normalize(name, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
    return plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain;
  }

  /** The whole number that a name spells, as in 7, 007, 7.0 or 7e0; null if it spells none. */
  public static @Nullable BigInteger wholeNumber(String name) {
    if (!NUMBER.matcher(name).matches()) {
      return null;
    }
    BigDecimal value =
        new BigDecimal(name.replace('d', 'e').replace('D', 'e')).stripTrailingZeros();
    return value.scale() <= 0 ? value.toBigInteger() : null;
  }

  /** Whether the text is a number, with a point or a comma for the decimal mark. */
  public static boolean isNumber(String text) {
    return NUMBER.matcher(text.replace(',', '.')).matches();
  }

  /** Whether the text starts as a number does. */
  public static boolean startsAsNumber(String text) {
    return !text.isEmpty() && "+-.0123456789".indexOf(text.charAt(0)) >= 0;
  }

  /** Whether spreadsheets, R or pandas write this text for a missing value. */
  public static boolean isMissing(String text) {
    return MISSING.matcher(text).matches();
  }

  /** Whether the text could be a column's title: it is neither a number nor a missing one. */
  public static boolean isWord(String text) {
    return !text.isEmpty() && !startsAsNumber(text) && !isMissing(text);
  }
}
