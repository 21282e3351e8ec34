package dev.thincone.datasets.internal.format.sdpt3;

import dev.thincone.core.Cone;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.internal.format.Reformulation;
import dev.thincone.datasets.internal.format.Svec;
import dev.thincone.datasets.internal.mat.MatWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes SDPT3's blk, At, C and b. It minimises, so a maximisation's objective is negated. */
public final class Sdpt3Writer {
  /**
   * Neighbouring semidefinite blocks up to this order share a cell. SDPT3 loops over cells in
   * MATLAB code and over a cell's blocks in compiled code; its reader of SeDuMi files uses the same
   * limit.
   */
  private static final int MAX_SHARED_ORDER = 50;

  private final ProblemData problem;
  private final List<MatWriter.Value> kinds = new ArrayList<>();
  private final List<MatWriter.Value> sizes = new ArrayList<>();
  private final List<MatWriter.Value> constraints = new ArrayList<>();
  private final List<MatWriter.Value> costs = new ArrayList<>();

  private Sdpt3Writer(ProblemData problem) {
    this.problem = problem;
  }

  public static void write(Path file, ProblemData problem) throws IOException {
    MatWriter.write(file, new Sdpt3Writer(Reformulation.forMat(problem).restated()).variables());
  }

  private Map<String, MatWriter.Value> variables() {
    List<Block> blocks = problem.blocks();
    int first = 0;
    for (int end = 1; end <= blocks.size(); end++) {
      if (end == blocks.size() || !shareCell(blocks.get(end - 1), blocks.get(end))) {
        addCell(blocks.subList(first, end));
        first = end;
      }
    }
    Map<String, MatWriter.Value> variables = new LinkedHashMap<>();
    variables.put(
        "blk",
        MatWriter.cells(kinds.size(), Stream.concat(kinds.stream(), sizes.stream()).toList()));
    variables.put("At", MatWriter.cells(kinds.size(), constraints));
    variables.put("C", MatWriter.cells(kinds.size(), costs));
    variables.put("b", MatWriter.dense(problem::rightHandSide, null, problem.rowCount(), 1));
    return variables;
  }

  private static boolean shareCell(Block one, Block next) {
    return letter(one.cone()).equals(letter(next.cone()))
        && (one.isDiagonal() || Math.max(one.order(), next.order()) <= MAX_SHARED_ORDER);
  }

  private void addCell(List<Block> blocks) {
    boolean matrix = !blocks.get(0).isDiagonal();
    long length = blocks.stream().mapToLong(Sdpt3Writer::length).sum();
    Reformulation.refuse(
        "SDPT3's layout", length > Integer.MAX_VALUE, "more than 2^31 entries in one block");
    var columns = new Entries.Builder();
    var cost = new Entries.Builder();
    int positions = 0;
    int indices = 0;
    for (Block block : blocks) {
      int firstPosition = positions;
      int firstIndex = indices;
      Reformulation.forEachEntry(
          block,
          (row, i, j, value) -> {
            if (row != Entries.OBJECTIVE) {
              columns.add(
                  row,
                  firstPosition + (matrix ? (int) Svec.position(i, j) : i),
                  0,
                  Svec.scaled(i, j, value));
              return;
            }
            cost.add(matrix ? firstIndex + j : 0, firstIndex + i, 0, problem.sign() * value);
            if (i != j) {
              cost.add(firstIndex + i, firstIndex + j, 0, problem.sign() * value);
            }
          });
      positions += (int) length(block);
      indices += block.order();
    }
    String letter = letter(blocks.get(0).cone());
    kinds.add(MatWriter.string(letter));
    sizes.add(
        letter.equals("l") || letter.equals("u")
            ? MatWriter.row(indices)
            : MatWriter.row(blocks.stream().mapToDouble(Block::order).toArray()));
    constraints.add(MatWriter.sparse(columns.build(), positions, problem.rowCount()));
    costs.add(MatWriter.sparse(cost.build(), indices, matrix ? indices : 1));
  }

  private static long length(Block block) {
    return block.isDiagonal() ? block.order() : Svec.length(block.order());
  }

  private static String letter(Cone cone) {
    return switch (cone) {
      case SEMIDEFINITE -> "s";
      case SECOND_ORDER -> "q";
      case NONNEGATIVE -> "l";
      case FREE -> "u";
      case HERMITIAN, BOX, ROTATED_SECOND_ORDER ->
          throw new IllegalStateException(cone + " was not reformulated");
    };
  }
}
