package dev.thincone;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.Graph;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The doubly nonnegative bound on min xᵀQx over the vectors of zeros and ones:
 *
 * <pre>min { ⟨Q, X⟩ : Y = [1 xᵀ; x X] ⪰ 0, Y ≥ 0, diag X = x }.</pre>
 *
 * <p>The answer's point is such a vector, which no single flip improves.
 */
public final class BinaryQuadratic extends Application<Bracket> {
  /** Beyond this size the relaxation has over ten million rows. */
  private static final int MAX_SIZE = 4400;

  private final double[][] q;

  private BinaryQuadratic(double[][] q) {
    super(formulate(q));
    this.q = q;
  }

  /** The problem of a square matrix, which need not be symmetric. */
  public static BinaryQuadratic of(double[][] q) {
    requireSize(q.length);
    return new BinaryQuadratic(DenseData.square("Q", q, q.length));
  }

  /**
   * Minus a graph's largest cut, as Biq Mac states it: xᵢ tells whether vertex i + 1 is cut from
   * vertex 0.
   */
  public static BinaryQuadratic of(Graph graph) {
    int n = graph.vertexCount() - 1;
    requireSize(n);
    double[][] q = new double[n][n];
    for (int e = 0; e < graph.edgeCount(); e++) {
      int i = Math.min(graph.from(e), graph.to(e)) - 1;
      int j = Math.max(graph.from(e), graph.to(e)) - 1;
      q[j][j] -= graph.weight(e);
      if (i >= 0) {
        q[i][i] -= graph.weight(e);
        q[i][j] += 2 * graph.weight(e);
      }
    }
    return new BinaryQuadratic(q);
  }

  /** ADMM, since so many active bounds make Newton systems hard. */
  @Override
  public Method defaultMethod() {
    return Method.ADMM;
  }

  @Override
  public Bracket interpret(Solution solution, Settings settings) {
    DenseMatrix u = solution.point().blocks().get(0);
    int[] x = new int[q.length];
    Arrays.setAll(
        x,
        i ->
            IntStream.range(0, u.columns()).mapToDouble(c -> u.get(0, c) * u.get(i + 1, c)).sum()
                    > 0.5
                ? 1
                : 0);
    double value = value(x);
    for (double before = Double.POSITIVE_INFINITY; value < before; value = value(x)) {
      before = value;
      for (int i = 0; i < x.length; i++) {
        double cost = costOfOne(x, i);
        x[i] = cost == 0 ? x[i] : cost < 0 ? 1 : 0;
      }
    }
    return new Bracket(this, solution, settings, x.length + 1, x, value);
  }

  private double costOfOne(int[] x, int i) {
    return IntStream.range(0, x.length)
        .mapToDouble(j -> j == i ? q[i][i] : x[j] * (q[i][j] + q[j][i]))
        .sum();
  }

  private double value(int[] x) {
    int n = x.length;
    return IntStream.range(0, n * n)
        .mapToDouble(at -> q[at / n][at % n] * x[at / n] * x[at % n])
        .sum();
  }

  private static void requireSize(int n) {
    Checks.that(
        n > 0 && n <= MAX_SIZE, "the number of binary variables must be from 1 to " + MAX_SIZE, n);
  }

  private static Problem formulate(double[][] q) {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int block = builder.addBlock(Cone.SEMIDEFINITE, q.length + 1);
    builder.addEntry(builder.addRow(Relation.EQUAL, 1), block, 0, 0, 1);
    for (int i = 1; i <= q.length; i++) {
      int row = builder.addRow(Relation.EQUAL, 0);
      builder.addEntry(row, block, i, i, 1).addEntry(row, block, 0, i, -0.5);
      builder.addObjectiveEntry(block, i, i, q[i - 1][i - 1]);
      for (int j = 1; j < i; j++) {
        builder.addObjectiveEntry(block, i, j, (q[i - 1][j - 1] + q[j - 1][i - 1]) / 2);
        builder.boundEntry(block, i, j, 0, Double.POSITIVE_INFINITY);
      }
    }
    return builder.build();
  }
}
