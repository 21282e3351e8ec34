package dev.thincone.datasets.internal.format.mps;

import dev.thincone.core.Cone;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.Labels;
import dev.thincone.datasets.internal.io.IntList;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The cones of MOSEK's CSECTION. Each becomes a block, tied to its columns by equalities, so that
 * the columns keep their order and their bounds.
 */
final class MpsCones {
  private final TextInput input;
  private final Labels columns;
  private final List<Section> sections = new ArrayList<>();

  private record Section(Cone cone, int leastSize, long line, IntList members) {}

  MpsCones(TextInput input, Labels columns) {
    this.input = input;
    this.columns = columns;
  }

  /** Starts a cone, given the words after CSECTION: a name, a parameter and the type. */
  void begin(List<String> words) throws InputException {
    String type = words.isEmpty() ? "" : words.get(words.size() - 1).toUpperCase(Locale.ROOT);
    long line = input.lineNumber();
    sections.add(
        switch (type) {
          case "QUAD" -> new Section(Cone.SECOND_ORDER, 1, line, new IntList());
          case "RQUAD" -> new Section(Cone.ROTATED_SECOND_ORDER, 2, line, new IntList());
          case "PEXP", "DEXP" ->
              throw input.error("exponential cones (" + type + ") are not supported");
          case "PPOW", "DPOW" -> throw input.error("power cones (" + type + ") are not supported");
          default ->
              throw input.error(
                  "the type of a CSECTION must be QUAD or RQUAD, but is " + MpsCard.quoted(type));
        });
  }

  void addMember(String name) throws InputException {
    int column = columns.indexOf(name);
    if (column < 0) {
      throw input.error("the column " + MpsCard.quoted(name) + " is not declared");
    }
    sections.get(sections.size() - 1).members.add(column);
  }

  void addTo(ProblemBuilder problem, int columnBlock) throws InputException {
    for (Section section : sections) {
      int size = section.members.size();
      if (size < section.leastSize) {
        throw input.error(
            section.line,
            "this CSECTION has " + size + " members, but needs at least " + section.leastSize);
      }
      int block = problem.addBlock(section.cone, size);
      for (int i = 0; i < size; i++) {
        int row = problem.addRow(Relation.EQUAL, 0);
        problem.addCoefficient(row, columnBlock, section.members.get(i), 1);
        problem.addCoefficient(row, block, i, -1);
      }
    }
  }
}
