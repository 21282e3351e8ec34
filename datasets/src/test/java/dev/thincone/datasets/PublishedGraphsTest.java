package dev.thincone.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thincone.datasets.internal.graph.EdgeWeights;
import dev.thincone.datasets.internal.graph.GraphFile;
import dev.thincone.datasets.internal.graph.format.GraphReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Graph files as collections publish them and as network tools write them. */
class PublishedGraphsTest {
  private static final Path MAT_FILES = Path.of("src/test/resources/graphs");

  @TempDir Path folder;

  /**
   * In the lines, | stands for a line end; the graph is its vertices, and then its edges by name.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          `# Nodes: 3 Edges: 5|# FromNodeId\tToNodeId|90\t7|7\t90|7\t7|7\t30|30\t7` @ 7 30 90: 7-30, 7-90
          105 101|101 103|103 105                       @ 101 103 105: 101-103, 101-105, 103-105
          2000000000 5|5 999999999                      @ 5 999999999 2000000000: 5-2000000000, 5-999999999
          999999999,5|5,70                              @ 5 70 999999999: 5-70, 5-999999999
          2.0e+00 1.0e+01|2.0e+00 3.0e+00               @ 2 3 10: 2-10, 2-3
          10001,02139|02139,94305                       @ 02139 10001 94305: 02139-10001, 02139-94305
          -1 1|1 -2|-2 0                                @ -2 -1 0 1: -1-1, -2-0, -2-1
          0 1 {}|1 2 {'color': 'a, b', 'weight': 2.5}   @ 0 1 2: 0-1, 1-2 2.5
          c d {'weight': np.float64(2.0)}|e c {}        @ c d e: c-d 2.0, c-e
          p q 2|q e 3 # a remark                        @ p q e: p-q 2.0, q-e 3.0
          (0, 0) (0, 1) {}|(0, 1) (1, 1) {}             @ (0, 0) (0, 1) (1, 1): (0, 0)-(0, 1), (0, 1)-(1, 1)
          a,b,{'weight': 2, 'x': 1}|b,c,{}              @ a b c: a-b 2.0, b-c
          `#x.py|# GMT Thu Jan  1 00:00:00 2026|# |a b c|b|c|d` @ a b c d: a-b, a-c
          Source,Target,Type,Id,Label,Weight|1,2,Undirected,0,,2.0|2,3,Undirected,1,x y,1.0 @ 1 2 3: 1-2 2.0, 2-3
          Id;Weight;Target;Source|0;0,5;b;a|1;2;c;b     @ a b c: a-b 0.5, b-c 2.0
          source,target,time|1,2,1700000000|2,3,1700000001 @ 1 2 3: 1-2, 2-3
          ,source,target|0,1,2|1,2,3                    @ 1 2 3: 1-2, 2-3
          ,0,1|0,5,6|1,6,7                              @ 5 6 7: 5-6, 6-7
          Unnamed: 0,who,whom|0,a,b|1,b,c               @ a b c: a-b, b-c
          "","V1","V2"|"1","a","b"|"2","b","c"          @ a b c: a-b, b-c
          "from" "to"|"1" 5 6|"2" 6 7                   @ 5 6 7: 5-6, 6-7
          Roads|from,to|New York,"Paris, \"\"TX\"\"\"|Zürich, New York @ New York Paris, "TX" Zürich: New York-Paris, "TX", New York-Zürich
          `gene1\tgene2|TP 53\t東京|東京\tx`             @ TP 53 東京 x: TP 53-東京, 東京-x
          node1 node2|node3 node4                       @ node1 node2 node3 node4: node1-node2, node3-node4
          who,whom,times|a,b,2|b,c,3                    @ a b c: a-b 2.0, b-c 3.0
          source,target|#a,#b|# a remark|#b,c           @ #a #b c: #a-#b, #b-c
          é a|a b|b e\u0301                           @ é a b: a-b, é-a, é-b
          hub 1|hub 2|1 2                               @ hub 1 2: 1-2, hub-1, hub-2
          source,target|US,NA|NA,ZA                     @ US NA ZA: NA-ZA, US-NA
          3 2|a b|b c                                   @ a b c: a-b, b-c
          Edges 2024|3 2|1 2|2 3                        @ 1 2 3: 1-2, 2-3
          From Node  To Node|1  2|2  3                  @ 1 2 3: 1-2, 2-3
          `from\t\tto|1\t\t2|2\t\t3`                    @ 1 2 3: 1-2, 2-3
          ;1;2|;2;3                                     @ 1 2 3: 1-2, 2-3
          4 4|2 4|1 3|2 4|1 3                           @ 1 2 3 4: 1-2, 1-4, 2-3, 3-4
          % a|5 2|% b|3||4 1|% c|3||                    @ 1 2 3 4 5: 1-3, 3-4
          5 2 0|3||4 1|3                                @ 1 2 3 4 5: 1-3, 3-4
          3 2 001|2 7|3 9 1 7|2 9                       @ 1 2 3: 1-2 7.0, 2-3 9.0
          3 1 110 2|1 5 6 2|1 7 8 1|1 9 9               @ 1 2 3: 1-2
          5 5|2 5|1 3|2 4|3 5|1 4                       @ 1 2 3 4 5: 1-3, 1-4, 2-4, 2-5, 3-5
          %%MatrixMarket matrix array real symmetric|3 3|0|2|0|1|3|0 @ 1 2 3: 1-2 2.0, 2-3 3.0
          %%MatrixMarket matrix array integer general|3 3|0 1 0|0 0 0|0 1 0 @ 1 2 3: 1-2, 2-3
          """)
  void everyLayoutGivesItsGraph(String lines, String graph) throws IOException {
    assertThat(describe(read("g.txt", lines).graph())).isEqualTo(graph);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          source,target|NA,2|2,3|3,4         @ 2 @ a vertex is missing
          1,2|#N/A,3|3,4|4,5                 @ 2 @ a vertex is missing
          source,target|a,b|,c               @ 3 @ a vertex is empty
          #DIV/0!,2|2,3|3,4|4,5              @ 1 @ a vertex is missing
          from,to,weight|a,b,|b,c,2|c,a,3    @ 2 @ the weight
          1,2|2,,3                           @ 2 @ the second vertex is empty
          1 2|2 3|3 x                        @ 3 @ double quotes
          x 2|2 3|3 4                        @ 1 @ before a title
          1 2|2 3|3 4.5                      @ 3 @ whole numbers from 0
          1 2|2 3|3 -1                       @ 3 @ whole numbers from 0
          from,to|1,2|2,3|3,4|from,to|4,5    @ 5 @ 'from'
          a b|New York c|c a                 @ 2 @ third field
          source,target|a,b|Doe, J,c|c,a     @ 3 @ third field
          a,b|"b,c                           @ 2 @ quote is not closed
          a b {'weight': None}               @ 1 @ finite number
          a b {}|b c {'weight': 2            @ 2 @ closing brace
          source,target                      @ 1 @ ends where an edge
          4 3|2 3 4|1 3|1|1                  @ 3 @ 2 lists 3, but 3 does not list 2
          5 5|2 3 4|1|1 4 5|1 3              @ 5 @ promises 5 vertices
          4 9|2 3 4|1|1|1                    @ 1 @ promises 9 edges
          p edge 2 0|n 1 5|n 1 6             @ 3 @ another weight
          %%MatrixMarket matrix array real general|2 2|0|1|1 @ 5 @ entry (2, 2)
          %%MatrixMarket matrix array real symmetric|2 2|0|1|1|0 @ 6 @ more entries
          <?xml version="1.0"?>|<graphml>    @ 1 @ GraphML
          graph [|node [                     @ 1 @ GML
          *Vertices 2|1 "a"                  @ 1 @ Pajek
          """)
  void faultsAreNamedByLineAndCause(String lines, int line, String cause) {
    assertThatThrownBy(() -> read("g.txt", lines))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("g.txt: line " + line + ":", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          1,2|2,1|2,2|3,3                    @ 2 loops are dropped; 1 record repeats an edge
          My graph|1,2                       @ line 1 is skipped as a heading: 'My graph'
          person,friend|a,b|b,c              @ line 1 is read as an edge
          Bo,Cy|Cy,bo                        @ 'Bo' and 'bo'
          1,2|#2,3|3,4                       @ are skipped: 1
          `# Nodes: 9 Edges: 8|0 1|1 2`      @ states 9 nodes and 8 edges
          source,target,cost|a,b,2           @ 'cost' is read as the edges' weights
          5 5|2 5|1 3|2 4|3 5|1 4            @ also valid METIS
          """)
  void whatIsSkippedOrGuessedIsNoted(String lines, String note) throws IOException {
    assertThat(String.join("; ", read("g.txt", lines).notes())).contains(note);
  }

  @Test
  void theNameDecidesWhereBothMetisAndGsetFit() throws IOException {
    assertThat(describe(read("g.graph", "5 5|2 5|1 3|2 4|3 5|1 4").graph()))
        .isEqualTo("1 2 3 4 5: 1-2, 1-5, 2-3, 3-4, 4-5");
  }

  @Test
  void namesThatAreNotUtf8AreWindows1252() throws IOException {
    Path file = Files.write(folder.resolve("g"), "é,€\n€,è".getBytes("windows-1252"));
    assertThat(describe(Graph.read(file))).isEqualTo("é € è: é-€, €-è");
  }

  /** The files were written by SciPy's savemat. */
  @Test
  void matFilesGiveTheirSquareMatrix() throws IOException {
    assertThat(describe(Graph.read(MAT_FILES.resolve("suitesparse.mat"))))
        .isEqualTo("1 2 3 4 5: 1-2, 2-3, 3-4");
    assertThat(describe(Graph.read(MAT_FILES.resolve("dense.mat"))))
        .isEqualTo("1 2 3: 1-2 2.5, 2-3 -1.0");
    assertThat(describe(Graph.readUnweighted(MAT_FILES.resolve("unsymmetric.mat"))))
        .isEqualTo("1 2 3: 1-2, 2-3");
    assertThatThrownBy(() -> Graph.read(MAT_FILES.resolve("unsymmetric.mat")))
        .hasMessageContaining("(1, 2) and (2, 1) differ");
    assertThatThrownBy(() -> Graph.read(MAT_FILES.resolve("two.mat")))
        .hasMessageContaining("'P' and 'Q'");
  }

