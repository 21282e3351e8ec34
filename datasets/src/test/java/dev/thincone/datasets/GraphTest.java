package dev.thincone.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphTest {
  private static final String WEIGHTED = "4 3 \n1 2 1\n3 2 -1\n3 4 2.5";
  private static final String WEIGHTED_EDGES = "4: 0-1 1.0, 1-2 -1.0, 2-3 2.5";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "4 3|1 2|2 3|3 4",
        "4 3|0 1 1|1 2 1|2 3 1|",
        "1 2|2 3|3 4",
        "# a comment|0,1|1,2|2,3",
        "1 2 1|2 3 1|3 4 1",
        "c a comment|p edge  4\t3\t|e 2 1|c another|e 2 3|e 4 3",
        "p col 4 7|e 1 2|e 2 1|e 2 2|e 2 3|e 3 2|e 3 4|e 4 3",
        "p edge 4 3|e 1 2|e 2 1|e 2 3|e 3 2|e 3 4|e 4 3",
        "%%MatrixMarket matrix coordinate pattern symmetric|% a comment|4 4 4|2 1|3 2|4 3|4 4",
        "%%MatrixMarket matrix coordinate real general|4 4 4|1 2 1|2 1 1|2 3 1e0|3 4 1.0D+00"
      })
  void everyFormatGivesThePath(String lines) throws IOException {
    assertThat(describe(read(lines.replace('|', '\n').getBytes(StandardCharsets.UTF_8))))
        .isEqualTo("4: 0-1 1.0, 1-2 1.0, 2-3 1.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void marksAndLineEndsMakeNoDifference(String encoding) throws IOException {
    for (String end : List.of("\n", "\r\n", "\r", "\n\n \t\n")) {
      assertThat(describe(read(("\ufeff" + WEIGHTED.replace("\n", end)).getBytes(encoding))))
          .isEqualTo(WEIGHTED_EDGES);
    }
  }

  @Test
  void gzipIsRecognisedByContentAndACutOneIsRefused() throws IOException {
    Path file = folder.resolve("zipped");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(WEIGHTED.getBytes(StandardCharsets.UTF_8));
    }
    assertThat(describe(Graph.read(file))).isEqualTo(WEIGHTED_EDGES);
    assertThatThrownBy(() -> read(Arrays.copyOf(Files.readAllBytes(file), 20)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot be read");
  }

  @Property(tries = 10, seed = "9")
  void linesAreCountedAcrossBufferBoundaries(@ForAll @IntRange(min = 9000, max = 30_000) int edges)
      throws IOException {
    var text = new StringBuilder((edges + 2) + " " + (edges + 1) + "\r\n");
    IntStream.rangeClosed(1, edges)
        .forEach(v -> text.append(v).append(' ').append(v + 1).append(" 1\r\n"));
    Path file = Files.writeString(Files.createTempFile("graph", ".txt"), text + "1 x 1");
    try {
      assertThatThrownBy(() -> Graph.read(file)).hasMessageContaining("line " + (edges + 2) + ":");
    } finally {
      Files.delete(file);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "''; 1; the file ends",
        "3 2|1 2 1|2 4 1; 3; between 0 and 3",
        "3 2|1 2 1|2 3; 3; the weight",
        "3 2|1 2 1|2 3 nan; 3; finite number",
        "3 2|1 2 1|2 3 1f; 3; finite number",
        "3 2|1 2 1|2 2.5 1; 3; whole number",
        "3 2|1 2 1|2 3 1 7; 3; unexpected '7'",
        "3 3|1 2 1|2 3 1; 1; promises 3 edges",
        "3 3|1 2|2 3; 1; promises 3 edges",
        "3 2|0 1 1|2 3 1; 2; vertex 0 occurs",
        "3 2|1 2 1||2 1 5; 4; another weight on line 2",
        "p edge 3 1|e 0 1; 2; between 1 and 3",
        "p edge 3 2|e 1 2; 1; promises 2 edges",
        "p edge 3 1|x 1 5; 2; expected an edge",
        "e 1 2; 1; before the 'p edge' line",
        "%%MatrixMarket matrix coordinate complex general; 1; 'complex' is not supported",
        "%%MatrixMarket matrix coordinate real general|2 3 0; 2; square"
      })
  void faultsAreNamedByFileLineAndCause(String lines, int line, String cause) {
    assertThatThrownBy(() -> read(lines.replace('|', '\n').getBytes(StandardCharsets.UTF_8)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("graph.txt: line " + line + ":", cause);
  }

  @Test
  void binaryDimacsIsRead() throws IOException {
    Path file =
        Files.write(
            folder.resolve("path.clq.b"),
            "11\np edge 3 2\n\0\u0080\u0040".getBytes(StandardCharsets.ISO_8859_1));
    assertThat(describe(Graph.read(file))).isEqualTo("3: 0-1 1.0, 1-2 1.0");
  }

  @Test
  void generatedGraphsHaveTheirEdges() {
    assertThat(describe(Graph.hamming(2))).isEqualTo("4: 0-1 1.0, 0-2 1.0, 1-3 1.0, 2-3 1.0");
    assertThat(describe(Graph.hamming(2).complement())).isEqualTo("4: 0-3 1.0, 1-2 1.0");
    assertThat(describe(Graph.of(3, new int[] {1, 0, 2}, new int[] {0, 1, 2})))
        .isEqualTo("3: 0-1 1.0");
    assertThatThrownBy(() -> Graph.hamming(40)).hasMessageContaining("40");
    assertThatThrownBy(() -> Graph.of(2, new int[] {0}, new int[] {2}))
        .hasMessageContaining("vertex 2");
  }

  private Graph read(byte[] bytes) throws IOException {
    return Graph.read(Files.write(folder.resolve("graph.txt"), bytes));
  }

  private static String describe(Graph graph) {
    return graph.vertexCount()
        + ": "
        + String.join(
            ", ",
            IntStream.range(0, graph.edgeCount())
                .mapToObj(e -> graph.from(e) + "-" + graph.to(e) + " " + graph.weight(e))
                .sorted()
                .toList());
  }
}
