package dev.thincone;

import dev.thincone.core.Cone;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.Adjacency;
import dev.thincone.datasets.internal.NpzReader;
import dev.thincone.datasets.internal.NpzWriter;
import dev.thincone.internal.CutSearch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The semidefinite bound on a weighted graph's largest cut, with L its Laplacian:
 *
 * <pre>max { ⟨L/4, X⟩ : Xᵢᵢ = 1 for each vertex i, X ⪰ 0 }.</pre>
 *
 * <p>Row i of the problem belongs to vertex i.
 */
public final class MaxCut extends Application<MaxCut.Answer> {
  private final Graph graph;

  private MaxCut(Graph graph) {
    super(formulate(graph));
    this.graph = graph;
  }

  /** The max-cut relaxation of a graph. */
  public static MaxCut of(Graph graph) {
    return new MaxCut(graph);
  }

  /** The bound, as the solution's objectives, and a cut. */
  public final class Answer implements Result {
    private final Solution solution;
    private final int[] cut;

    private Answer(Solution solution, int[] cut) {
      this.solution = solution;
      this.cut = cut;
    }

    @Override
    public Solution solution() {
      return solution;
    }

    /** The side of each vertex, as 1 or −1. Moving any one vertex does not improve the cut. */
    public int[] cut() {
      return cut.clone();
    }

    /** The total weight of the edges between the two sides. */
    public double cutWeight() {
      return IntStream.range(0, graph.edgeCount())
          .filter(e -> cut[graph.from(e)] != cut[graph.to(e)])
          .mapToDouble(graph::weight)
          .sum();
    }

    @Override
    public void write(Path file) throws IOException {
      Point point = solution.point();
      MaxCut.this.write(
          file,
          solution,
          () ->
              new NpzWriter()
                  .matrix("U", point.blocks().get(0))
                  .reals("y", point::multiplier, cut.length)
                  .integers("cut", v -> cut[v], cut.length));
    }
  }

  @Override
  public Answer interpret(Solution solution, Settings settings) {
    var search =
        new CutSearch(Adjacency.of(graph, graph::weight), new SplittableRandom(settings.seed()));
    return new Answer(solution, search.round(solution.point().blocks().get(0)));
  }

  @Override
  Point read(NpzReader archive) throws IOException {
    int n = graph.vertexCount();
    return Point.of(List.of(archive.matrix("U", n)), archive.reals("y", n).values());
  }

  private static Problem formulate(Graph graph) {
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    int block = builder.addBlock(Cone.SEMIDEFINITE, graph.vertexCount());
    double[] degrees = new double[graph.vertexCount()];
    for (int e = 0; e < graph.edgeCount(); e++) {
      builder.addObjectiveEntry(block, graph.from(e), graph.to(e), -graph.weight(e) / 4);
      degrees[graph.from(e)] += graph.weight(e);
      degrees[graph.to(e)] += graph.weight(e);
    }
    for (int v = 0; v < degrees.length; v++) {
      builder.addObjectiveEntry(block, v, v, degrees[v] / 4);
      builder.addEntry(builder.addRow(Relation.EQUAL, 1), block, v, v, 1);
    }
    return builder.build();
  }
}
