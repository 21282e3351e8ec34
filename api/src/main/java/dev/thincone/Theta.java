package dev.thincone;

import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.graph.VertexLists;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.internal.rounding.DiscreteBound;
import dev.thincone.internal.rounding.Effort;
import dev.thincone.internal.rounding.StableSetSearch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The Lovász number of a graph, an upper bound on the size of its stable sets:
 *
 * <pre>ϑ = max { ⟨eeᵀ, X⟩ : Xᵢⱼ = 0 for each edge ij, tr X = 1, X ⪰ 0 }.</pre>
 *
 * <p>With vertex weights w, the vector √w takes the place of e, and ϑ bounds the sets' weights. The
 * weights of edges are ignored.
 *
 * <p>Row e of the problem belongs to edge e, and the next row is the trace. With {@link #plus} a
 * row Xᵢⱼ ≥ 0 follows for each pair i &lt; j that is no edge.
 */
public final class Theta extends Application<Theta.Answer> {
  private final ThetaFormulation formulation;
  private final Graph graph;

  private Theta(ThetaFormulation formulation) {
    super(withPredecessor(formulation));
    this.formulation = formulation;
    graph = formulation.graph();
  }

  /** The theta problem of a graph. */
  public static Theta of(Graph graph) {
    return new Theta(new ThetaFormulation(graph, null, null));
  }

  /**
   * The theta problem of a graph with a weight for each vertex.
   *
   * @throws IllegalArgumentException if the number of weights is wrong, or one is negative or not
   *     finite
   */
  public static Theta of(Graph graph, double[] weights) {
    return new Theta(new ThetaFormulation(graph, null, checked(graph, weights)));
  }

  /** Schrijver's tighter bound ϑ⁺, for which X must also be nonnegative in every entry. */
  public static Theta plus(Graph graph) {
    return new Theta(new ThetaFormulation(graph, graph.complement(), null));
  }

  /**
   * The same with a weight for each vertex.
   *
   * @throws IllegalArgumentException as {@link #of(Graph, double[])} does
   */
  public static Theta plus(Graph graph, double[] weights) {
    double[] copy = checked(graph, weights);
    return new Theta(new ThetaFormulation(graph, graph.complement(), copy));
  }

  /** ϑ, as the solution's objectives, and a stable set. */
  public final class Answer implements Result {
    private final Solution solution;
    private final int[] stableSet;
    private final DiscreteBound bound;

    private Answer(Solution solution, int[] stableSet, DiscreteBound bound) {
      this.solution = solution;
      this.stableSet = stableSet;
      this.bound = bound;
    }

    @Override
    public Solution solution() {
      return solution;
    }

    /** The vertices of a maximal stable set, in increasing order. */
    public int[] stableSet() {
      return stableSet.clone();
    }

    /** The same vertices under their {@linkplain Graph#labels names}. */
    public List<String> stableSetNames() {
      return Arrays.stream(stableSet).mapToObj(graph.labels()::name).toList();
    }

    /** The stable set's weight, which is its size if the vertices have no weights. */
    public double stableSetWeight() {
      return Arrays.stream(stableSet).mapToDouble(formulation::weight).sum();
    }

    /**
     * A weight that no stable set exceeds, however the solve ended: the dual objective, rounded
     * down to a multiple of the weights' greatest common divisor if they have at most nine
     * decimals.
     */
    public double stableSetBound() {
      return bound.value();
    }

    /**
     * Whether no stable set is heavier: this one meets {@link #stableSetBound}, or holds every
     * vertex of positive weight. If false, the set may still be optimal.
     */
    public boolean provedOptimal() {
      return bound.isMetBy(stableSetWeight())
          || positiveCount(Arrays.stream(stableSet))
              == positiveCount(IntStream.range(0, graph.vertexCount()));
    }

    /**
     * Writes the stable set's names as UTF-8, one to a line; if the file's name ends in {@code
     * .csv}, as a table with the column {@code vertex}. The file appears whole or not at all.
     */
    public void writeStableSet(Path file) throws IOException {
      VertexLists.writeSet(file, graph.labels(), stableSet);
    }

    @Override
    public void write(Path file) throws IOException {
      Theta.this.write(
          file,
          solution,
          () ->
              formulation
                  .archive(solution.point())
                  .integers("stable_set", k -> stableSet[k], stableSet.length));
    }
  }

  @Override
  public Answer interpret(Solution solution, Settings settings) {
    Effort effort = Effort.after(solution, settings);
    double[] weights = new double[graph.vertexCount()];
    Arrays.setAll(weights, formulation::weight);
    DiscreteBound bound = DiscreteBound.ofStableSets(solution, weights);
    var search = new StableSetSearch(graph, weights, bound, new SplittableRandom(settings.seed()));
    return new Answer(solution, search.round(solution.point().blocks().get(0), effort), bound);
  }

  @Override
  Point read(NpzReader archive) throws IOException {
    return formulation.read(archive);
  }

  private long positiveCount(IntStream vertices) {
    return vertices.filter(v -> formulation.weight(v) > 0).count();
  }

  private static double[] checked(Graph graph, double[] weights) {
    double[] copy = DenseData.vector("the vertex weights", weights, graph.vertexCount());
    for (int v = 0; v < copy.length; v++) {
      if (copy[v] < 0) {
        throw new IllegalArgumentException(
            "the weight of vertex "
                + graph.labels().name(v)
                + " must not be negative, but is "
                + copy[v]);
      }
    }
    Checks.finite("the sum of the vertex weights", Arrays.stream(copy).sum());
    return copy;
  }

  /** Release 0.1.0 had no vertex weights, so only an unweighted problem has a predecessor. */
  private static Problem withPredecessor(ThetaFormulation today) {
    return today.weights() != null
        ? today.problem()
        : FormerGraphProblem.<Theta>attach(
            today.problem(),
            today.graph(),
            today.pairs() == null ? Theta::of : Theta::plus,
            (former, point, order) -> today.restrict(point, former.formulation, order));
  }
}
