package dev.thincone.datasets.internal.format.mps;

import dev.thincone.core.Cone;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.Labels;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** The bounds of an MPS file's columns. A later line replaces the ends that it sets. */
final class MpsBounds {
  /** Writers state an infinite limit as 1e20, 1e30 or more. */
  private static final double INFINITE_FROM = 1e20;

  private final TextInput input;
  private final Labels columns;
  private final Map<Integer, Interval> intervals = new HashMap<>();

  /** What the lines so far say of one column; a lower end that none gave is NaN. */
  private static final class Interval {
    private double givenLower = Double.NaN;
    private double upper = Double.POSITIVE_INFINITY;
    private long line;

    void set(double lowerEnd, double upperEnd) {
      givenLower = lowerEnd;
      upper = upperEnd;
    }

    boolean isCrossed() {
      return Double.isFinite(lower()) && Double.isFinite(upper) && lower() > upper;
    }

    double lower() {
      if (Double.isNaN(givenLower)) {
        return upper < 0 ? Double.NEGATIVE_INFINITY : 0;
      }
      return givenLower;
    }
  }

  MpsBounds(TextInput input, Labels columns) {
    this.input = input;
    this.columns = columns;
  }

  /** The value, or infinity if its magnitude is at least {@link #INFINITE_FROM}. */
  static double limit(double value) {
    return Math.abs(value) >= INFINITE_FROM
        ? Math.copySign(Double.POSITIVE_INFINITY, value)
        : value;
  }

  /** Whether some finite number lies between the two; false if either is NaN. */
  static boolean admitsNumber(double lower, double upper) {
    return lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY;
  }

  /** Refuses a type that would make a column discrete. */
  void refuseDiscrete(String type) throws InputException {
    switch (type.toUpperCase(Locale.ROOT)) {
      case "BV", "LI", "UI" ->
          throw input.error("integer variables (bound type " + type + ") are not supported");
      case "SC", "SI" ->
          throw input.error(
              "semi-continuous variables (bound type " + type + ") are not supported");
      default -> {}
    }
  }

  void add(MpsCard card) throws InputException {
    Interval interval =
        intervals.computeIfAbsent(columns.indexOf(card.name()), column -> new Interval());
    interval.line = input.lineNumber();
    double value = limit(MpsCard.number(card.value()));
    switch (card.type().toUpperCase(Locale.ROOT)) {
      case "UP" -> interval.upper = value;
      case "LO" -> interval.givenLower = value;
      case "FX" -> interval.set(value, value);
      case "FR" -> interval.set(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      case "MI" -> interval.givenLower = Double.NEGATIVE_INFINITY;
      case "PL" -> interval.upper = Double.POSITIVE_INFINITY;
      default ->
          throw input.error("the bound type " + MpsCard.quoted(card.type()) + " is not supported");
    }
  }

  /** Adds the block of all columns; returns its index. */
  int addBlock(ProblemBuilder problem) throws InputException {
    if (intervals.values().stream()
        .allMatch(ends -> ends.lower() == 0 && ends.upper == Double.POSITIVE_INFINITY)) {
      return problem.addBlock(Cone.NONNEGATIVE, columns.count());
    }
    int block = problem.addBlock(Cone.BOX, columns.count());
    var standard = new Interval();
    for (int column = 0; column < columns.count(); column++) {
      Interval ends = intervals.getOrDefault(column, standard);
      if (ends.isCrossed()) {
        problem.setBounds(block, column, ends.lower(), Double.POSITIVE_INFINITY);
      } else if (admitsNumber(ends.lower(), ends.upper)) {
        problem.setBounds(block, column, ends.lower(), ends.upper);
      } else {
        throw input.error(ends.line, crossing(column, ends));
      }
    }
    return block;
  }

  /**
   * Adds the row x ≤ upper for each column whose finite bounds cross. A box cannot be empty, and
   * with the row a solve can prove that the problem is infeasible.
   */
  void addCrossedAsRows(ProblemBuilder problem, int block, Consumer<String> notes) {
    int[] crossed =
        intervals.entrySet().stream()
            .filter(entry -> entry.getValue().isCrossed())
            .mapToInt(Map.Entry::getKey)
            .sorted()
            .toArray();
    for (int column : crossed) {
      Interval ends = Objects.requireNonNull(intervals.get(column));
      problem.addCoefficient(problem.addRow(Relation.AT_MOST, ends.upper), block, column, 1);
      if (column == crossed[0]) {
        notes.accept(
            "line "
                + ends.line
                + ": "
                + crossing(column, ends)
                + (crossed.length > 1 ? "; so do those of " + (crossed.length - 1) + " more" : ""));
      }
    }
  }

  private String crossing(int column, Interval ends) {
    return "the bounds of column "
        + MpsCard.quoted(columns.name(column))
        + " cross: no number lies in ["
        + ends.lower()
        + ", "
        + ends.upper
        + "]";
  }
}
