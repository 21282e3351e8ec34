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
import dev.thincone.datasets.internal.graph.VertexArchive;
import dev.thincone.datasets.internal.graph.VertexLists;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.datasets.internal.npz.NpzWriter;
import dev.thincone.internal.rounding.CutSearch;
import dev.thincone.internal.rounding.DiscreteBound;
import dev.thincone.internal.rounding.Effort;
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
    super(
        FormerGraphProblem.attach(
            formulate(graph),
            graph,
            MaxCut::of,
            (former, point, order) -> order.pointOf(point.blocks().get(0), point.multipliers())));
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
    private final DiscreteBound bound;

    private Answer(Solution solution, int[] cut, DiscreteBound bound) {
      this.solution = solution;
      this.cut = cut;
      this.bound = bound;
    }

    @Override
    public Solution solution() {
      return solution;
    }

    /** The side of each vertex, as 1 or −1. Moving any one vertex does not improve the cut. */
    public int[] cut() {
      return cut.clone();
    }

    /**
     * The {@linkplain Graph#labels names} of the vertices on the side 1, in the vertices' order.
     */
    public List<String> cutNames() {
      return IntStream.range(0, cut.length)
          .filter(v -> cut[v] > 0)
          .mapToObj(graph.labels()::name)
          .toList();
    }

    /** The total weight of the edges between the two sides. */
    public double cutWeight() {
      return CutSearch.weight(graph, cut);
    }

    /**
     * A weight that no cut exceeds, however the solve ended: the dual objective, rounded down to a
     * multiple of the greatest common divisor of the degrees and twice the weights, if these have
     * at most nine decimals.
     */
    public double cutBound() {
      return bound.value();
    }

    /**
     * Whether no cut is heavier: this one meets {@link #cutBound}, or holds every edge of positive
     * weight and none of negative weight. If false, the cut may still be optimal.
     */
    public boolean provedOptimal() {
      return bound.isMetBy(cutWeight())
          || IntStream.range(0, graph.edgeCount())
              .allMatch(e -> graph.weight(e) * cut[graph.from(e)] * cut[graph.to(e)] <= 0);
    }

    /**
     * Writes {@link #cutNames} as UTF-8, one to a line; if the file's name ends in {@code .csv}, a
     * table of every {@code vertex} and its {@code side}. The file appears whole or not at all.
     */
    public void writeCut(Path file) throws IOException {
      VertexLists.writeCut(file, graph.labels(), cut);
    }

    @Override
    public void write(Path file) throws IOException {
      MaxCut.this.write(file, solution, this::archive);
    }

    private NpzWriter archive() {
      Point point = solution.point();
      var archive =
          new NpzWriter()
              .matrix("U", point.blocks().get(0))
              .reals("y", point::multiplier, cut.length)
              .integers("cut", v -> cut[v], cut.length);
      return VertexArchive.add(archive, graph.labels());
    }
  }

  @Override
  public Answer interpret(Solution solution, Settings settings) {
    Effort effort = Effort.after(solution, settings);
    DiscreteBound bound = DiscreteBound.ofCuts(solution, graph);
    var search = new CutSearch(graph, bound, new SplittableRandom(settings.seed()));
    return new Answer(solution, search.round(solution.point().blocks().get(0), effort), bound);
  }

  @Override
  Point read(NpzReader archive) throws IOException {
    int n = graph.vertexCount();
    return new VertexOrder(VertexArchive.storedIndices(archive, graph.labels()))
        .pointOf(archive.matrix("U", n), archive.reals("y", n).values());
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
