package dev.thincone.conic.internal.presolve;

import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.normal.Damping;
import dev.thincone.conic.internal.normal.NormalEquations;
import dev.thincone.conic.internal.normal.NormalWeights;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Drops empty constraints, and those that are linear combinations of others. If the right-hand
 * sides do not obey the same combination, it proves the problem infeasible.
 */
final class RowReduction implements Reduction {
  /**
   * A row of A is suspected of dependence if at most this fraction of its squared norm lies outside
   * the span of the others.
   */
  private static final double DEPENDENT_PIVOT = 1e-11;

  /** A suspected row is dropped if the others predict its value at a random point to this error. */
  private static final double PREDICTION_ERROR = 1e-9;

  /** AAᵀ is not factored if that costs more multiply-adds; the methods tolerate dependent rows. */
  private static final double MAX_MULTIPLY_ADDS = 2e10;

  /** Rounds of setting aside rows of A with a column of their own, which are independent. */
  private static final int PEELING_ROUNDS = 8;

  private final ConicForm original;
  private final ConicForm form;
  private final int[] core;
  private final CsrMatrix a;
  private final NormalEquations normal;
  private final int[] dropped;
  private final int[] kept;

  private RowReduction(ConicForm original, int[] core, Blas blas, SolveContext context) {
    this.original = original;
    this.core = core;
    a = original.a().rows(core);
    normal = NormalEquations.ofGram(a, MAX_MULTIPLY_ADDS, blas, context);
    BitSet suspects =
        normal.factor(NormalWeights.unit(a.width()), new Damping(0, 0, DEPENDENT_PIVOT));
    double[] misses = misses(a.times(context.gaussian(a.width())));
    dropped = suspects.stream().filter(row -> Math.abs(misses[row]) <= PREDICTION_ERROR).toArray();
    var rows = new BitSet();
    rows.set(0, original.height());
    Arrays.stream(dropped).forEach(row -> rows.clear(core[row]));
    kept = rows.stream().toArray();
    form = original.withRows(kept);
  }

  /** The reduction of an equilibrated form, if it removes anything. */
  static Optional<RowReduction> of(ConicForm form, Blas blas, SolveContext context) {
    int[] core = core(form.a());
    return core.length == 0
        ? Optional.empty()
        : Optional.of(new RowReduction(form, core, blas, context))
            .filter(reduction -> reduction.dropped.length > 0);
  }

  /** The rows that remain when those with a column to themselves are taken away in turn. */
  private static int[] core(CsrMatrix a) {
    int[] lengths = a.columnLengths();
    var core = new BitSet();
    core.set(0, a.height());
    for (int round = 0; round < PEELING_ROUNDS; round++) {
      for (int row = core.nextSetBit(0); row >= 0; row = core.nextSetBit(row + 1)) {
        boolean alone = false;
        for (int t = a.starts()[row]; t < a.starts()[row + 1] && !alone; t++) {
          alone = lengths[a.columns()[t]] == 1;
        }
        for (int t = a.starts()[row]; t < a.starts()[row + 1] && alone; t++) {
          lengths[a.columns()[t]]--;
        }
        core.set(row, !alone);
      }
    }
    return core.stream().toArray();
  }

  /** The combination of rows whose right-hand sides disagree most, as a ray of the old form. */
  Iterate contradiction() {
    double[] misses = misses(Vectors.gather(original.b(), core));
    int worst = dropped[0];
    for (int row : dropped) {
      worst = Math.abs(misses[row]) > Math.abs(misses[worst]) ? row : worst;
    }
    double[] y = new double[core.length];
    y[worst] = Math.signum(misses[worst]);
    for (int round = 0; round < 2; round++) {
      double[] correction = a.times(a.transposeTimes(y));
      normal.solve(correction);
      Vectors.add(-1, correction, y);
    }
    return Iterate.dualRay(Vectors.scatter(y, core, original.height()), new double[a.width()]);
  }

  /** The residual of Ax = b when x satisfies the rows that are not suspected, refined once. */
  private double[] misses(double[] b) {
    double[] left = b.clone();
    for (int round = 0; round < 2; round++) {
      double[] y = left.clone();
      normal.solve(y);
      Vectors.add(-1, a.times(a.transposeTimes(y)), left);
    }
    return left;
  }

  @Override
  public ConicForm form() {
    return form;
  }

  @Override
  public Iterate restore(Iterate reduced) {
    double[] y = Vectors.scatter(reduced.y(), kept, original.height());
    return new Iterate(reduced.x(), y, reduced.z(), reduced.weight());
  }

  /** The dropped rows' multipliers move to the rows that they depend on. */
  @Override
  public Iterate reduce(Iterate point) {
    double[] moved = new double[core.length];
    Arrays.stream(dropped).forEach(row -> moved[row] = point.y()[core[row]]);
    double[] share = a.times(a.transposeTimes(moved));
    normal.solve(share);
    double[] y = Vectors.sum(1, point.y(), 1, Vectors.scatter(share, core, original.height()));
    return new Iterate(point.x(), Vectors.gather(y, kept), point.z(), 1);
  }
}
