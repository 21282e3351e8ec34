package dev.thincone.datasets.internal.format.sdpa;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.EntryLog;
import dev.thincone.datasets.internal.io.IntList;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.io.TextInput;

/** Reads the sparse SDPA format as CSDP does: maximise ⟨F₀, X⟩ subject to ⟨Fᵢ, X⟩ = bᵢ. */
public final class SdpaReader {
  private final TextInput input;
  private final ProblemBuilder problem = Problem.builder(Sense.MAXIMIZE);
  private final IntList sizes = new IntList();

  /** Takes an input that stands on the first line of the header. */
  public SdpaReader(TextInput input) {
    this.input = input;
  }

  /** Where the entries end. */
  enum Ending {
    AT_END_OF_FILE,
    /** At the first line that does not start as a number does. */
    AT_TEXT
  }

  /** Reads to the end of the file. */
  public Problem read() throws InputException {
    return read(Ending.AT_END_OF_FILE);
  }

  Problem read(Ending ending) throws InputException {
    input.setSeparators(",(){}=");
    int rows = input.integer("the number of constraints", 0, Limits.COUNT);
    input.requireLine("the number of blocks");
    readBlocks(input.integer("the number of blocks", 1, Limits.ORDER));
    if (rows > 0) {
      input.requireLine("the right-hand side");
      readRightHandSides(input, rows, problem);
    }
    var log = new EntryLog(input);
    while (input.nextLine()
        && (ending == Ending.AT_END_OF_FILE
            || "+-0123456789".chars().anyMatch(c -> input.startsWith((char) c)))) {
      readEntry(rows, log);
    }
    log.refuseRepeats();
    return problem.build();
  }

  /** Reads b, which may run over several lines, and adds one equality for each value. */
  public static void readRightHandSides(TextInput input, int rows, ProblemBuilder problem)
      throws InputException {
    String expected = "one of the " + rows + " right-hand side values";
    for (int row = 0; row < rows; row++) {
      problem.addRow(Relation.EQUAL, input.continued(expected).number(expected));
    }
    if (input.hasToken() && input.line().matches("(?s)[-+.]?\\d.*")) {
      throw input.error(
          "the right-hand side does not have the " + rows + " values that the header promises");
    }
  }

  private void readBlocks(int count) throws InputException {
    input.requireLine("the block sizes");
    for (int k = 0; k < count; k++) {
      int size =
          input.continued("a block size").integer("a block size", -Limits.ORDER, Limits.ORDER);
      if (size == 0) {
        throw input.error("block " + (k + 1) + " has size 0");
      }
      sizes.add(size);
      problem.addBlock(size > 0 ? Cone.SEMIDEFINITE : Cone.NONNEGATIVE, Math.abs(size));
    }
  }

  private void readEntry(int rows, EntryLog log) throws InputException {
    int matrix = input.integer("the matrix number", 0, rows);
    int block = input.integer("the block number", 1, sizes.size()) - 1;
    int size = sizes.get(block);
    int i = input.integer("the row index", 1, Math.abs(size));
    int j = input.integer("the column index", 1, Math.abs(size));
    double value = input.number("the entry's value");
    if (!input.startsWith('*') && !input.startsWith('"')) {
      input.requireEndOfLine();
    }
    if (size < 0 && i != j) {
      throw input.error(
          "entry (" + i + ", " + j + ") is off the diagonal of diagonal block " + (block + 1));
    }
    log.add(matrix, block, i, j);
    if (matrix == 0) {
      problem.addObjectiveEntry(block, i - 1, j - 1, value);
    } else {
      problem.addEntry(matrix - 1, block, i - 1, j - 1, value);
    }
  }
}
