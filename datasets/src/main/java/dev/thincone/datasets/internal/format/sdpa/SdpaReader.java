package dev.thincone.datasets.internal.format.sdpa;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.IntList;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads SDPA's sparse and dense formats with CSDP's signs: maximise ⟨F₀, X⟩ subject to ⟨Fᵢ, X⟩ =
 * bᵢ. The two formats share the header and b, which are read here.
 */
public final class SdpaReader {
  private static final Pattern COUNT_THEN_WORD =
      Pattern.compile("(\\d{1,9})(?![eEdD][-+]?\\d)[^\\d.].*");

  private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d,\\d");

  private final TextInput input;
  private final Consumer<String> notes;
  private final ProblemBuilder problem = Problem.builder(Sense.MAXIMIZE);

  /** Takes an input that stands on the first line of the header. */
  public SdpaReader(TextInput input, Consumer<String> notes) {
    this.input = input;
    this.notes = notes;
  }

  /**
   * Reads to the end of the file.
   *
   * @param namedSparse whether the extension is that of the sparse format
   */
  public Problem read(boolean namedSparse) throws InputException {
    SdpaBody body = readHeader();
    if (body.isDense(namedSparse)) {
      new DenseSdpaMatrices(body, problem).read();
    } else {
      new SparseSdpaEntries(body, problem).read();
    }
    body.finish();
    return problem.build();
  }

  /**
   * Reads the sparse format, and like CSDP looks at nothing after the first text among the entries.
   */
  Problem readAsCsdp() throws InputException {
    new SparseSdpaEntries(readHeader(), problem).read();
    return problem.build();
  }

  /** Reads b, which may run over several lines, and adds one equality for each value. */
  public static void readRightHandSides(TextInput input, int rows, ProblemBuilder problem)
      throws InputException {
    addRows(input, rows, problem);
    if (SdpaBody.atNumber(input)) {
      throw wrongCount(input, rows);
    }
  }

  private static void addRows(TextInput input, int rows, ProblemBuilder problem)
      throws InputException {
    String expected = "one of the " + rows + " right-hand side values";
    for (int row = 0; row < rows; row++) {
      problem.addRow(Relation.EQUAL, input.continued(expected).number(expected));
    }
  }

  private static InputException wrongCount(TextInput input, int rows) {
    return input.error(
        "the right-hand side does not have the " + rows + " values that the header promises");
  }

  private SdpaBody readHeader() throws InputException {
    input.setSeparators(",(){}=");
    int rows = readCount("the number of constraints", 0, Limits.COUNT);
    input.requireLine("the number of blocks");
    var body =
        new SdpaBody(
            input, notes, rows, readBlocks(readCount("the number of blocks", 1, Limits.ORDER)));
    if (rows > 0) {
      input.requireLine("the right-hand side");
      long line = input.lineNumber();
      // An entry in the place of b means that b is missing, and not that it has values to spare.
      boolean entry = SdpaBody.ENTRY_FIELDS > rows && body.lineIsEntries();
      addRows(input, rows, problem);
      if (SdpaBody.atNumber(input)) {
        // Commas part numbers, so decimal commas also show as values to spare.
        if (entry || input.lineNumber() != line || DECIMAL_COMMA.matcher(input.columns()).find()) {
          throw wrongCount(input, rows);
        }
        notes.accept(
            "line "
                + line
                + " has more than the "
                + rows
                + " right-hand side values that the header promises; as in CSDP, the rest are ignored");
      }
    }
    input.setComments("\"#");
    return body;
  }

  /** A count at the start of a line. A remark may follow it, even without a blank. */
  private int readCount(String expected, int min, int max) throws InputException {
    Matcher glued = COUNT_THEN_WORD.matcher(input.hasToken() ? input.line() : "");
    if (glued.matches()) {
      int count = Integer.parseInt(glued.group(1));
      if (count >= min && count <= max) {
        return count;
      }
    }
    return input.integer(expected, min, max);
  }

  private int[] readBlocks(int count) throws InputException {
    input.requireLine("the block sizes");
    var sizes = new IntList();
    for (int k = 0; k < count; k++) {
      int size =
          input.continued("a block size").integer("a block size", -Limits.ORDER, Limits.ORDER);
      if (size == 0) {
        throw input.error("block " + (k + 1) + " has size 0");
      }
      sizes.add(size);
      problem.addBlock(size > 0 ? Cone.SEMIDEFINITE : Cone.NONNEGATIVE, Math.abs(size));
    }
    return sizes.trimmed();
  }
}
