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
import dev.thincone.datasets.internal.csv.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Povh and Rendl's doubly nonnegative bound on min Σ AᵢⱼB<sub>p(i)p(j)</sub> over the permutations
 * p. The matrix Y has order n², and its index in + k stands for p(i) = k. With Yⁱʲ its blocks of
 * order n:
 *
 * <pre>min { ⟨A ⊗ B, Y⟩ : Σ Yⁱⁱ = I, tr Yⁱʲ = δᵢⱼ, ⟨eeᵀ, Yⁱʲ⟩ = 1, Y ⪰ 0, Y ≥ 0 }.</pre>
 *
 * <p>The answer's point is a permutation, counted from zero, which no exchange of two entries
 * improves.
 */
public final class QuadraticAssignment extends Application<Bracket> {
  private final double[][] a;
  private final double[][] b;

  private QuadraticAssignment(double[][] a, double[][] b) {
    super(formulate(a, b));
    this.a = a;
    this.b = b;
  }

  /** The problem of two square matrices, which need not be symmetric. */
  public static QuadraticAssignment of(double[][] a, double[][] b) {
    Checks.that(
        a.length <= Tables.MAX_ASSIGNMENT,
        "the order must be at most " + Tables.MAX_ASSIGNMENT,
        a.length);
    return new QuadraticAssignment(
        DenseData.square("A", a, a.length), DenseData.square("B", b, a.length));
  }

  /**
   * Reads a QAPLIB file.
   *
   * @throws dev.thincone.datasets.InputException if it is malformed
   */
  public static QuadraticAssignment of(Path file) throws IOException {
    List<double[][]> matrices = Tables.readAssignment(file);
    return of(matrices.get(0), matrices.get(1));
  }

  /** ADMM, since so many active bounds make Newton systems hard. */
  @Override
  public Method defaultMethod() {
    return Method.ADMM;
  }

  @Override
  public Bracket interpret(Solution solution, Settings settings) {
    int n = a.length;
    int[] p = likeliest(solution.point().blocks().get(0));
    double value = value(p);
    double before = Double.POSITIVE_INFINITY;
    while (value < before) {
      before = value;
      for (int at = 0; at < n * n; at++) {
        int[] other = p.clone();
        other[at / n] = p[at % n];
        other[at % n] = p[at / n];
        if (value(other) < value) {
          p = other;
          value = value(p);
        }
      }
    }
    return new Bracket(this, solution, settings, n, p, value);
  }

  /** Assigns greedily, in the order of Y's diagonal. */
  private int[] likeliest(DenseMatrix u) {
    int n = a.length;
    double[] diagonal = new double[n * n];
    Arrays.setAll(
        diagonal,
        at -> IntStream.range(0, u.columns()).mapToDouble(c -> u.get(at, c) * u.get(at, c)).sum());
    int[] p = new int[n];
    Arrays.fill(p, -1);
    var taken = new BitSet();
    for (int at :
        IntStream.range(0, n * n)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -diagonal[k]))
            .toList()) {
      if (p[at / n] < 0 && !taken.get(at % n)) {
        p[at / n] = at % n;
        taken.set(at % n);
      }
    }
    return p;
  }

  private double value(int[] p) {
    int n = p.length;
    return IntStream.range(0, n * n)
        .mapToDouble(at -> a[at / n][at % n] * b[p[at / n]][p[at % n]])
        .sum();
  }

  /**
   * States what the relaxation implies, term by term: the zeros, and that each row of a block Yⁱʲ
   * adds up to Y's diagonal entry. Y has no interior, and without those rows the multipliers grow
   * without bound.
   */
  private static Problem formulate(double[][] a, double[][] b) {
    int n = a.length;
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int block = builder.addBlock(Cone.SEMIDEFINITE, n * n);
    IntStream.range(0, 2 * n).forEach(row -> builder.addRow(Relation.EQUAL, 1));
    int[][] sums = new int[n * n][2 * n];
    for (int r = 0; r < n * n; r++) {
      int i = r / n;
      int k = r % n;
      builder.addObjectiveEntry(block, r, r, a[i][i] * b[k][k]);
      builder.addEntry(i, block, r, r, 1).addEntry(n + k, block, r, r, 1);
      for (int line = 0; line < 2 * n; line++) {
        if (line != i && line != n + k) {
          sums[r][line] = builder.addRow(Relation.EQUAL, 0);
          builder.addEntry(sums[r][line], block, r, r, -1);
        }
      }
      for (int s = 0; s < r; s++) {
        int j = s / n;
        int l = s % n;
        if (i == j || k == l) {
          builder.addEntry(builder.addRow(Relation.EQUAL, 0), block, r, s, 0.5);
          continue;
        }
        builder.addObjectiveEntry(block, r, s, (a[i][j] * b[k][l] + a[j][i] * b[l][k]) / 2);
        builder.boundEntry(block, r, s, 0, Double.POSITIVE_INFINITY);
        for (int row : new int[] {sums[r][j], sums[r][n + l], sums[s][i], sums[s][n + k]}) {
          builder.addEntry(row, block, r, s, 0.5);
        }
      }
    }
    return builder.build();
  }
}
