package dev.thincone.datasets.internal.format.hslr;

import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.structure.FixedDiagonal;
import dev.thincone.datasets.internal.format.Reformulation;
import dev.thincone.datasets.internal.format.SpelledEntries;
import dev.thincone.datasets.internal.io.AtomicFile;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Writes HALLaR's format. It minimises, so a maximisation's objective is negated, and it has one
 * matrix, on whose diagonal the blocks are laid.
 */
public final class HslrWriter {
  private static final String FORMAT = "HSLR";

  private HslrWriter() {}

  public static void write(Path file, ProblemData problem) throws IOException {
    Reformulation.refuse(FORMAT, !problem.quadratic().isFlat(), "a quadratic objective");
    Reformulation.refuse(
        FORMAT, !problem.isExplicitAndReal(), "complex data, an operator or noise");
    Reformulation.refuse(
        FORMAT, !problem.isSemidefinite(), "free, box or second-order blocks, or ranges");
    // Their slacks would count towards the trace.
    Reformulation.refuse(FORMAT, problem.rows().hasInequality(), "inequality rows");
    Reformulation.refuse(
        FORMAT, problem.quadratic().constant() != 0, "a constant in the objective");
    double bound = problem.traceBound().orElseGet(() -> FixedDiagonal.find(problem).traceBound());
    Reformulation.refuse(
        FORMAT,
        Double.isInfinite(bound),
        "a problem without a trace bound; give one that a solution meets");
    int order = problem.blocks().stream().mapToInt(Block::order).reduce(0, Math::addExact);
    var sparse = new Entries.Builder();
    Map<Integer, List<RankOne>> terms = new HashMap<>();
    int start = 0;
    for (Block block : problem.blocks()) {
      int at = start;
      Entries.Visitor shifted =
          (row, i, j, value) -> sparse.add(row, at + i, at + j, weight(problem, row) * value);
      block.objective().forEach(shifted);
      block.entries().forEach(shifted);
      for (RankOne term : block.rankOnes()) {
        double[] vector = new double[order];
        System.arraycopy(term.vector(), 0, vector, at, block.order());
        terms
            .computeIfAbsent(term.row(), row -> new ArrayList<>())
            .add(new RankOne(term.row(), weight(problem, term.row()) * term.weight(), vector));
      }
      start += block.order();
    }
    AtomicFile.writeText(
        file,
        out -> {
          out.write(problem.rowCount() + " " + order + "\n");
          out.write(
              joined(IntStream.range(0, problem.rowCount()).mapToDouble(problem::rightHandSide))
                  + "\n"
                  + bound
                  + "\n");
          writeSparse(sparse.build(), out);
          for (List<RankOne> ofRow : new TreeMap<>(terms).values()) {
            writeLowRank(ofRow, out);
          }
        });
  }

  private static void writeSparse(Entries entries, Writer out) throws IOException {
    int[] current = {Integer.MIN_VALUE};
    SpelledEntries.write(
        entries,
        (row, i, j, value) -> {
          out.write(row == current[0] ? "" : (row + 1) + " SP\n");
          current[0] = row;
          out.write((i + 1) + " " + (j + 1) + " " + value + "\n");
        });
  }

  private static void writeLowRank(List<RankOne> terms, Writer out) throws IOException {
    out.write((terms.get(0).row() + 1) + " LR\n");
    for (int l = 0; l < terms.size(); l++) {
      double[] core = new double[terms.size()];
      core[l] = terms.get(l).weight();
      out.write(
          joined(Arrays.stream(terms.get(l).vector()))
              + " ; "
              + joined(Arrays.stream(core))
              + "\n");
    }
  }

  private static double weight(ProblemData problem, int row) {
    return row == Entries.OBJECTIVE ? problem.sign() : 1;
  }

  private static String joined(DoubleStream values) {
    return values.mapToObj(Double::toString).collect(Collectors.joining(" "));
  }
}
