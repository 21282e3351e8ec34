package dev.thincone.datasets.internal.format.mps;

import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Sense;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.Places;
import dev.thincone.datasets.internal.io.DoubleList;
import dev.thincone.datasets.internal.io.LabelTable;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads MPS and QPS, in fixed or free form. All columns form the first block. */
public final class MpsReader {
  private final TextInput input;
  private final LabelTable columns = new LabelTable();
  private final MpsRows rows;
  private final MpsBounds bounds;
  private final MpsCards cards;
  private final MpsCones cones;
  private final Consumer<String> notes;
  private final Places places;
  private final DoubleList coefficients = new DoubleList();
  private final Set<MpsSection> sections = EnumSet.noneOf(MpsSection.class);
  private final Map<MpsSection, String> setNames = new EnumMap<>(MpsSection.class);
  private @Nullable MpsQuadratic quadratic;
  private MpsSection section = MpsSection.NAME;
  private Sense sense = Sense.MINIMIZE;

  /** Whether OBJSENSE or OBJNAME still lacks its value. */
  private boolean awaitsSetting;

  /** Takes an input that stands on the first keyword. */
  public MpsReader(TextInput input, Consumer<String> notes) {
    this.input = input;
    this.notes = notes;
    cones = new MpsCones(input, columns);
    rows = new MpsRows(input);
    bounds = new MpsBounds(input, columns);
    cards = new MpsCards(input, rows.names(), columns);
    places = new Places(input, 2);
  }

  /** Reads to the end of the file, given the comment lines that came before the first keyword. */
  public Problem read(List<String> leadingComments) throws InputException {
    // Only the first column can start a comment: further on, a star may start a name.
    input.setComments("");
    do {
      String line = withoutRemark(input.columns());
      List<String> words = MpsCard.words(line);
      if (!line.startsWith("*") && !words.isEmpty()) {
        readLine(line, words);
      }
    } while (section != MpsSection.ENDATA && input.nextLine());
    if (section != MpsSection.ENDATA) {
      throw input.error("the file ends where ENDATA should be");
    }
    if (columns.count() == 0) {
      throw input.error("the file declares no columns");
    }
    skipTextAfterEnd();
    if (!sections.contains(MpsSection.OBJSENSE)
        && leadingComments.stream()
            .anyMatch(line -> line.matches("(?i)\\*\\s*SENSE\\s*:\\s*Max.*"))) {
      notes.accept(
          "PuLP's line *SENSE:Maximize is only a comment, so the objective is MINIMISED, as by other solvers; to maximise, add the line OBJSENSE MAX or write the file with with_objsense=True");
    }
    return build();
  }

  /** Cuts the line at a word that starts with $, unless that word is or may be a name. */
  private String withoutRemark(String line) {
    for (int at = line.indexOf('$'); at >= 0; at = line.indexOf('$', at + 1)) {
      if (at > 0 && line.charAt(at - 1) > ' ') {
        continue;
      }
      String word = MpsCard.words(line.substring(at)).get(0);
      boolean declared = rows.names().indexOf(word) >= 0 || columns.indexOf(word) >= 0;
      int newName = section == MpsSection.ROWS || section == MpsSection.BOUNDS ? 1 : 0;
      boolean declares =
          line.charAt(0) <= ' '
              && word.length() > 1
              && MpsCard.words(line.substring(0, at)).size() == newName;
      if (at == 0 || !(declared || declares)) {
        return line.substring(0, at);
      }
    }
    return line;
  }

  /**
   * Prose after ENDATA is skipped. A section there is refused, since some solvers would read it.
   */
  private void skipTextAfterEnd() throws InputException {
    boolean noted = false;
    input.setComments("*");
    while (input.nextLine()) {
      String first = MpsCard.words(input.columns()).stream().findFirst().orElse("");
      if (first.equals("ENDATA")) {
        continue;
      }
      if (MpsSection.named(first).isPresent() && input.columns().startsWith(first)) {
        throw input.error("unexpected section " + first + " after ENDATA");
      }
      if (!noted) {
        notes.accept("the text after ENDATA, from line " + input.lineNumber() + ", is ignored");
        noted = true;
      }
    }
  }

  private void readLine(String line, List<String> words) throws InputException {
    if (awaitsSetting) {
      readSetting(line.trim());
    } else if (line.charAt(0) > ' ') {
      beginSection(words.get(0), line.substring(words.get(0).length()).trim());
    } else {
      readData(line, words);
    }
  }

