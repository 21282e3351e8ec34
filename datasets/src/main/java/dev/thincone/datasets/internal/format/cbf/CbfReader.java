package dev.thincone.datasets.internal.format.cbf;

import dev.thincone.core.Problem;
import dev.thincone.core.Sense;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.cbf.CbfCoordinates.Kind;
import dev.thincone.datasets.internal.io.IntList;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the Conic Benchmark Format. Nothing is built until the whole file has been checked. */
public final class CbfReader {
  private static final int LAST_VERSION = 4;

  private final TextInput input;
  private final CbfStructure structure = new CbfStructure();
  private final Map<Kind, CbfCoordinates> lists = new EnumMap<>(Kind.class);
  private final Set<String> keywords = new HashSet<>();
  private @Nullable Sense sense;
  private double constant;

  /** Takes an input that stands on the first keyword. */
  public CbfReader(TextInput input) {
    this.input = input;
  }

  public Problem read() throws InputException {
    input.setComments("#");
    if (!input.line().equals("VER")) {
      throw input.error("a CBF file must start with VER, not " + TextInput.quoted(input.line()));
    }
    do {
      readItem(input.word("a keyword"));
    } while (input.nextLine());
    if (sense == null) {
      throw input.error("the file ends without OBJSENSE");
    }
    checkSizes();
    return new CbfAssembler(sense, structure).build(constant, this::list);
  }

  private void readItem(String keyword) throws InputException {
    if (!keywords.add(keyword)) {
      throw input.error(keyword + " is given twice");
    }
    if (!Character.isLetter(keyword.charAt(0))) {
      throw input.error(
          "a keyword is expected, but "
              + TextInput.quoted(keyword)
              + " is found; the count above may be too small");
    }
    input.requireEndOfLine();
    switch (keyword) {
      case "VER" -> integerLine("the version", 1, LAST_VERSION);
      case "OBJSENSE" -> sense = readSense();
      case "VAR" -> structure.variables().read(input, keyword, Limits.ORDER);
      case "CON" -> structure.constraints().read(input, keyword, Limits.COUNT);
      case "PSDVAR" -> readOrders(structure.matrixVariables());
      case "PSDCON" -> readOrders(structure.matrixConstraints());
      case "INT" -> refuseUnlessEmpty("integer variables (INT)");
      case "PSDVARRANK1", "PSDCONRANK1" ->
          refuseUnlessEmpty("rank-1 constraints (" + keyword + ")");
      case "POWCONES", "POW*CONES" ->
          throw input.error("power cones (" + keyword + ") are not supported");
      case "CHANGE" -> throw input.error("sequences of problems (CHANGE) are not supported");
      case "OBJBCOORD" -> {
        input.requireLine("the objective's constant");
        constant = input.number("the objective's constant");
      }
      default ->
          list(CbfCoordinates.kindOf(keyword).orElseThrow(() -> unsupported(keyword))).read();
    }
    input.requireEndOfLine();
  }

  private InputException unsupported(String keyword) {
    return input.error("the keyword " + TextInput.quoted(keyword) + " is not supported");
  }

  private CbfCoordinates list(Kind kind) {
    return lists.computeIfAbsent(kind, absent -> new CbfCoordinates(absent, input, structure));
  }

  private Sense readSense() throws InputException {
    input.requireLine("MIN or MAX");
    String word = input.word("MIN or MAX");
    return switch (word) {
      case "MIN" -> Sense.MINIMIZE;
      case "MAX" -> Sense.MAXIMIZE;
      default ->
          throw input.error("the sense must be MIN or MAX, but is " + TextInput.quoted(word));
    };
  }

  private void readOrders(IntList orders) throws InputException {
    for (int left = integerLine("the number of matrices", 0, Limits.COUNT); left > 0; left--) {
      orders.add(integerLine("a matrix's order", 1, Limits.ORDER));
    }
  }

  private void refuseUnlessEmpty(String feature) throws InputException {
    long line = input.lineNumber();
    if (integerLine("the number of entries", 0, Limits.COUNT) > 0) {
      throw input.error(line, feature + " are not supported");
    }
  }

  private int integerLine(String expected, int min, int max) throws InputException {
    input.requireLine(expected);
    int value = input.integer(expected, min, max);
    input.requireEndOfLine();
    return value;
  }

  /** Sizes are summed as doubles, which cannot overflow and are exact up to every limit. */
  private void checkSizes() throws InputException {
    CbfChunks variables = structure.variables();
    if (variables.total() == 0 && structure.matrixVariables().size() == 0) {
      throw input.error("the file declares no variables");
    }
    double stored = structure.constraints().total();
    for (int order : structure.matrixConstraints().trimmed()) {
      stored += order * (order + 1.0) / 2;
    }
    for (int k = 0; k < variables.count(); k++) {
      stored += variables.domain(k).hasBounds() ? variables.size(k) : 0;
    }
    long coordinates = lists.values().stream().mapToLong(CbfCoordinates::size).sum();
    long limit = Math.min(Limits.COUNT, coordinates + Limits.WITHOUT_DATA);
    if (stored > (double) limit) {
      throw input.error(
          "the file declares "
              + (long) stored
              + " rows and bounds, but with "
              + coordinates
              + " coordinates the limit is "
              + limit);
    }
  }
}
