package dev.thincone.datasets.internal.peers;

import dev.thincone.core.Problem;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.DensePoint;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads MOSEK's text solution, whose variables and constraints must be the problem's, in order. */
final class MosekSolution {
  /** The key that precedes a line's values; names before it may be empty or hold blanks. */
  private static final String STATUS_KEY = "BS|SB|LL|UL|EQ|UN|\\*\\*";

  private static final String CONSTRAINTS = "CONSTRAINTS";
  private static final String VARIABLES = "VARIABLES";
  private static final String MATRICES = "SYMMETRIC MATRIX VARIABLES";

  private final Path file;
  private final Problem problem;
  private final List<double[]> x;
  private final List<Integer> matrices;
  private final DoubleStream.Builder scalars = DoubleStream.builder();
  private final DoubleStream.Builder multipliers = DoubleStream.builder();
  private long line;
  private long matrixEntries;
  private int matrix = -1;

  /** Older versions count from one. */
  private double firstIndex = Double.NaN;

  private MosekSolution(Path file, Problem problem) throws InputException {
    this.file = file;
    this.problem = problem;
    x = DensePoint.blocksOf(problem, file);
    matrices =
        IntStream.range(0, x.size()).filter(k -> problem.cone(k).isMatrix()).boxed().toList();
  }

  static boolean matches(Log log) {
    return log.has("^SOLUTION STATUS *:");
  }

  static Output read(Path file, Log log) {
    String status = log.first("^SOLUTION STATUS *:(.*)");
    return new Output(
        "MOSEK",
        Logs.mosekClaim(status),
        status,
        null,
        log.after("^PRIMAL OBJECTIVE *:"),
        log.after("^DUAL OBJECTIVE *:"),
        Output.noErrors(),
        Double.NaN,
        Double.NaN,
        problem -> List.of(new MosekSolution(file, problem).point(log)));
  }

  private DensePoint point(Log log) throws InputException {
    String section = "";
    for (String text : log.text().lines().map(String::strip).toList()) {
      line++;
      if (text.matches("[A-Z ]+") && !text.startsWith("INDEX")) {
        section = text;
      } else if (!text.isEmpty() && Character.isDigit(text.charAt(0))) {
        readLine(section, text.split("\\s+", -1));
      }
    }
    double[] y = multipliers.build().toArray();
    double[] values = scalars.build().toArray();
    List<double[]> vectors =
        IntStream.range(0, x.size())
            .filter(k -> !problem.cone(k).isMatrix())
            .mapToObj(x::get)
            .toList();
    require("constraints", y.length, problem.rowCount());
    require(
        "scalar variables", values.length, vectors.stream().mapToLong(block -> block.length).sum());
    require(
        "matrix entries",
        matrixEntries,
        matrices.stream().mapToLong(k -> problem.order(k) * (problem.order(k) + 1L) / 2).sum());
    int at = 0;
    for (double[] block : vectors) {
      System.arraycopy(values, at, block, 0, block.length);
      at += block.length;
    }
    return new DensePoint(x, List.of(), y, 0);
  }

  private void readLine(String section, String[] words) throws InputException {
    int key = words.length - 1;
    while (key > 0 && !words[key].matches(STATUS_KEY)) {
      key--;
    }
    switch (section) {
      case CONSTRAINTS -> multipliers.add(number(words, key + 4) - number(words, key + 5));
      case VARIABLES -> scalars.add(number(words, key + 1));
      case MATRICES -> readMatrixEntry(words);
      default ->
          throw new InputException(file, line, "the section '" + section + "' is not supported");
    }
  }

  private void readMatrixEntry(String[] words) throws InputException {
    firstIndex = Double.isNaN(firstIndex) ? number(words, words.length - 4) : firstIndex;
    int i = (int) (number(words, words.length - 4) - firstIndex);
    int j = (int) (number(words, words.length - 3) - firstIndex);
    // The INDEX column counts matrices in some versions and lines in others, so it is not used.
    matrix += i == 0 && j == 0 ? 1 : 0;
    int n = matrix >= 0 && matrix < matrices.size() ? problem.order(matrices.get(matrix)) : 0;
    if (Math.min(i, j) < 0 || Math.max(i, j) >= n) {
      throw new InputException(file, line, "this problem has no such matrix entry");
    }
    double[] block = x.get(matrices.get(matrix));
    block[i * n + j] = number(words, words.length - 2);
    block[j * n + i] = block[i * n + j];
    matrixEntries++;
  }

  private double number(String[] words, int at) throws InputException {
    double value = at >= 0 && at < words.length ? Log.parse(words[at]) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw new InputException(file, line, "a value is missing, or is no finite number");
    }
    return value;
  }

  private void require(String what, long found, long wanted) throws InputException {
    if (found != wanted) {
      throw new InputException(
          file, "there are " + found + " " + what + ", but this problem has " + wanted);
    }
  }
}
