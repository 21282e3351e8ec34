package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.core.Measures;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Progress;
import dev.thincone.core.ProgressListener;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.datasets.Graph;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;

/** The sweeps and the judge on graphs with hubs and many small cliques, without reductions. */
class SkewedDegreesTest {
  private static final Settings SWEEPS = Settings.defaults().withMethod(Method.LOWRANK);

  @Test
  void theBoundOfMaxCutIsThatOfTheReturnedMultipliers() {
    Graph graph = network(200, 1);
    Problem problem = MaxCut.of(graph).problem();
    Solution solution = Thincone.solve(problem, SWEEPS);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    double[] y = solution.point().multipliers();
    assertThat(solution.measures().dualObjective()).isGreaterThanOrEqualTo(cutBound(graph, y));
    Measures again = Thincone.measure(problem, solution.point(), SWEEPS.withSeed(9));
    assertThat(again.within(1e-5)).isTrue();
    assertThat(again.dualObjective()).isGreaterThanOrEqualTo(cutBound(graph, y));
  }

  /** Scaling by degrees would forgive most of this error; the definition of the gap does not. */
  @Test
  void anErrorAtAHubIsMeasuredByTheUniformShift() {
    Graph graph = network(200, 1);
    Problem problem = MaxCut.of(graph).problem();
    Point solved = Thincone.solve(problem, SWEEPS).point();
    double[] y = solved.multipliers();
    y[0] -= 0.5;
    Measures measures = Thincone.measure(problem, Point.of(solved.blocks(), y), SWEEPS);
    double bound = cutBound(graph, y);
    double excess = bound - measures.primalObjective();
    assertThat(measures.within(1e-5)).isFalse();
    assertThat(measures.dualObjective()).isBetween(bound, bound + 0.05 * excess);
  }

  @Test
  void aRepairEndsBothProblemsAndNoRowHidesARefusal() {
    var cuts = new Log();
    var thetas = new Log();
    for (int seed = 1; seed <= 3; seed++) {
      assertSolvedInTheOpen(MaxCut.of(network(1000, seed)).problem(), cuts);
      assertSolvedInTheOpen(Theta.of(network(1000, seed)).problem(), thetas);
    }
    assertThat(cuts.tasks).contains("repairing the multipliers");
    assertThat(thetas.tasks).contains("repairing the multipliers");
  }

  private static void assertSolvedInTheOpen(Problem problem, Log log) {
    log.rows.clear();
    Solution solution = Thincone.solve(problem, SWEEPS.withListener(log));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(log.rows.subList(0, log.rows.size() - 1))
        .allSatisfy(row -> assertThat(largestShown(row)).isGreaterThan(1e-5));
    assertThat(log.rows.get(log.rows.size() - 1).certifiedGap())
        .isEqualTo(solution.measures().gap());
  }

  @Test
  void aLimitReturnsNoWorseGapThanWasCertified() {
    Problem problem = Theta.of(network(1000, 3)).problem();
    var full = new Log();
    Thincone.solve(problem, SWEEPS.withListener(full));
    int limit = full.rows.size() - 1;
    double best =
        full.rows.stream()
            .limit(limit)
            .mapToDouble(Progress::certifiedGap)
            .filter(Double::isFinite)
            .min()
            .orElseThrow();
    Solution solution = Thincone.solve(problem, SWEEPS.withIterationLimit(limit));
    assertThat(solution.measures().gap()).isLessThanOrEqualTo(best);
  }

  /** The estimated gap counts twice, as the outer loop has it. */
  private static double largestShown(Progress row) {
    return List.of(row.primalResidual(), row.dualResidual(), 2 * row.gap(), row.certifiedGap())
        .stream()
        .filter(Double::isFinite)
        .reduce(0.0, Math::max);
  }

  /** Σy + n·λ_max(L/4 − Diag y), by a dense eigensolver. */
  private static double cutBound(Graph graph, double[] y) {
    int n = graph.vertexCount();
    var matrix = new DMatrixRMaj(n, n);
    IntStream.range(0, n).forEach(i -> matrix.set(i, i, -y[i]));
    for (int e = 0; e < graph.edgeCount(); e++) {
      for (int i : new int[] {graph.from(e), graph.to(e)}) {
        for (int j : new int[] {graph.from(e), graph.to(e)}) {
          matrix.add(i, j, i == j ? 0.25 : -0.25);
        }
      }
    }
    var spectrum = DecompositionFactory_DDRM.eig(n, false, true);
    assertThat(spectrum.decompose(matrix)).isTrue();
    double top =
        IntStream.range(0, n).mapToDouble(k -> spectrum.getEigenvalue(k).real).max().orElseThrow();
    return IntStream.range(0, n).mapToDouble(i -> y[i]).sum() + n * top;
  }

  /** Each new vertex joins both ends of a random earlier edge. */
  private static Graph network(int n, long seed) {
    var random = new SplittableRandom(seed);
    int[] from = new int[2 * n];
    int[] to = new int[2 * n];
    to[0] = 1;
    int m = 1;
    for (int v = 2; v < n; v++) {
      int edge = random.nextInt(m);
      for (int other : new int[] {from[edge], to[edge]}) {
        from[m] = other;
        to[m++] = v;
      }
    }
    return Graph.of(n, from, to);
  }

  private static final class Log implements ProgressListener {
    final List<Progress> rows = new ArrayList<>();
    final List<String> tasks = new ArrayList<>();

    @Override
    public void onProgress(Progress progress) {
      rows.add(progress);
    }

    @Override
    public void onTask(String task) {
      tasks.add(task);
    }
  }
}
