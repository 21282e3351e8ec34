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
 * Drops empty rows, and rows that are combinations of others. If their right-hand sides do not
 * follow suit, the combination proves the problem infeasible.
 */
final class RowReduction implements Reduction {
  /** A row is suspect if this share of its squared norm, or less, lies outside the others' span. */
  private static final double SUSPECT = 1e-11;

  /** A suspect is dropped if the others predict its value at a random point this well. */
  private static final double PREDICTED = 1e-9;

  /** The search is left out if it would cost more multiply-adds; the methods bear such rows too. */
  private static final double AFFORDABLE = 2e10;

  /** Sweeps of the search for rows with a column of their own. */
  private static final int PEELINGS = 8;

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
    normal = NormalEquations.ofGram(a, AFFORDABLE, blas, context);
    BitSet suspects = normal.factor(NormalWeights.unit(a.width()), new Damping(0, 0, SUSPECT));
    double[] misses = misses(a.times(context.gaussian(a.width())));
    dropped = suspects.stream().filter(row -> Math.abs(misses[row]) <= PREDICTED).toArray();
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
            .filter(reduction -> reduction.dropped.length > 0 && !context.mustStop());
  }

  /** The rows that remain when those with a column to themselves are taken away in turn. */
  private static int[] core(CsrMatrix a) {
    int[] lengths = a.columnLengths();
    var core = new BitSet();
    core.set(0, a.height());
    for (int sweep = 0; sweep < PEELINGS; sweep++) {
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

  /** What is left of b when the rows that are not suspect are met, with one refinement. */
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
