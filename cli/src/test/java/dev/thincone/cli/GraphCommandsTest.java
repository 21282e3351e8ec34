package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.npz.NpzReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Names, weights and lists in the graph commands. */
class GraphCommandsTest {
  private static final String PATH = "source,target\nAda L,Zoë\nZoë,Bo\n";

  @TempDir Path folder;

  @Test
  void setsAndCutsComeBackByName() throws IOException {
    Path graph = write("g.csv", PATH);
    Path list = folder.resolve("list.txt");
    Path table = folder.resolve("table.csv");
    Invocation.of("theta", graph, "--set", graph).assertRefused("overwrite the graph");
    Invocation theta = Invocation.of("theta", graph, "--out", list, "--set", table, "--json");
    assertThat(theta.json())
        .containsEntry("vertices", "3")
        .containsEntry("stable_set_bound", "2.0")
        .containsEntry("proved_optimal", "true");
    assertThat(Files.readAllLines(list)).containsExactly("Ada L", "Bo");
    assertThat(Files.readAllLines(table)).containsExactly("vertex", "Ada L", "Bo");
    assertThat(Invocation.of("maxcut", graph, "--out", list, "--cut", table).out())
        .containsPattern("proved optimal +yes");
    assertThat(Files.readAllLines(list)).isIn(List.of("Ada L", "Bo"), List.of("Zoë"));
    assertThat(Files.readAllLines(table))
        .hasSize(4)
        .startsWith("vertex,side")
        .contains(Files.readAllLines(list).get(0) + ",1");
  }

  @Test
  void archivesHoldIdsOrNames() throws IOException {
    Path archive = folder.resolve("out.npz");
    Invocation.of("theta", write("ids", "12345678901,7\n7,30\n"), "--out", archive);
    try (NpzReader read = NpzReader.open(archive)) {
      assertThat(read.reals("vertex_ids", 3).values()).containsExactly(7, 30, 12345678901.0);
      assertThat(read.reals("stable_set", 2).values()).containsExactly(1, 2);
    }
    Invocation.of("maxcut", write("names", "a,b\nb,é\n"), "--out", archive);
    try (NpzReader read = NpzReader.open(archive)) {
      assertThat(read.integers("vertex_names", 0, 255, 6))
          .containsExactly('a', '\n', 'b', '\n', 0xc3, 0xa9);
    }
  }

  @Test
  void aWeightedSolutionVerifiesWithItsOwnWeightsAndNotWithOthers() throws IOException {
    Path graph = write("g.csv", PATH);
    Path weights = write("w.csv", "Zoë,7\nBo,2\nAda L,3\n");
    Path archive = folder.resolve("out.npz");
    Invocation solved =
        Invocation.of("theta", graph, "--weights", weights, "--out", archive, "--json");
    solved.assertOptimal(7);
    assertThat(solved.json())
        .containsEntry("stable_set_weight", "7.0")
        .containsEntry("stable_set_size", "1");
    Invocation.of("verify", graph, archive, "--weights", weights, "--json").assertOptimal(7);
    Invocation own = Invocation.of("verify", graph, archive, "--json");
    own.assertOptimal(7);
    assertThat(own.json().get("note")).contains("those in the solution");
    assertThat(
            Invocation.of("verify", graph, archive, "--weights", write("other", "5\n7\n5\n"))
                .code())
        .isOne();
    Invocation.of("theta", graph, "--weights", weights, "--complement", "--plus", "--json")
        .assertOptimal(10);
  }

  @Test
  void aFilesOwnVertexWeightsAreUsedOnRequest() throws IOException {
    Path graph = write("g.graph", "3 2 10\n3 2\n7 1 3\n2 2\n");
    Invocation plain = Invocation.of("theta", graph, "--json");
    plain.assertOptimal(2);
    assertThat(plain.json().get("note")).contains("--graph-weights");
    Invocation.of("theta", graph, "--graph-weights", "--json").assertOptimal(7);
    Invocation.of("theta", "hamming:2", "--graph-weights").assertRefused("no vertex weights");
  }

  @Test
  void anEdgeWithTwoWeightsMattersOnlyToAWeightedCut() throws IOException {
    Path graph = write("g", "1 2 5\n2 1 6\n2 3 1\n");
    Invocation.of("theta", graph, "--json").assertOptimal(2);
    Invocation.of("maxcut", graph).assertRefused("line 2", "unweighted");
    Invocation.of("maxcut", graph, "--unweighted", "--json").assertOptimal(2);
  }

  /** The counts are those that SciPy and NumPy find in the same files. */
  @ParameterizedTest
  @CsvSource({
    "Email-Enron.txt.gz, 36692, 183831",
    "PGPgiantcompo.graph.gz, 10680, 24316",
    "p2p-Gnutella04.mat, 10879, 39994",
    "vsp_befref_fxm_2_4_air02.mat, 14109, 98224",
    "amazon0302.mat, 262111, 899792",
    "1zc.1024.gz, 1024, 16640"
  })
  void publishedNetworksAreRead(String name, int vertices, int edges) throws IOException {
    Graph graph = Graph.read(SharedData.file("data/field/graphs/" + name));
    assertThat(List.of(graph.vertexCount(), graph.edgeCount())).containsExactly(vertices, edges);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