  @Test
  void vertexWeightsInTheGraphsFileAreKeptInTheComplement() throws IOException {
    assertThat(read("g", "3 1 10 2|5 6 2|7 8 1|9 9").graph().vertexWeights().orElseThrow())
        .containsExactly(5, 7, 9);
    Graph dimacs = read("g", "p edge 3 1|n 3 2.5|e 1 2|n 1 4").graph();
    assertThat(dimacs.complement().vertexWeights().orElseThrow()).containsExactly(4, 1, 2.5);
    assertThat(read("g", "1,2").graph().vertexWeights()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2|0|1.5",
        "weight|2|0|1.5",
        "2 0 1.5",
        "# a remark|30 1.5|10 2|20.0 0",
        "vertex;w|20;0|10;2|30;1,5",
        ",0|10,2|20,0|30,1.5",
        ",node,score|0,10,2|1,20,0|2,30,1.5",
        "Label,Weight,Id|a b,2,10|,0,20|c,1.5,30"
      })
  void vertexWeightsComeByNameOrInOrder(String lines) throws IOException {
    Graph graph = read("g", "30,10|10,20").graph();
    assertThat(graph.readVertexWeights(write("w", lines))).containsExactly(2, 0, 1.5);
  }

  @ParameterizedTest
  @CsvSource({
    "1|2, 2, the graph has 3 vertices",
    "1|2|3|4, 4, more weights",
    "a 1|b -2|c 3, 2, negative",
    "a 1|b NA|c 3, 2, finite number",
    "a x|b 2|c 3, 1, finite number",
    "a 1|d 2, 2, no vertex 'd'",
    "a 1|b 2|a 3, 3, another weight",
    "a 1|c 2, 2, for vertex 'b'"
  })
  void faultsInVertexWeightsAreNamed(String lines, int line, String cause) throws IOException {
    Graph graph = read("g", "a b|b c").graph();
    assertThatThrownBy(() -> graph.readVertexWeights(write("w", lines)))
        .hasMessageContainingAll("w: line " + line + ":", cause);
  }

