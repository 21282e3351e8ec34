package dev.thincone.datasets.internal.format.mps;

import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.Labels;
import dev.thincone.datasets.internal.io.LabelTable;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The rows of an MPS file, with their right-hand sides and ranges. */
final class MpsRows {
  /** In place of a row's index: its coefficients are left out. */
  static final int DROPPED = -1;

  private static final Given ZERO = new Given(0, 0);

  private final TextInput input;
  private final LabelTable names = new LabelTable();
  private final StringBuilder types = new StringBuilder();
  private final Map<Integer, Given> rightHandSides = new HashMap<>();
  private final Map<Integer, Given> ranges = new HashMap<>();
  private String objectiveName = "";
  private long objectiveLine;

  private record Given(double value, long line) {}

  MpsRows(TextInput input) {
    this.input = input;
  }

  Labels names() {
    return names;
  }

  void declare(MpsCard card) throws InputException {
    String type = card.type().toUpperCase(Locale.ROOT);
    if (type.length() != 1 || !"NELG".contains(type)) {
      throw input.error("a row's type must be N, E, L or G, but is " + MpsCard.quoted(card.type()));
    }
    if (names.intern(card.owner()) < types.length()) {
      throw input.error("the row " + MpsCard.quoted(card.owner()) + " is declared twice");
    }
    types.append(type);
  }

  void nameObjective(String name) {
    objectiveName = name;
    objectiveLine = input.lineNumber();
  }

  /** The N row that OBJNAME gives, or else the first; −1 if there is none. */
  int objective() throws InputException {
    if (objectiveName.isEmpty()) {
      return types.indexOf("N");
    }
    int row = names.indexOf(objectiveName);
    if (row < 0 || types.charAt(row) != 'N') {
      throw input.error(
          objectiveLine, "the objective " + MpsCard.quoted(objectiveName) + " is not an N row");
    }
    return row;
  }

  /** Takes a value of the section RHS or RANGES. */
  void set(MpsSection section, String name, double value) throws InputException {
    Map<Integer, Given> values = section == MpsSection.RHS ? rightHandSides : ranges;
    Given earlier = values.put(names.indexOf(name), new Given(value, input.lineNumber()));
    if (earlier != null) {
      throw input.error(
          "duplicate "
              + section
              + " value of row "
              + MpsCard.quoted(name)
              + ", already given on line "
              + earlier.line());
    }
  }

  /** Adds the rows and the constant; returns each row's index there, or {@link #DROPPED}. */
  int[] addTo(ProblemBuilder problem) throws InputException {
    Given constant = rightHandSides.getOrDefault(objective(), ZERO);
    if (Double.isInfinite(constant.value())) {
      throw input.error(constant.line(), "the objective's constant must be finite");
    }
    problem.addObjectiveConstant(-constant.value());
    int[] indices = new int[names.count()];
    for (int row = 0; row < indices.length; row++) {
      indices[row] = types.charAt(row) == 'N' ? DROPPED : addRow(problem, row);
    }
    return indices;
  }

  private int addRow(ProblemBuilder problem, int row) throws InputException {
    char type = types.charAt(row);
    Given given = rightHandSides.getOrDefault(row, ZERO);
    double side = MpsBounds.limit(given.value());
    double lower = type == 'L' ? Double.NEGATIVE_INFINITY : side;
    double upper = type == 'G' ? Double.POSITIVE_INFINITY : side;
    Given range = ranges.get(row);
    if (range != null) {
      double width = Math.abs(MpsBounds.limit(range.value()));
      boolean downward = type == 'L' || (type == 'E' && range.value() < 0);
      lower = downward ? side - width : side;
      upper = downward ? side : side + width;
    }
    if (!MpsBounds.admitsNumber(lower, upper)) {
      throw input.error(
          given.line(),
          "no number meets the infinite right-hand side of row " + MpsCard.quoted(names.name(row)));
    }
    if (Double.isInfinite(side)) {
      // A row without limits becomes 0 ≤ 1, which keeps the numbers of the others.
      problem.addRow(Relation.AT_MOST, 1);
      return DROPPED;
    }
    return problem.addRange(lower, upper);
  }
}
