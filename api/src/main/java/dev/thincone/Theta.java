package dev.thincone;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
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
import dev.thincone.internal.StableSetSearch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The Lovász number of a graph, an upper bound on the size of its stable sets:
 *
 * <pre>ϑ = max { ⟨eeᵀ, X⟩ : Xᵢⱼ = 0 for each edge ij, tr X = 1, X ⪰ 0 }.</pre>
 *
 * <p>Row e of the problem belongs to edge e, and the last row is the trace. Weights are ignored.
 */
public final class Theta extends Application<Theta.Answer> {
  /** With this entry a row's value is Xᵢⱼ. An archive's y belongs to an entry of 1. */
  private static final double EDGE_ENTRY = 0.5;

  private final Graph graph;

  private Theta(Graph graph) {
    super(formulate(graph));
    this.graph = graph;
  }

  /** The theta problem of a graph. */
  public static Theta of(Graph graph) {
    return new Theta(graph);
  }

  /** ϑ, as the solution's objectives, and a stable set. */
  public final class Answer implements Result {
    private final Solution solution;
    private final int[] stableSet;

    private Answer(Solution solution, int[] stableSet) {
      this.solution = solution;
      this.stableSet = stableSet;
    }

    @Override
    public Solution solution() {
      return solution;
    }

    /** The vertices of a maximal stable set, in increasing order. */
    public int[] stableSet() {
      return stableSet.clone();
    }

    @Override
    public void write(Path file) throws IOException {
      Point point = solution.point();
      Theta.this.write(
          file,
          solution,
          () ->
              new NpzWriter()
                  .matrix("U", point.blocks().get(0))
                  .integers(
                      "edges",
                      k -> k % 2 == 0 ? graph.from(k / 2) : graph.to(k / 2),
                      graph.edgeCount(),
                      2)
                  .reals("y", e -> EDGE_ENTRY * point.multiplier(e), graph.edgeCount())
                  .integers("stable_set", k -> stableSet[k], stableSet.length));
    }
  }

  @Override
  public Answer interpret(Solution solution, Settings settings) {
    var search = new StableSetSearch(Adjacency.of(graph), new SplittableRandom(settings.seed()));
    return new Answer(
        solution,
        search.round(solution.point().blocks().get(0), solution.measures().dualObjective()));
  }

  /** The trace's multiplier is left at zero: measuring a point finds the best one. */
  @Override
  Point read(NpzReader archive) throws IOException {
    int n = graph.vertexCount();
    DenseMatrix u = archive.matrix("U", n);
    int[] ends = archive.integers("edges", 0, n - 1, NpzReader.ANY, 2);
    double[] stored = archive.reals("y", ends.length / 2).values();
    double[] y = new double[graph.edgeCount() + 1];
    var edges = new EdgeFinder(graph);
    for (int k = 0; k < stored.length; k++) {
      int edge = edges.find(ends[2 * k], ends[2 * k + 1], k);
      if (edge < 0) {
        throw archive.error(
            "the pair ("
                + ends[2 * k]
                + ", "
                + ends[2 * k + 1]
                + ") has a multiplier, but is no edge of this graph");
      }
      y[edge] += stored[k] / EDGE_ENTRY;
    }
    return Point.of(List.of(u), y);
  }

  private static Problem formulate(Graph graph) {
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    int block = builder.addBlock(Cone.SEMIDEFINITE, graph.vertexCount());
    double[] ones = new double[graph.vertexCount()];
    Arrays.fill(ones, 1);
    builder.addObjectiveRankOne(block, 1, ones);
    for (int e = 0; e < graph.edgeCount(); e++) {
      builder.addEntry(
          builder.addRow(Relation.EQUAL, 0), block, graph.from(e), graph.to(e), EDGE_ENTRY);
    }
    int trace = builder.addRow(Relation.EQUAL, 1);
    for (int v = 0; v < graph.vertexCount(); v++) {
      builder.addEntry(trace, block, v, v, 1);
    }
    return builder.build();
  }
}
