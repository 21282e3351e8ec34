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
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The Lovász number of a graph, an upper bound on the size of its stable sets:
 *
 * <pre>ϑ = max { ⟨eeᵀ, X⟩ : Xᵢⱼ = 0 for each edge ij, tr X = 1, X ⪰ 0 }.</pre>
 *
 * <p>Row e of the problem belongs to edge e, and the next row is the trace. With {@link #plus} a
 * row Xᵢⱼ ≥ 0 follows for each pair i &lt; j that is no edge. Weights are ignored.
 */
public final class Theta extends Application<Theta.Answer> {
  /** With this entry a row's value is Xᵢⱼ. An archive's y belongs to an entry of 1. */
  private static final double EDGE_ENTRY = 0.5;

  private final Graph graph;

  /** The pairs whose entries must not be negative; none for the plain bound. */
  private final @Nullable Graph pairs;

  private Theta(Graph graph, @Nullable Graph pairs) {
    super(formulate(graph, pairs));
    this.pairs = pairs;
    this.graph = graph;
  }

  /** The theta problem of a graph. */
  public static Theta of(Graph graph) {
    return new Theta(graph, null);
  }

  /** Schrijver's tighter bound ϑ⁺, for which X must also be nonnegative in every entry. */
  public static Theta plus(Graph graph) {
    return new Theta(graph, graph.complement());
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
      Theta.this.write(file, solution, this::archive);
    }

    private NpzWriter archive() {
      Point point = solution.point();
      var archive = new NpzWriter().matrix("U", point.blocks().get(0));
      store(archive, "edges", "y", graph, point::multiplier);
      if (pairs != null) {
        store(archive, "pairs", "y_pairs", pairs, k -> point.multiplier(graph.edgeCount() + 1 + k));
      }
      return archive.integers("stable_set", k -> stableSet[k], stableSet.length);
    }
  }

  private static void store(
      NpzWriter archive, String ends, String name, Graph graph, IntToDoubleFunction y) {
    archive
        .integers(ends, k -> k % 2 == 0 ? graph.from(k / 2) : graph.to(k / 2), graph.edgeCount(), 2)
        .reals(name, e -> EDGE_ENTRY * y.applyAsDouble(e), graph.edgeCount());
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
    DenseMatrix u = archive.matrix("U", graph.vertexCount());
    double[] y = new double[problem().rowCount()];
    load(archive, "edges", "y", graph, y, 0);
    if (pairs != null && archive.has("pairs")) {
      load(archive, "pairs", "y_pairs", pairs, y, graph.edgeCount() + 1);
    }
    return Point.of(List.of(u), y);
  }

  private static void load(
      NpzReader archive, String endsName, String name, Graph graph, double[] y, int first)
      throws IOException {
    int[] ends = archive.integers(endsName, 0, graph.vertexCount() - 1, NpzReader.ANY, 2);
    double[] stored = archive.reals(name, ends.length / 2).values();
    var edges = new EdgeFinder(graph);
    for (int k = 0; k < stored.length; k++) {
      int edge = edges.find(ends[2 * k], ends[2 * k + 1], k);
      if (edge < 0) {
        throw archive.error(
            "the pair ("
                + ends[2 * k]
                + ", "
                + ends[2 * k + 1]
                + ") has a multiplier, but is "
                + (first == 0 ? "no" : "an")
                + " edge of this graph");
      }
      y[first + edge] += stored[k] / EDGE_ENTRY;
    }
  }

  private static Problem formulate(Graph graph, @Nullable Graph pairs) {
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
    for (int e = 0; pairs != null && e < pairs.edgeCount(); e++) {
      builder.boundEntry(block, pairs.from(e), pairs.to(e), 0, Double.POSITIVE_INFINITY);
    }
    return builder.build();
  }
}
