package dev.thincone.datasets.internal.generate;

import dev.thincone.datasets.Graph;
import dev.thincone.datasets.Observations;
import dev.thincone.datasets.internal.io.AtomicFile;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;

/** Writes graphs and observations as text, whole or not at all. */
public final class InstanceWriter {
  private InstanceWriter() {}

  /** Writes a Gset edge list. */
  public static void write(Path file, Graph graph) throws IOException {
    AtomicFile.writeText(
        file,
        out -> {
          out.write(graph.vertexCount() + " " + graph.edgeCount() + "\n");
          for (int e = 0; e < graph.edgeCount(); e++) {
            writeLine(out, graph.from(e), graph.to(e), graph.weight(e));
          }
        });
  }

  /** Writes a Matrix Market file. */
  public static void write(Path file, Observations entries) throws IOException {
    AtomicFile.writeText(
        file,
        out -> {
          out.write("%%MatrixMarket matrix coordinate real general\n");
          out.write(
              entries.rows().count()
                  + " "
                  + entries.columns().count()
                  + " "
                  + entries.count()
                  + "\n");
          for (int k = 0; k < entries.count(); k++) {
            writeLine(out, entries.row(k), entries.column(k), entries.value(k));
          }
        });
  }

  private static void writeLine(Writer out, int i, int j, double value) throws IOException {
    out.write(
        (i + 1)
            + " "
            + (j + 1)
            + " "
            + (value == (int) value ? Integer.toString((int) value) : Double.toString(value))
            + "\n");
  }
}
