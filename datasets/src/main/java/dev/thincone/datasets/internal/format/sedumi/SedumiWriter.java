package dev.thincone.datasets.internal.format.sedumi;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.internal.format.Reformulation;
import dev.thincone.datasets.internal.io.DoubleList;
import dev.thincone.datasets.internal.mat.MatWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes SeDuMi's At, b, c and K. It minimises, so a maximisation's objective is negated. */
public final class SedumiWriter {
  /** The fields of K, in the order in which their variables lie in x. */
  private static final String FIELDS = "flqrs";

  private SedumiWriter() {}

  /** The blocks of a problem in the order in which they lie in SeDuMi's x. */
  public static List<Integer> blockOrder(Problem problem) {
    return IntStream.range(0, problem.blockCount())
        .boxed()
        .sorted(Comparator.comparingInt(k -> FIELDS.indexOf(field(problem.cone(k)))))
        .toList();
  }

  public static void write(Path file, ProblemData original) throws IOException {
    ProblemData problem = Reformulation.forMat(original).restated();
    long length = problem.blocks().stream().mapToLong(SedumiWriter::length).sum();
    Reformulation.refuse(
        "SeDuMi's format",
        length > Integer.MAX_VALUE,
        "more than 2^31 variables, with each matrix counted in full");
    var columns = new Entries.Builder();
    var cost = new Entries.Builder();
    Map<String, DoubleList> sizes = new LinkedHashMap<>();
    int next = 0;
    for (int k : blockOrder(problem)) {
      Block block = problem.blocks().get(k);
      int start = next;
      int stride = block.isDiagonal() ? 0 : block.order();
      Reformulation.forEachEntry(
          block,
          (row, i, j, value) -> {
            for (int place :
                i == j ? new int[] {i * stride + i} : new int[] {i * stride + j, j * stride + i}) {
              if (row == Entries.OBJECTIVE) {
                cost.add(0, start + place, 0, problem.sign() * value);
              } else {
                columns.add(row, start + place, 0, value);
              }
            }
          });
      next += (int) length(block);
      sizes.computeIfAbsent(field(block.cone()), field -> new DoubleList()).add(block.order());
    }
    Map<String, MatWriter.Value> cones = new LinkedHashMap<>();
    sizes.forEach(
        (field, list) ->
            cones.put(
                field,
                field.equals("f") || field.equals("l")
                    ? MatWriter.row(Arrays.stream(list.trimmed()).sum())
                    : MatWriter.row(list.trimmed())));
    Map<String, MatWriter.Value> variables = new LinkedHashMap<>();
    variables.put("At", MatWriter.sparse(columns.build(), next, problem.rowCount()));
    variables.put("b", MatWriter.dense(problem::rightHandSide, null, problem.rowCount(), 1));
    variables.put("c", MatWriter.sparse(cost.build(), next, 1));
    variables.put("K", MatWriter.struct(cones));
    MatWriter.write(file, variables);
  }

  private static String field(Cone cone) {
    return switch (cone) {
      case FREE, BOX -> "f";
      case NONNEGATIVE -> "l";
      case SECOND_ORDER -> "q";
      case ROTATED_SECOND_ORDER -> "r";
      case SEMIDEFINITE, HERMITIAN -> "s";
    };
  }

  private static long length(Block block) {
    return block.isDiagonal() ? block.order() : (long) block.order() * block.order();
  }
}
