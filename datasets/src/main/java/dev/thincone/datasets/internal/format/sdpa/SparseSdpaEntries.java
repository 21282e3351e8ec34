package dev.thincone.datasets.internal.format.sdpa;

import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.EntryLog;
import dev.thincone.datasets.internal.format.Terms;
import dev.thincone.datasets.internal.io.TextInput;

/** Reads SDPA's sparse entries. As in CSDP, a line may hold several entries or part of one. */
final class SparseSdpaEntries {
  private final SdpaBody body;
  private final TextInput input;
  private final ProblemBuilder problem;
  private final EntryLog log;

  /** The first line that ends within an entry, or 0. A later fault most likely began there. */
  private long brokenLine;

  SparseSdpaEntries(SdpaBody body, ProblemBuilder problem) {
    this.body = body;
    this.problem = problem;
    input = body.input();
    log = new EntryLog(input);
  }

  /** Reads up to the end of the file, or to the first text that is no number. */
  void read() throws InputException {
    long lastLine = 0;
    try {
      while (body.hasToken() && SdpaBody.atNumber(input)) {
        readEntry();
        lastLine = input.lineNumber();
      }
    } catch (InputException fault) {
      if (fault.line() == lastLine && (brokenLine == 0 || brokenLine == lastLine)) {
        throw input.error(
            lastLine,
            "what follows a whole entry is no further one (a comma parts two numbers): "
                + fault.reason());
      }
      if (brokenLine == 0 || brokenLine == fault.line()) {
        throw fault;
      }
      throw input.error(
          brokenLine,
          "the line ends within an entry; read on from there, line "
              + fault.line()
              + " fails: "
              + fault.reason());
    }
    log.refuseRepeats();
    if (brokenLine > 0) {
      body.note(
          "line "
              + brokenLine
              + " ends within an entry, which goes on in the next line, as in CSDP");
    }
  }

  private void readEntry() throws InputException {
    int matrix = input.integer("the matrix number", 0, body.rows());
    int block = next("the block number").integer("the block number", 1, body.sizes().length) - 1;
    int size = body.sizes()[block];
    int i = next("the row index").integer("the row index", 1, Math.abs(size));
    int j = next("the column index").integer("the column index", 1, Math.abs(size));
    double value = next("the entry's value").number("the entry's value");
    if (value == 0) {
      return;
    }
    if (size < 0 && i != j) {
      throw input.error(
          "entry (" + i + ", " + j + ") is off the diagonal of diagonal block " + (block + 1));
    }
    log.add(matrix, block, i, j);
    Terms.add(problem, matrix == 0 ? Entries.OBJECTIVE : matrix - 1, block, i - 1, j - 1, value);
  }

  private TextInput next(String expected) throws InputException {
    if (!input.hasToken()) {
      long line = input.lineNumber();
      brokenLine = brokenLine == 0 ? line : brokenLine;
      if (!body.hasToken()) {
        throw input.error(line, "the line ends where " + expected + " should be");
      }
    }
    return input;
  }
}