  private void beginSection(String word, String rest) throws InputException {
    String keyword = word.toUpperCase(Locale.ROOT);
    section = MpsSection.named(keyword).orElseThrow(() -> input.error(MpsSection.refusal(keyword)));
    if (section == MpsSection.CSECTION) {
      cones.begin(MpsCard.words(rest));
      return;
    }
    if (section == MpsSection.QSECTION && !rest.isEmpty()) {
      requireObjective(rest);
    }
    if (!sections.add(section)) {
      throw input.error("the section " + section + " is given twice");
    }
    if (section.isQuadratic()) {
      if (quadratic != null) {
        throw input.error("the objective has a second quadratic section, " + section);
      }
      quadratic = new MpsQuadratic(input, columns, section);
    }
    awaitsSetting = section == MpsSection.OBJSENSE || section == MpsSection.OBJNAME;
    if (rest.isEmpty() || section.allowsTrailingText()) {
      return;
    }
    if (!awaitsSetting) {
      throw input.error("unexpected " + MpsCard.quoted(rest) + " after " + section);
    }
    readSetting(rest);
  }

  private void requireObjective(String name) throws InputException {
    int row = rows.names().indexOf(name);
    if (row < 0) {
      throw input.error("the row " + MpsCard.quoted(name) + " is not declared");
    }
    if (row != rows.objective()) {
      throw input.error(
          "quadratic constraints (QSECTION of row " + MpsCard.quoted(name) + ") are not supported");
    }
  }

  private void readSetting(String value) throws InputException {
    awaitsSetting = false;
    if (section == MpsSection.OBJNAME) {
      if (sections.contains(MpsSection.COLUMNS)) {
        throw input.error("OBJNAME must come before COLUMNS");
      }
      rows.nameObjective(value);
      return;
    }
    sense =
        switch (value.toUpperCase(Locale.ROOT)) {
          case "MIN", "MINIMIZE" -> Sense.MINIMIZE;
          case "MAX", "MAXIMIZE" -> Sense.MAXIMIZE;
          default ->
              throw input.error("the sense must be MIN or MAX, but is " + MpsCard.quoted(value));
        };
  }

  private void readData(String line, List<String> words) throws InputException {
    switch (section) {
      case NAME, OBJSENSE, OBJNAME ->
          throw input.error(
              "unexpected "
                  + MpsCard.quoted(words.get(0))
                  + "; a section's name must start in the first column");
      case CSECTION -> cones.addMember(line.trim());
      case ROWS -> rows.declare(cards.split(section, line, words));
      case BOUNDS -> {
        bounds.refuseDiscrete(words.get(0));
        MpsCard card = cards.split(section, line, words);
        requireOneSet(card.owner());
        bounds.add(card);
      }
      default -> {
        refuseMarker(words);
        MpsCard card = cards.split(section, line, words);
        readPair(card.owner(), card.name(), MpsCard.number(card.value()));
        if (card.hasSecondPair()) {
          readPair(card.owner(), card.secondName(), MpsCard.number(card.secondValue()));
        }
      }
    }
  }

  private void refuseMarker(List<String> words) throws InputException {
    if (words.contains("'MARKER'")) {
      throw input.error(
          (words.contains("'SOSORG'")
                  ? "special ordered sets (SOS MARKER)"
                  : "integer variables (MARKER)")
              + " are not supported");
    }
  }

  private void readPair(String owner, String name, double value) throws InputException {
    if (section == MpsSection.RHS || section == MpsSection.RANGES) {
      requireOneSet(owner);
      rows.set(section, name, value);
    } else if (Double.isInfinite(value)) {
      throw input.error("a coefficient must be a finite number, but is " + value);
    } else if (section == MpsSection.COLUMNS) {
      places.add(rows.names().indexOf(name), columns.intern(owner));
      coefficients.add(value);
    } else {
      Objects.requireNonNull(quadratic).add(columns.indexOf(owner), columns.indexOf(name), value);
    }
  }

  /** Solvers disagree on whether a second named set is merged with the first or ignored. */
  private void requireOneSet(String name) throws InputException {
    String first = name.isEmpty() ? null : setNames.putIfAbsent(section, name);
    if (first != null && !first.equals(name)) {
      throw input.error(
          "a second "
              + section
              + " set, "
              + MpsCard.quoted(name)
              + " after "
              + MpsCard.quoted(first)
              + ", is not supported");
    }
  }

  private Problem build() throws InputException {
    int[] order = places.distinctOrder(this::describe);
    ProblemBuilder problem = Problem.builder(sense);
    int block = bounds.addBlock(problem);
    int objective = rows.objective();
    int[] indices = rows.addTo(problem);
    for (int entry : order) {
      int row = places.key(entry, 0);
      int column = places.key(entry, 1);
      if (row == objective) {
        problem.addObjectiveCoefficient(block, column, coefficients.get(entry));
      } else if (indices[row] != MpsRows.DROPPED) {
        problem.addCoefficient(indices[row], block, column, coefficients.get(entry));
      }
    }
    bounds.addCrossedAsRows(problem, block, notes);
    cones.addTo(problem, block);
    if (quadratic != null) {
      quadratic.addTo(problem, block);
    }
    return problem.build();
  }

  private String describe(int entry) {
    return "coefficient of column "
        + MpsCard.quoted(columns.name(places.key(entry, 1)))
        + " in row "
        + MpsCard.quoted(rows.names().name(places.key(entry, 0)));
  }
}
