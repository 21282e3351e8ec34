package dev.thincone.datasets.internal.format.cbf;

import dev.thincone.core.Cone;
import dev.thincone.core.Relation;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.internal.format.Reformulation;
import dev.thincone.datasets.internal.format.SpelledEntries;
import dev.thincone.datasets.internal.io.AtomicFile;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the Conic Benchmark Format, version 1. Every cone is a cone of variables. */
public final class CbfWriter {
  private final ProblemData problem;
  private final List<Entries> entries;
  private final Writer out;

  private CbfWriter(ProblemData problem, Writer out) {
    this.problem = problem;
    this.out = out;
    entries = problem.blocks().stream().map(SpelledEntries::of).toList();
  }

  public static void write(Path file, ProblemData problem) throws IOException {
    ProblemData data = Reformulation.forCbf(problem).restated();
    AtomicFile.writeText(file, out -> new CbfWriter(data, out).writeAll());
  }

  private void writeAll() throws IOException {
    out.write("VER\n1\n\nOBJSENSE\n" + (problem.sign() > 0 ? "MIN" : "MAX") + "\n");
    List<Block> vectors = problem.blocks().stream().filter(Block::isDiagonal).toList();
    List<String> orders =
        problem.blocks().stream()
            .filter(block -> !block.isDiagonal())
            .map(block -> "" + block.order())
            .toList();
    section("PSDVAR", "", orders);
    section(
        "VAR",
        vectors.stream().mapToLong(Block::order).sum() + " ",
        vectors.stream().map(block -> name(block.cone()) + " " + block.order()).toList());
    section("CON", problem.rowCount() + " ", rowChunks());
    coordinates("OBJFCOORD", true, true);
    coordinates("OBJACOORD", true, false);
    if (problem.quadratic().constant() != 0) {
      out.write("\nOBJBCOORD\n" + problem.quadratic().constant() + "\n");
    }
    coordinates("FCOORD", false, true);
    coordinates("ACOORD", false, false);
    section(
        "BCOORD",
        "",
        IntStream.range(0, problem.rowCount())
            .filter(row -> problem.rightHandSide(row) != 0)
            .mapToObj(row -> row + " " + -problem.rightHandSide(row))
            .toList());
  }

  private List<String> rowChunks() {
    List<String> chunks = new ArrayList<>();
    for (int row = 1, first = 0; row <= problem.rowCount(); row++) {
      Relation relation = problem.relation(first);
      if (row == problem.rowCount() || problem.relation(row) != relation) {
        chunks.add(
            (relation == Relation.EQUAL ? "L= " : relation == Relation.AT_MOST ? "L- " : "L+ ")
                + (row - first));
        first = row;
      }
    }
    return chunks;
  }

  private void section(String keyword, String size, List<String> lines) throws IOException {
    if (!lines.isEmpty()) {
      out.write(
          "\n" + keyword + "\n" + size + lines.size() + "\n" + String.join("\n", lines) + "\n");
    }
  }

  /** The entries of the objective or of the rows, in matrix or in vector blocks. */
  private void coordinates(String keyword, boolean ofObjective, boolean ofMatrices)
      throws IOException {
    int[] blocks =
        IntStream.range(0, problem.blockCount())
            .filter(k -> problem.cone(k).isMatrix() == ofMatrices)
            .toArray();
    long[] count = {0};
    for (int k : blocks) {
      entries
          .get(k)
          .forEach(
              (row, i, j, value) -> count[0] += (row == Entries.OBJECTIVE) == ofObjective ? 1 : 0);
    }
    out.write(count[0] == 0 ? "" : "\n" + keyword + "\n" + count[0] + "\n");
    long next = 0;
    for (int k : blocks) {
      long first = next;
      SpelledEntries.write(
          entries.get(k),
          (row, i, j, value) -> {
            if ((row == Entries.OBJECTIVE) == ofObjective) {
              out.write(
                  (ofObjective ? "" : row + " ")
                      + (ofMatrices ? first + " " + j + " " + i : Long.toString(first + i))
                      + " "
                      + value
                      + "\n");
            }
          });
      next += ofMatrices ? 1 : problem.order(k);
    }
  }

  private static String name(Cone cone) {
    return switch (cone) {
      case NONNEGATIVE -> "L+";
      case SECOND_ORDER -> "Q";
      case ROTATED_SECOND_ORDER -> "QR";
      case FREE -> "F";
      case BOX, SEMIDEFINITE, HERMITIAN ->
          throw new IllegalStateException(cone + " is no cone of VAR");
    };
  }
}
