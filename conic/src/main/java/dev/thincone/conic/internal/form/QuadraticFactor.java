package dev.thincone.conic.internal.form;

import dev.thincone.conic.internal.cone.StandardCone;
import dev.thincone.conic.internal.cone.linear.LinearCone;
import dev.thincone.conic.internal.factor.Elimination;
import dev.thincone.conic.internal.factor.SparseLdl;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.QuadraticObjective;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * The objective's ½xᵀQx, with the sign that makes it convex, as a sum of squares: those of single
 * variables, and ½‖Fx‖² for the variables that Q couples.
 *
 * @param separable the variables, numbered as in {@link QuadraticObjective}, that have a square of
 *     their own
 * @param factor F
 */
public record QuadraticFactor(BitSet separable, CsrMatrix factor) {
  /** Q counts as convex if it is definite with its diagonal raised by one of these shares. */
  private static final double[] SHIFTS = {1e-13, 1e-10};

  /** A row of F that carries at most this many times the shift is due to the shift alone. */
  private static final double SHIFT_GROWTH = 100;

  /**
   * Factors a problem's quadratic term.
   *
   * @param poll is run now and then, and may throw to abandon the work
   * @throws IllegalArgumentException if it is not convex
   */
  public static QuadraticFactor of(ProblemData problem, Blas blas, Runnable poll) {
    int width = 0;
    var coupled = new BitSet();
    var used = new BitSet();
    for (Block block : problem.blocks()) {
      boolean linear = StandardCone.of(block.cone()) instanceof LinearCone;
      coupled.set(width, width + block.order(), !linear);
      width += block.order();
    }
    double[] diagonal = new double[problem.quadratic().isFlat() ? 0 : width];
    Entries entries = problem.quadratic().entries();
    entries.forEach(
        (row, i, j, value) -> {
          used.set(i);
          used.set(j);
          if (i == j) {
            diagonal[i] = problem.sign() * value;
          } else {
            coupled.set(i);
            coupled.set(j);
          }
        });
    if (used.stream().anyMatch(i -> diagonal[i] <= 0)) {
      throw notConvex(problem);
    }
    coupled.and(used);
    used.andNot(coupled);
    int[] variables = coupled.stream().toArray();
    int[] place = new int[diagonal.length];
    for (int k = 0; k < variables.length; k++) {
      place[variables[k]] = k;
    }
    var triangle = new CsrMatrix.Builder(entries.size());
    entries.forEach(
        (row, i, j, value) -> {
          if (coupled.get(i)) {
            triangle.add(place[i], place[j], problem.sign() * value);
          }
        });
    CsrMatrix f =
        factor(triangle.build(variables.length, variables.length), blas, poll)
            .orElseThrow(() -> notConvex(problem));
    Arrays.setAll(f.columns(), t -> variables[f.columns()[t]]);
    return new QuadraticFactor(used, new CsrMatrix(width, f.starts(), f.columns(), f.values()));
  }

  private static Optional<CsrMatrix> factor(CsrMatrix triangle, Blas blas, Runnable poll) {
    int n = triangle.height();
    if (n == 0) {
      return Optional.of(triangle);
    }
    double[] diagonal = Vectors.gather(triangle.values(), Arrays.copyOf(triangle.starts(), n));
    var ldl =
        new SparseLdl(Elimination.of(n, triangle.starts(), triangle.columns(), poll), n, blas);
    for (double shift : SHIFTS) {
      double[] values = triangle.values().clone();
      for (int j = 0; j < n; j++) {
        values[triangle.starts()[j]] *= 1 + shift;
      }
      if (ldl.factor(values, new double[n], poll).isEmpty()) {
        var entries = new CsrMatrix.Builder(n);
        var significant = new BitSet();
        ldl.forEachFactorEntry(
            (row, column, value) -> {
              entries.add(row, column, value);
              if (value * value > SHIFT_GROWTH * shift * diagonal[column]) {
                significant.set(row);
              }
            });
        return Optional.of(entries.build(n, n).rows(significant.stream().toArray()));
      }
    }
    return Optional.empty();
  }

  private static IllegalArgumentException notConvex(ProblemData problem) {
    return new IllegalArgumentException(
        problem.sign() > 0
            ? "the quadratic objective is not convex"
            : "the quadratic objective is maximised, and is not concave");
  }
}
