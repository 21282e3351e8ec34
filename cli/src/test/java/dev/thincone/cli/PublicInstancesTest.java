package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.datasets.Graph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Published optima on default settings, with each solution put before the independent judge. */
class PublicInstancesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "theta, G11, 400, lowrank",
    "theta, G14, 279, lowrank",
    "theta, G51, 349, lowrank",
    "theta, G11, 400, hallar",
    "maxcut, G1, 12083.20, lowrank",
    "maxcut, G55, 11039.46, lowrank"
  })
  void gset(String command, String name, double reference, String method) throws Exception {
    Path graph = SharedData.file("data/gset/" + name + ".gz");
    Path out = folder.resolve("solution.npz");
    Invocation.of(command, graph, "--method", method, "--json", "--out", out)
        .assertOptimal(reference);
    SharedData.run("check.py", command, graph, out);
  }

  @ParameterizedTest
  @CsvSource({
    "mcp250-1, npz",
    "mcp100, sol",
    "maxG11, npz",
    "theta2, npz",
    "theta1, sol",
    "thetaG11, npz",
    "gpp124-1, npz",
    "gpp250-4, npz",
    "qpG11, npz",
    "arch0, npz",
    "control2, sol",
    "qap5, npz",
    "truss5, npz"
  })
  void sdplib(String name, String format) throws Exception {
    Path problem = SharedData.file("data/sdplib/" + name + ".dat-s.gz");
    Path out = folder.resolve("solution." + format);
    String reference =
        SharedData.table("data/sdplib/optimal.tsv").stream()
            .filter(row -> row.get(0).equals(name))
            .findFirst()
            .orElseThrow()
            .get(4);
    Invocation.of("solve", problem, "--json", "--out", out)
        .assertOptimal(Double.parseDouble(reference));
    SharedData.run("check.py", "solve", problem, out);
  }

  @ParameterizedTest
  @CsvSource({
    "thetafun_d4, -8, lowrank",
    "thetafun_d8_r10, -128, lowrank",
    "thetafun_d12, -2048, lowrank",
    "thetafun_d8, -128, hallar"
  })
  void hslr(String name, double reference, String method) {
    Invocation run =
        Invocation.of(
            "solve", SharedData.file("data/hslr/" + name + ".hslr"), "--method", method, "--json");
    run.assertOptimal(reference);
    assertThat(run.json()).containsEntry("trace_bound_active", "true");
  }

  @ParameterizedTest
  @CsvSource({"hamming8-4.clq, 16", "johnson16-2-4.clq, 8", "c-fat200-1.clq, 12"})
  void dimacsComplements(String name, int theta) {
    Invocation run =
        Invocation.of(
            "theta", SharedData.file("data/dimacs-graphs/" + name), "--complement", "--json");
    run.assertOptimal(theta);
    assertThat(run.number("stable_set_size")).isEqualTo(theta);
  }

  /** The values are those of an independent program's reductions. */
  @ParameterizedTest
  @CsvSource({
    "Email-Enron.txt.gz, 22255.236",
    "PGPgiantcompo.graph.gz, 6338.472",
    "p2p-Gnutella04.mat, 6531"
  })
  void thetaOfANetworkIsReducedAndLifted(String name, double reference) throws Exception {
    Invocation run = solveAndCheck("theta", name);
    run.assertOptimal(reference);
    assertThat(run.json().get("reason")).contains("exact reductions");
  }

  @Test
  void maxCutOfANetworkIsReducedAndLifted() throws Exception {
    assertThat(solveAndCheck("maxcut", "PGPgiantcompo.graph.gz").json().get("reason"))
        .contains("exact reductions");
  }

  /** On this graph of a code the sweeps drift, and alone are far from done at this limit. */
  @Test
  void driftingSweepsHandOverToConjugateGradients() {
    Path graph = SharedData.file("data/field/graphs/1zc.1024.gz");
    Invocation.of("theta", graph, "--method", "lowrank", "--iteration-limit", 60, "--json")
        .assertOptimal(128.667);
  }

  /** Solves a graph as published, and has the solution checked against its edge list. */
  private Invocation solveAndCheck(String command, String name) throws Exception {
    Path published = SharedData.file("data/field/graphs/" + name);
    Path out = folder.resolve("solution.npz");
    Invocation run = Invocation.of(command, published, "--json", "--out", out);
    Graph graph = Graph.read(published);
    var edges = new StringBuilder(graph.vertexCount() + " " + graph.edgeCount() + "\n");
    for (int e = 0; e < graph.edgeCount(); e++) {
      edges.append(graph.from(e) + 1).append(' ').append(graph.to(e) + 1).append(" 1\n");
    }
    SharedData.run("check.py", command, Files.writeString(folder.resolve("edges.txt"), edges), out);
    return run;
  }

  @Test
  void everyPublicGraphFileIsRead() throws IOException {
    for (List<String> row : SharedData.table("data/dimacs-graphs/theta.tsv")) {
      Graph graph = Graph.read(SharedData.file("data/dimacs-graphs/" + row.get(0)));
      assertThat(List.of("" + graph.vertexCount(), "" + graph.edgeCount()))
          .as(row.get(0))
          .isEqualTo(row.subList(1, 3));
    }
    assertThat(Graph.read(SharedData.file("data/dimacs-graphs/keller4.clq.b")).edgeCount())
        .isEqualTo(9435);
    assertThat(Graph.read(SharedData.file("data/gset/quirks/G14.utf16.txt.gz")).edgeCount())
        .isEqualTo(4694);
  }

  @Test
  void csdpSolutionsAreVerified() {
    Invocation.of(
            "verify",
            SharedData.file("data/sdplib/theta1.dat-s.gz"),
            SharedData.file("data/outputs/csdp/sdplib_theta1.sol"),
            "--json")
        .assertOptimal(23);
  }

  @Test
  void edgeCases() throws IOException {
    for (List<String> row : SharedData.table("cases/expected.tsv")) {
      Invocation run =
          Invocation.of("solve", SharedData.file("cases/" + row.get(0)), "--json", "--quiet");
      switch (row.get(1)) {
        case "optimal" -> run.assertOptimal(Double.parseDouble(row.get(2)));
        case "refused" -> run.assertRefused(row.get(0), row.get(3).replaceFirst(".*name ", ""));
        default -> {
          assertThat(run.json()).as(row.get(0)).containsEntry("status", row.get(1));
          assertThat(run.code()).isEqualTo(3);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"complete, completion 600 3, mtx", "phase, phase 997, npz"})
  void generatedInstancesAreRecovered(String command, String instance, String extension)
      throws Exception {
    Path input = folder.resolve("input." + extension);
    Path out = folder.resolve("solution.npz");
    SharedData.run(
        "instances.py", Stream.concat(Stream.of(instance.split(" ")), Stream.of(input)).toArray());
    assertThat(Invocation.of(command, input, "--out", out).code()).isZero();
    String verdict = SharedData.run("check.py", command, input, out);
    assertThat(new Invocation(0, verdict, "").number("recovery_error")).isLessThan(1e-3);
  }

  @Test
  void ratingsArePredictedBetterThanByMeans() {
    Invocation run =
        Invocation.of(
            "complete",
            SharedData.file("data/other/ratings-noncommercial/ratings.csv.gz"),
            "--center",
            "--regularization",
            20,
            "--holdout",
            0.1,
            "--json");
    assertThat(run.json()).containsEntry("status", "optimal").containsEntry("held_out", "10084");
    assertThat(run.number("holdout_rmse"))
        .isLessThan(run.number("row_mean_rmse"))
        .isLessThan(run.number("column_mean_rmse"));
  }
}
