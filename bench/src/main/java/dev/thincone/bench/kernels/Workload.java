package dev.thincone.bench.kernels;

import dev.thincone.Completion;
import dev.thincone.MaxCut;
import dev.thincone.PhaseRetrieval;
import dev.thincone.Theta;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.core.internal.structure.FixedDiagonal;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.Observations;
import dev.thincone.datasets.PlantedSignal;
import dev.thincone.lowrank.internal.factor.Factors;
import dev.thincone.lowrank.internal.lagrangian.Lagrangian;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A problem's Lagrangian at a random point. */
final class Workload {
  private static final int MASKS = 12;
  private static final int DEGREE = 20;
  private static final int ENTRIES_PER_ROW = 80;

  private final Lagrangian lagrangian;
  private final Factors u;
  private final double[] gradient;
  private final SymmetricOperator slack;
  private final double[] vector;
  private final double[] product;

  Workload(Problem problem, int rank, int threads) {
    var context = new SolveContext(Settings.defaults().withThreads(threads));
    // As late in a solve, when the Vector API kernels have taken over.
    context.expectWork(Long.MAX_VALUE);
    ProblemData data = ProblemData.of(problem);
    int n = data.length(0);
    lagrangian = Lagrangian.of(data, FixedDiagonal.find(data), context);
    u = Factors.copyOf(List.of(Panel.of(context.gaussian(n * rank), n, rank)));
    gradient = new double[u.values().length];
    lagrangian.balance(u, 1, 0);
    lagrangian.evaluate(u, gradient);
    lagrangian.updateMultipliers(u);
    slack = lagrangian.slack(0);
    vector = context.gaussian(n);
    product = new double[n];
  }

  /** Theta of {@code cube:D}; or theta, maxcut, complete or phase with this many rows or edges. */
  static Problem of(String name) {
    String[] parts = name.split(":", 2);
    int size = Integer.parseInt(parts[1]);
    return switch (parts[0]) {
      case "cube" -> Theta.of(Graph.hamming(size)).problem();
      case "theta" -> Theta.of(Graph.random(2 * size / DEGREE, size, 0)).problem();
      case "maxcut" -> MaxCut.of(Graph.random(2 * size / DEGREE, size, 0)).problem();
      case "phase" ->
          PhaseRetrieval.of(PlantedSignal.random(size / MASKS, MASKS, 0, 0).data()).problem();
      default -> completion(size);
    };
  }

  double evaluate() {
    return lagrangian.evaluate(u, gradient);
  }

  void multiply() {
    slack.apply(vector, product);
  }

  private static Problem completion(int entries) {
    int side = entries / ENTRIES_PER_ROW / 2;
    var random = new SplittableRandom(0);
    int[] rows = random.ints(entries, 0, side).toArray();
    int[] columns = random.ints(entries, 0, side).toArray();
    double[] values = IntStream.range(0, entries).mapToDouble(k -> rows[k] - columns[k]).toArray();
    return Completion.of(Observations.of(side, side, rows, columns, values)).problem();
  }
}
