package dev.thincone.datasets.internal.peers;

import dev.thincone.core.Problem;
import dev.thincone.core.Sense;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.DensePoint;
import dev.thincone.datasets.internal.format.sedumi.SedumiWriter;
import dev.thincone.datasets.internal.mat.MatFile;
import dev.thincone.datasets.internal.mat.MatMatrix;
import dev.thincone.datasets.internal.mat.MatValue;
import dev.thincone.datasets.internal.peers.Output.Claim;
import java.io.BufferedInputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads a MAT file with SDPT3's X, y, Z, obj and info, or with SeDuMi's x, y and info. */
final class SavedResult {
  private static final Set<String> NAMES =
      Set.of("X", "x", "y", "Z", "obj", "info", "format_version");

  private final Path file;
  private final MatValue mat;
  private final MatValue info;

  private SavedResult(Path file, MatValue mat) {
    this.file = file;
    this.mat = mat;
    info = mat.getOrEmpty("info");
  }

  /** The output; none if the file holds something else, such as a problem or Thincone's arrays. */
  static List<Output> read(Path file, BufferedInputStream bytes) throws InputException {
    MatValue mat = MatFile.read(file, bytes, NAMES::contains);
    if (!mat.has("y") || !(mat.has("X") || mat.has("x")) || mat.has("format_version")) {
      return List.of();
    }
    var result = new SavedResult(file, mat);
    return List.of(mat.has("X") ? result.sdpt3() : result.sedumi());
  }

  private Output sdpt3() throws InputException {
    double code = field("termcode");
    MatMatrix obj = mat.getOrEmpty("obj").limits();
    boolean stated = obj.length() == 2;
    double[] objectives = stated ? obj.dense() : new double[0];
    return new Output(
        "SDPT3",
        Double.isNaN(code) ? Claim.NONE : Logs.sdpt3Claim(code),
        Double.isNaN(code) ? "" : "termination code " + (int) code,
        Sense.MINIMIZE,
        stated ? objectives[0] : Double.NaN,
        stated ? objectives[1] : Double.NaN,
        Output.noErrors(),
        field("iter"),
        field("cputime"),
        this::cellPoints);
  }

  private Output sedumi() {
    Claim claim =
        field("numerr") == 0 ? Claim.OPTIMAL : info.has("numerr") ? Claim.UNFINISHED : Claim.NONE;
    claim =
        field("pinf") == 1
            ? Claim.PRIMAL_INFEASIBLE
            : field("dinf") == 1 ? Claim.DUAL_INFEASIBLE : claim;
    return new Output(
        "SeDuMi",
        claim,
        claim == Claim.NONE ? "" : claim.name().toLowerCase(Locale.ROOT),
        Sense.MINIMIZE,
        Double.NaN,
        Double.NaN,
        Output.noErrors(),
        field("iter"),
        field("cpusec"),
        this::vectorPoints);
  }

  private List<DensePoint> vectorPoints(Problem problem) throws InputException {
    List<double[]> x = DensePoint.blocksOf(problem, file);
    double[] values = vector("x", x.stream().mapToLong(block -> block.length).sum());
    int at = 0;
    for (int k : SedumiWriter.blockOrder(problem)) {
      System.arraycopy(values, at, x.get(k), 0, x.get(k).length);
      at += x.get(k).length;
    }
    return new DensePoint(x, List.of(), vector("y", problem.rowCount()), 0).withBothSigns();
  }

  /**
   * Tries each order of the blocks that SDPT3's readers give: they move the small matrices into a
   * last cell.
   */
  private List<DensePoint> cellPoints(Problem problem) throws InputException {
    double[] y = vector("y", problem.rowCount());
    Set<List<Integer>> orders = new LinkedHashSet<>();
    for (List<Integer> base :
        List.of(
            IntStream.range(0, problem.blockCount()).boxed().toList(),
            SedumiWriter.blockOrder(problem))) {
      for (int limit :
          IntStream.concat(IntStream.of(0), base.stream().mapToInt(problem::order).distinct())
              .toArray()) {
        Predicate<Integer> small =
            k -> problem.cone(k).isMatrix() && problem.order(k) > 1 && problem.order(k) <= limit;
        orders.add(base.stream().sorted(Comparator.comparing(small::test)).toList());
      }
    }
    List<DensePoint> readings = new ArrayList<>();
    for (List<Integer> order : orders) {
      List<double[]> x = cut(mat.get("X").cells(), problem, order);
      if (!x.isEmpty()) {
        List<double[]> z = mat.has("Z") ? cut(mat.get("Z").cells(), problem, order) : List.of();
        readings.addAll(new DensePoint(x, z, y, 0).withBothSigns());
      }
    }
    if (readings.isEmpty()) {
      throw mat.get("X").error("its cells do not fit this problem's blocks");
    }
    return readings;
  }

  /** The blocks, if the cells hold exactly these in this order; else none. */
  private List<double[]> cut(List<MatValue> cells, Problem problem, List<Integer> order)
      throws InputException {
    List<double[]> blocks = DensePoint.blocksOf(problem, file);
    Deque<Integer> left = new ArrayDeque<>(order);
    for (MatValue value : cells) {
      MatMatrix cell = value.matrix();
      TreeMap<Integer, Integer> starts = new TreeMap<>();
      int end = 0;
      while (end < cell.rows() && !left.isEmpty()) {
        int k = left.pop();
        boolean square = problem.cone(k).isMatrix() && problem.order(k) > 1;
        if (square ? cell.columns() != cell.rows() : cell.columns() != 1 && problem.order(k) > 1) {
          return List.of();
        }
        starts.put(end, k);
        end += problem.order(k);
      }
      if (end != cell.rows() || !copy(cell, starts, problem, blocks)) {
        return List.of();
      }
    }
    return left.isEmpty() ? blocks : List.of();
  }

  /** Returns false if an entry lies between the blocks. */
  private static boolean copy(
      MatMatrix cell,
      NavigableMap<Integer, Integer> starts,
      Problem problem,
      List<double[]> blocks) {
    for (int t = 0; t < cell.values().length; t++) {
      Map.Entry<Integer, Integer> block = Objects.requireNonNull(starts.floorEntry(cell.is()[t]));
      int n = problem.order(block.getValue());
      int j = cell.columns() == 1 ? 0 : cell.js()[t] - block.getKey();
      if (j < 0 || j >= n) {
        return false;
      }
      blocks.get(block.getValue())[j * n + cell.is()[t] - block.getKey()] = cell.values()[t];
    }
    return true;
  }

  private double[] vector(String name, long length) throws InputException {
    MatMatrix matrix = mat.get(name).matrix();
    if (matrix.length() != length) {
      throw mat.get(name)
          .error("has " + matrix.length() + " entries, but this problem needs " + length);
    }
    return matrix.dense();
  }

  private double field(String name) {
    return info.getOrEmpty(name).scalarOrNaN();
  }
}
