package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.graph.EdgeList;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import dev.thincone.datasets.internal.graph.GraphFile;
import dev.thincone.datasets.internal.graph.Vertices;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.io.Repeats;
import dev.thincone.datasets.internal.io.TextInput;
import dev.thincone.datasets.internal.mat.MatFile;
import dev.thincone.datasets.internal.mat.MatMatrix;
import java.io.BufferedInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads an adjacency matrix from a MAT file, sparse or dense. */
final class MatGraphReader {
  /** Where SuiteSparse keeps its matrix, and what most users call theirs. */
  private static final List<String> USUAL_NAMES = List.of("Problem.A", "A");

  private MatGraphReader() {}

  /** A nonzero at (i, j) or at (j, i) is an edge. */
  static GraphFile read(Path file, BufferedInputStream bytes, EdgeWeights use)
      throws InputException {
    Map<String, MatMatrix> matrices = MatFile.readSquareMatrices(file, bytes);
    String name = choose(file, matrices.keySet());
    MatMatrix matrix = Objects.requireNonNull(matrices.get(name));
    double[] values = matrix.values();
    if (matrix.rows() > Limits.ORDER) {
      throw new InputException(
          file, "the order of " + TextInput.quoted(name) + " exceeds " + Limits.ORDER);
    }
    Limits.requireData(matrix.rows(), values.length, cause -> new InputException(file, cause));
    var zeros = new BitSet();
    boolean weighted = false;
    for (int k = 0; k < values.length; k++) {
      if (values[k] == 0) {
        zeros.set(k);
      }
      weighted |= values[k] != 1 && use == EdgeWeights.KEPT;
    }
    EdgeList raw =
        EdgeList.oriented(
            Vertices.numbered(1, matrix.rows()),
            Repeats.without(zeros, matrix.is()),
            Repeats.without(zeros, matrix.js()),
            weighted ? Repeats.without(zeros, values) : null);
    Repeats repeats = raw.repeats();
    if (repeats.conflict() >= 0) {
      int i = raw.from(repeats.conflict()) + 1;
      int j = raw.to(repeats.conflict()) + 1;
      throw new InputException(
          file,
          "variable "
              + TextInput.quoted(name)
              + ": the entries ("
              + i
              + ", "
              + j
              + ") and ("
              + j
              + ", "
              + i
              + ") differ"
              + GraphReader.ONE_WEIGHT);
    }
    List<String> notes = new ArrayList<>();
    if (matrices.size() > 1) {
      notes.add("of the file's " + matrices.size() + " square matrices, " + name + " is read");
    }
    EdgeCollector.noteLoops(raw.loopCount(), notes);
    return new GraphFile(raw.without(repeats), notes);
  }

  private static String choose(Path file, Set<String> names) throws InputException {
    if (names.isEmpty()) {
      throw new InputException(file, "holds no square matrix, which a graph needs");
    }
    if (names.size() == 1) {
      return names.iterator().next();
    }
    return USUAL_NAMES.stream()
        .filter(names::contains)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    file,
                    "holds several square matrices, "
                        + names.stream().map(TextInput::quoted).collect(Collectors.joining(" and "))
                        + "; call the graph's A"));
  }
}
