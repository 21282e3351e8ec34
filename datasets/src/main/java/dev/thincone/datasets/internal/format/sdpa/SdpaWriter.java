package dev.thincone.datasets.internal.format.sdpa;

import dev.thincone.core.Problem;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.internal.format.Reformulation;
import dev.thincone.datasets.internal.format.SpelledEntries;
import dev.thincone.datasets.internal.io.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;

/** Writes the sparse SDPA format. It maximises, so a minimisation's objective is negated. */
public final class SdpaWriter {
  private static final String FORMAT = "SDPA";

  private SdpaWriter() {}

  /**
   * Writes the file, whole or not at all.
   *
   * @param title a comment for the first line; none if it is empty
   * @throws IllegalArgumentException if the format cannot hold the problem
   */
  public static void write(Path file, Problem problem, String title) throws IOException {
    ProblemData data = Reformulation.forSdpa(ProblemData.of(problem)).restated();
    Reformulation.refuse(FORMAT, !data.isSemidefinite(), "second-order cones");
    AtomicFile.writeText(
        file,
        out -> {
          out.write(title.isEmpty() ? "" : "\"" + title + "\n");
          out.write(data.rowCount() + "\n" + data.blockCount() + "\n");
          for (Block block : data.blocks()) {
            out.write((block.isDiagonal() ? -block.order() : block.order()) + " ");
          }
          out.write('\n');
          for (int row = 0; row < data.rowCount(); row++) {
            out.write(data.rightHandSide(row) + " ");
          }
          out.write('\n');
          for (int k = 0; k < data.blockCount(); k++) {
            int number = k + 1;
            SpelledEntries.write(
                SpelledEntries.of(data.blocks().get(k)),
                (row, i, j, value) ->
                    out.write(
                        (row + 1)
                            + " "
                            + number
                            + " "
                            + (i + 1)
                            + " "
                            + (j + 1)
                            + " "
                            + (row == Entries.OBJECTIVE ? -data.sign() * value : value)
                            + "\n"));
          }
        });
  }
}
