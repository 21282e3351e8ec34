package dev.thincone.cli.internal.csdp;

import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.OverwriteGuard;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.sdpa.CsdpInput;
import dev.thincone.datasets.internal.format.sdpa.CsdpSolutionReader;
import dev.thincone.datasets.internal.format.sdpa.CsdpSolutionWriter;
import dev.thincone.datasets.internal.io.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code thincone csdp}. Like CSDP it prints everything, errors too, on standard output. */
@Command(description = "Stands in for CSDP 6.2: its arguments, param.csdp, output and exit codes.")
public final class CsdpCommand implements Callable<Integer> {
  static final Path PARAMETERS = Path.of("param.csdp");

  private static final int USAGE = 200;
  private static final int BAD_PROBLEM = 201;
  private static final int BAD_START = 202;
  public static final int CANNOT_WRITE = 204;
  private static final int OUT_OF_MEMORY = 205;
  private static final int INTERNAL_ERROR = 206;

  /** Matches a message about NaN or Inf in the data, for which CSDP exits with 9 and not 201. */
  private static final String NOT_FINITE = "(?is).*\\W(nan|inf|infinity)\\W?";

  private final Console console;

  @Parameters(
      paramLabel = "PROBLEM [SOLUTION [START]]",
      description = "An SDPA file, the solution to write, and one to start from.")
  private List<Path> files = new ArrayList<>();

  public CsdpCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (files.isEmpty() || files.size() > 3) {
      console
          .out()
          .print(
              "CSDP 6.2.0\n \nUsage: \n\ncsdp <input problem> [<final solution>] [<initial solution>]\n");
      return USAGE;
    }
    int onFailure = BAD_PROBLEM;
    try {
      var run = new CsdpRun(console, PARAMETERS);
      Problem problem = CsdpInput.problem(files.get(0));
      Optional<Integer> refusal = refusal(problem);
      if (refusal.isPresent()) {
        return refusal.get();
      }
      onFailure = BAD_START;
      Point start = files.size() == 3 ? CsdpSolutionReader.read(files.get(2), problem) : null;
      onFailure = CANNOT_WRITE;
      if (files.size() > 1) {
        if (OverwriteGuard.wouldReplace(files.get(1), files.get(0))) {
          throw new IOException(
              files.get(1) + ": the solution would overwrite the problem; give it another name");
        }
        AtomicFile.requireWritable(files.get(1));
      }
      run.say("CSDP 6.2.0");
      Solution solution = run.solve(problem, start);
      if (files.size() > 1) {
        CsdpSolutionWriter.write(files.get(1), problem, solution);
      }
      return run.conclude(problem, solution);
    } catch (IOException e) {
      boolean notFinite =
          onFailure == BAD_PROBLEM
              && e instanceof InputException bad
              && bad.line() > 0
              && String.valueOf(e.getMessage()).matches(NOT_FINITE);
      return fail(notFinite ? CsdpRun.NOT_FINITE : onFailure, e.getMessage());
    } catch (OutOfMemoryError e) {
      return fail(OUT_OF_MEMORY, "Storage allocation failed!");
    } catch (RuntimeException e) {
      return fail(INTERNAL_ERROR, e.toString());
    }
  }

  /**
   * CSDP's exit code for a problem with no constraint or an empty one. Thincone could solve those,
   * but callers may count on the code.
   */
  private Optional<Integer> refusal(Problem problem) {
    if (problem.rowCount() == 0) {
      return Optional.of(
          fail(BAD_PROBLEM, files.get(0) + ": the number of constraints must be positive"));
    }
    var used = new BitSet();
    for (Block block : ProblemData.of(problem).blocks()) {
      block.entries().forEach((row, i, j, value) -> used.set(row));
      block.rankOnes().stream()
          .filter(term -> term.row() != Entries.OBJECTIVE)
          .forEach(term -> used.set(term.row()));
    }
    int empty = used.nextClearBit(0);
    return empty < problem.rowCount()
        ? Optional.of(fail(INTERNAL_ERROR, "Constraint " + (empty + 1) + " is empty."))
        : Optional.empty();
  }

  private int fail(int code, @Nullable String message) {
    console.out().println(message);
    return code;
  }
}
