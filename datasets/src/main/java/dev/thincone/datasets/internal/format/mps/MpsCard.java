package dev.thincone.datasets.internal.format.mps;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.thincone.datasets.internal.io.TextInput;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The six fields of a data line of MPS; one that is absent is empty. Text holds one character for
 * each byte, so that names in any encoding stay distinct and in their columns.
 */
record MpsCard(
    String type, String owner, String name, String value, String secondName, String secondValue) {
  /** Fixed form's fields as [from, to), counted from zero. The last runs to the end of the line. */
  private static final int[] FROM = {1, 4, 14, 24, 39, 49};

  private static final int[] TO = {3, 12, 22, 36, 47, Integer.MAX_VALUE};

  /** The line's words. */
  static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int end = 0; end <= line.length(); end++) {
      if (end == line.length() || line.charAt(end) <= ' ') {
        if (end > start) {
          words.add(line.substring(start, end));
        }
        start = end + 1;
      }
    }
    return words;
  }

  /** The card with these fields first, if there are at most six. */
  static Optional<MpsCard> of(List<String> fields) {
    if (fields.size() > FROM.length) {
      return Optional.empty();
    }
    return Optional.of(
        new MpsCard(
            at(fields, 0),
            at(fields, 1),
            at(fields, 2),
            at(fields, 3),
            at(fields, 4),
            at(fields, 5)));
  }

  /** The line read in fixed form, if nothing stands between its fields. */
  static Optional<MpsCard> fixed(String line) {
    List<String> fields = new ArrayList<>();
    int end = 0;
    for (int k = 0; k < FROM.length && end < line.length(); k++) {
      int start = Math.min(FROM[k], line.length());
      if (!line.substring(end, start).isBlank()) {
        return Optional.empty();
      }
      end = Math.min(TO[k], line.length());
      fields.add(line.substring(start, end).trim());
    }
    return line.trim().indexOf('\t') < 0 ? of(fields) : Optional.empty();
  }

  /** A field's number, which may be infinite; NaN if it is none. */
  static double number(String field) {
    if (field.isEmpty()) {
      return Double.NaN;
    }
    if (field.charAt(field.length() - 1) > '9') {
      return switch (field.toLowerCase(Locale.ROOT)) {
        case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
        case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
        default -> Double.NaN;
      };
    }
    try {
      return JavaDoubleParser.parseDouble(field.replace('D', 'e').replace('d', 'e'));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** A field, for a message. */
  static String quoted(String field) {
    return TextInput.quoted(
        new String(field.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8));
  }

  boolean hasSecondPair() {
    return !secondName.isEmpty() || !secondValue.isEmpty();
  }

  boolean hasBlankInName() {
    return owner.contains(" ") || name.contains(" ") || secondName.contains(" ");
  }

  private static String at(List<String> fields, int k) {
    return k < fields.size() ? fields.get(k) : "";
  }
}
