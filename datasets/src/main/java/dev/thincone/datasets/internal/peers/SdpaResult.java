package dev.thincone.datasets.internal.peers;

import dev.thincone.core.Problem;
import dev.thincone.core.Sense;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.DensePoint;
import dev.thincone.datasets.internal.peers.Output.Claim;
import java.nio.file.Path;
import java.util.List;
import java.util.StringTokenizer;

/** Reads SDPA's log or result file. SDPA's primal is the side that holds y, and it calls X yMat. */
final class SdpaResult {
  private static final String PHASE = "^phase\\.value *=";

  private SdpaResult() {}

  /** One output for each solve; none if the text is not SDPA's. Every figure follows the phase. */
  static List<Output> read(Path file, Log log) {
    return log.has(PHASE)
        ? log.split(PHASE).stream().map(solve -> readSolve(file, solve)).toList()
        : List.of();
  }

  private static Output readSolve(Path file, Log log) {
    String phase = log.first("^phase\\.value *= *(\\S+)");
    boolean printed = log.has("^xVec *=\\s*\\{") && log.has("^yMat *=\\s*\\{");
    return new Output(
        "SDPA",
        switch (phase) {
          case "pdOPT" -> Claim.OPTIMAL;
          case "pUNBD", "pFEAS_dINF" -> Claim.PRIMAL_INFEASIBLE;
          case "dUNBD", "pINF_dFEAS" -> Claim.DUAL_INFEASIBLE;
          default -> Claim.UNFINISHED;
        },
        phase,
        Sense.MAXIMIZE,
        log.after("^objValDual *="),
        log.after("^objValPrimal *="),
        Output.noErrors(),
        log.after("^ *Iteration *="),
        log.after("^total time *="),
        printed ? problem -> point(file, log, problem) : null);
  }

  private static List<DensePoint> point(Path file, Log log, Problem problem) throws InputException {
    double[] y = new double[problem.rowCount()];
    List<double[]> x = DensePoint.blocksOf(problem, file);
    List<double[]> z = log.has("^xMat *=\\s*\\{") ? DensePoint.blocksOf(problem, file) : List.of();
    fill(file, log, "xVec", List.of(y));
    fill(file, log, "yMat", x);
    if (!z.isEmpty()) {
      fill(file, log, "xMat", z);
    }
    int decimals = log.first("^xVec *=\\s*\\{\\s*[-+]?\\d*\\.?(\\d*)").length();
    return new DensePoint(x, z, y, Math.pow(10, -decimals)).withBothSigns();
  }

  /** Reads the numbers between the braces that follow a name. */
  private static void fill(Path file, Log log, String name, List<double[]> blocks)
      throws InputException {
    var words = new StringTokenizer(log.first("^" + name + " *=([-+.,\\deE{}\\s]*)"), ",{} \t\r\n");
    long wanted = blocks.stream().mapToLong(block -> block.length).sum();
    if (words.countTokens() != wanted) {
      throw new InputException(
          file,
          name + " has " + words.countTokens() + " numbers, but this problem needs " + wanted);
    }
    for (double[] block : blocks) {
      for (int at = 0; at < block.length; at++) {
        block[at] = Log.parse(words.nextToken());
        if (!Double.isFinite(block[at])) {
          throw new InputException(file, name + " holds something that is no finite number");
        }
      }
    }
  }
}
