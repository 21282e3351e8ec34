package dev.thincone.datasets.internal.graph;

import dev.thincone.datasets.Labels;
import dev.thincone.datasets.internal.csv.CsvOutput;
import dev.thincone.datasets.internal.io.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Writes sets and cuts under the vertices' own names. */
public final class VertexLists {
  private VertexLists() {}

  /** One name to a line; if the file's name ends in .csv, as a table with the column vertex. */
  public static void writeSet(Path file, Labels labels, int[] vertices) throws IOException {
    if (isCsv(file)) {
      CsvOutput.write(
          file, List.of("vertex"), vertices.length, k -> List.of(labels.name(vertices[k])));
      return;
    }
    AtomicFile.writeText(
        file,
        out -> {
          for (int v : vertices) {
            out.write(labels.name(v));
            out.write('\n');
          }
        });
  }

  /**
   * Writes the vertices on side +1 of a cut; if the file's name ends in .csv, every vertex with its
   * side.
   */
  public static void writeCut(Path file, Labels labels, int[] sides) throws IOException {
    if (isCsv(file)) {
      CsvOutput.write(
          file, List.of("vertex", "side"), sides.length, v -> List.of(labels.name(v), sides[v]));
    } else {
      writeSet(file, labels, IntStream.range(0, sides.length).filter(v -> sides[v] > 0).toArray());
    }
  }

  private static boolean isCsv(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".csv");
  }
}
