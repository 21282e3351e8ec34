package dev.thincone.conic.internal.form;

import dev.thincone.conic.internal.cone.StandardCone;
import dev.thincone.conic.internal.cone.linear.LinearCone;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.QuadraticObjective;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.factor.Elimination;
import dev.thincone.eigen.internal.factor.SparseLdl;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * The objective's ½xᵀQx, with the sign that makes it convex, as a sum of squares: those of single
 * variables, and ½‖Fx‖² for the variables that Q couples.
 *
 * @param separable the variables, numbered as in {@link QuadraticObjective}, that have a square of
 *     their own
 * @param factor F
 * @param shift the fraction by which the diagonal was raised to make up for rounded entries, or 0
 */
public record QuadraticFactor(BitSet separable, CsrMatrix factor, double shift) {
  /** Q counts as convex if it is definite with its diagonal raised by one of these shares. */
  private static final double[] SHIFTS = {1e-13, 1e-10};

  /** Beyond those, the shift grows by this factor, as far as rounded entries can explain it. */
  private static final double SHIFT_STEP = 3;

  /** Nor does it exceed this, at which the answer would be that of another problem. */
  private static final double MAX_SHIFT = 1e-4;

  /** A row of F that carries at most this many times the shift is due to the shift alone. */
  private static final double SHIFT_GROWTH = 100;

  /**
   * The problem itself; or if its Q is indefinite by rounding alone, the problem with that made up
   * for, of which the listener is told.
   *
   * @throws IllegalArgumentException if Q is not convex
   */
  public static ProblemData convex(ProblemData problem, Blas blas, SolveContext context) {
    double shift =
        problem.quadratic().isFlat() ? 0 : of(problem, blas, context::abandonIfStopped).shift;
    if (shift == 0) {
      return problem;
    }
    String notice =
        String.format(
            Locale.ROOT,
            "Q is indefinite only by the rounding of its entries, and is solved with its diagonal raised by %.0e of itself",
            shift);
    context.settings().listener().onNotice(notice);
    var raised = new QuadraticObjective.Builder();
    problem
        .quadratic()
        .entries()
        .forEach((row, i, j, q) -> raised.add(i, j, i == j ? q * (1 + shift) : q));
    raised.addConstant(problem.quadratic().constant());
    return problem.with(raised.build());
  }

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
      throw RoundedConvexity.refusal(problem, width);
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
    QuadraticFactor found = factor(triangle.build(variables.length, variables.length), blas, poll);
    if (found == null) {
      throw RoundedConvexity.refusal(problem, width);
    }
    CsrMatrix f = found.factor;
    Arrays.setAll(f.columns(), t -> variables[f.columns()[t]]);
    return new QuadraticFactor(
        used, new CsrMatrix(width, f.starts(), f.columns(), f.values()), found.shift);
  }

  private static @Nullable QuadraticFactor factor(CsrMatrix triangle, Blas blas, Runnable poll) {
    int n = triangle.height();
    if (n == 0) {
      return new QuadraticFactor(new BitSet(), triangle, 0);
    }
    double[] diagonal = Vectors.gather(triangle.values(), Arrays.copyOf(triangle.starts(), n));
    var ldl =
        new SparseLdl(Elimination.of(n, triangle.starts(), triangle.columns(), poll), n, blas);
    DoublePredicate factors =
        shift -> {
          double[] values = triangle.values().clone();
          for (int j = 0; j < n; j++) {
            values[triangle.starts()[j]] *= 1 + shift;
          }
          return ldl.factor(values, new double[n], poll).isEmpty();
        };
    for (double shift : SHIFTS) {
      if (factors.test(shift)) {
        return new QuadraticFactor(new BitSet(), rows(ldl, diagonal, SHIFT_GROWTH * shift), 0);
      }
    }
    double most = Math.min(MAX_SHIFT, RoundedConvexity.explainedShift(triangle, diagonal));
    for (double shift = SHIFTS[SHIFTS.length - 1]; shift < most; ) {
      shift = Math.min(most, SHIFT_STEP * shift);
      if (factors.test(shift)) {
        return new QuadraticFactor(new BitSet(), rows(ldl, diagonal, 0), shift);
      }
    }
    return null;
  }

  /**
   * The rows of the factor that have an entry whose square exceeds this fraction of Q's diagonal.
   */
  private static CsrMatrix rows(SparseLdl ldl, double[] diagonal, double negligible) {
    var entries = new CsrMatrix.Builder(diagonal.length);
    var significant = new BitSet();
    ldl.forEachFactorEntry(
        (row, column, value) -> {
          entries.add(row, column, value);
          if (value * value > negligible * diagonal[column]) {
            significant.set(row);
          }
        });
    return entries.build(diagonal.length, diagonal.length).rows(significant.stream().toArray());
  }
}
