package dev.thincone.datasets.internal.format.sedumi;

import dev.thincone.core.Cone;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.internal.format.Reformulation;
import dev.thincone.datasets.internal.mat.MatWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes SeDuMi's At, b, c and K. It minimises, so a maximisation's objective is negated. */
public final class SedumiWriter {
  private static final String FORMAT = "SeDuMi's format";

  /** The cones in the order of SeDuMi's variables, and their fields in K. */
  private static final List<Cone> CONES =
      List.of(
          Cone.FREE,
          Cone.NONNEGATIVE,
          Cone.SECOND_ORDER,
          Cone.ROTATED_SECOND_ORDER,
          Cone.SEMIDEFINITE);

  private static final List<String> FIELDS = List.of("f", "l", "q", "r", "s");

  private SedumiWriter() {}

  public static void write(Path file, ProblemData original) throws IOException {
    ProblemData problem =
        Reformulation.of(original, FORMAT, Set.of(Reformulation.Feature.FREE_VARIABLES));
    long length = problem.blocks().stream().mapToLong(SedumiWriter::length).sum();
    Reformulation.refuse(
        FORMAT,
        length > Integer.MAX_VALUE,
        "more than 2^31 variables, with each matrix counted in full");
    // An entry's row is its column in the file, and its first index its row there.
    var columns = new Entries.Builder();
    var cost = new Entries.Builder();
    Map<String, MatWriter.Value> cones = new LinkedHashMap<>();
    int next = 0;
    for (Cone cone : CONES) {
      List<Block> blocks = problem.blocks().stream().filter(block -> block.cone() == cone).toList();
      for (Block block : blocks) {
        int start = next;
        Reformulation.forEachEntry(
            block,
            (row, i, j, value) -> {
              int stride = block.isDiagonal() ? 0 : block.order();
              for (int place :
                  i == j
                      ? new int[] {i * stride + i}
                      : new int[] {i * stride + j, j * stride + i}) {
                if (row == Entries.OBJECTIVE) {
                  cost.add(0, start + place, 0, problem.sign() * value);
                } else {
                  columns.add(row, start + place, 0, value);
                }
              }
            });
        next += (int) length(block);
      }
      double[] sizes = blocks.stream().mapToDouble(Block::order).toArray();
      double[] field = CONES.indexOf(cone) < 2 ? new double[] {Arrays.stream(sizes).sum()} : sizes;
      if (sizes.length > 0) {
        cones.put(
            FIELDS.get(CONES.indexOf(cone)), MatWriter.dense(k -> field[k], null, 1, field.length));
      }
    }
    Map<String, MatWriter.Value> variables = new LinkedHashMap<>();
    variables.put("At", MatWriter.sparse(columns.build(), next, problem.rowCount()));
    variables.put("b", MatWriter.dense(problem::rightHandSide, null, problem.rowCount(), 1));
    variables.put("c", MatWriter.sparse(cost.build(), next, 1));
    variables.put("K", MatWriter.struct(cones));
    MatWriter.write(file, variables);
  }

  private static long length(Block block) {
    return block.isDiagonal() ? block.order() : (long) block.order() * block.order();
  }
}