  /** The long files outgrow the reader's buffer while their format is still undecided. */
  @Property(tries = 40, seed = "3")
  void metisGsetAndSparseIdsGiveTheSameGraph(@ForAll long seed) throws IOException {
    var random = new SplittableRandom(seed);
    int n = random.nextInt(5, random.nextInt(8) == 0 ? 8000 : 12);
    Graph graph = Graph.random(n, random.nextInt(n + 1, 2 * n), seed);
    int spacing = random.nextInt(1, 100_000);
    var gset = new StringBuilder(n + " " + graph.edgeCount() + "\n");
    var snap = new StringBuilder("# FromNodeId\tToNodeId\n");
    String[] lists = new String[n];
    Arrays.fill(lists, "");
    for (int e = 0; e < graph.edgeCount(); e++) {
      gset.append((graph.to(e) + 1) + " " + (graph.from(e) + 1) + "\n");
      snap.append(spacing * graph.from(e) + "\t" + spacing * graph.to(e) + "\n");
      lists[graph.from(e)] += " " + (graph.to(e) + 1);
      lists[graph.to(e)] += " " + (graph.from(e) + 1);
    }
    IntStream.range(0, n).forEach(v -> snap.append(spacing * v + "\t" + spacing * v + "\n"));
    String metis = n + " " + graph.edgeCount() + "\n" + String.join("\n", lists);
    Path file = Files.createTempFile("graph", ".txt");
    try {
      for (CharSequence text : List.of(gset, snap, metis)) {
        Graph read = Graph.read(Files.writeString(file, text));
        assertThat(read.vertexCount()).isEqualTo(n);
        assertThat(ends(read)).isEqualTo(ends(graph));
      }
    } finally {
      Files.delete(file);
    }
  }

  private static long[] ends(Graph graph) {
    return IntStream.range(0, graph.edgeCount())
        .mapToLong(e -> (long) graph.from(e) * graph.vertexCount() + graph.to(e))
        .sorted()
        .toArray();
  }

  private GraphFile read(String name, String lines) throws IOException {
    return GraphReader.read(write(name, lines), EdgeWeights.KEPT);
  }

  private Path write(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace('|', '\n'));
  }

  private static String describe(Graph graph) {
    Labels names = graph.labels();
    IntStream.range(0, names.count())
        .forEach(v -> assertThat(names.indexOf(names.name(v))).isEqualTo(v));
    return IntStream.range(0, graph.vertexCount())
            .mapToObj(names::name)
            .collect(Collectors.joining(" "))
        + ": "
        + IntStream.range(0, graph.edgeCount())
            .mapToObj(
                e ->
                    names.name(graph.from(e))
                        + "-"
                        + names.name(graph.to(e))
                        + (graph.weight(e) == 1 ? "" : " " + graph.weight(e)))
            .sorted()
            .collect(Collectors.joining(", "));
  }
}
