package dev.thincone.conic.internal.presolve;

import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Solves the dual in place of a problem whose cones are mostly slacks, as with linear matrix
 * inequalities and norm constraints: the dual has a constraint for each true variable, and none for
 * a slack.
 *
 * <p>The new variables are z, and the y of each constraint without a slack. A constraint with the
 * slack j has y = (cⱼ − zⱼ) / aⱼ. The new constraints are Aᵀy + z = c for every column that is no
 * slack.
 */
final class Dualisation implements Reduction {
  /** The dual is solved only if it has at most this fraction of the primal's constraints. */
  private static final double MAX_CONSTRAINT_RATIO = 0.5;

  private final ConicForm original;
  private final ConicForm form;

  /** The column of each constraint's slack, or −1. */
  private final int[] slacks;

  /** The coefficient of each constraint's slack. */
  private final double[] pivots;

  private final int[] plainRows;
  private final int[] variables;

  /** A cone's coordinate in the dual form, less its coordinate in the original. */
  private final int shift;

  private Dualisation(ConicForm original, CsrMatrix columns, int[] slacks, int[] variables) {
    this.original = original;
    this.slacks = slacks;
    this.variables = variables;
    plainRows = IntStream.range(0, slacks.length).filter(row -> slacks[row] < 0).toArray();
    ProductCone old = original.cones();
    shift = plainRows.length - old.free();
    var factors = new BitSet();
    factors.set(old.free(), old.count());
    ProductCone cones = old.select(plainRows.length, factors);
    pivots = new double[slacks.length];
    Arrays.setAll(
        pivots, row -> slacks[row] < 0 ? 1 : columns.values()[columns.starts()[slacks[row]]]);

    // Each old multiplier is y = offset + slope·(the new variable at place).
    int[] place = new int[slacks.length];
    double[] slope = new double[slacks.length];
    double[] offset = new double[slacks.length];
    double[] c = new double[cones.length()];
    for (int row = 0, plain = 0; row < slacks.length; row++) {
      place[row] = slacks[row] < 0 ? plain++ : slacks[row] + shift;
      slope[row] = slacks[row] < 0 ? 1 : -1 / pivots[row];
      offset[row] = slacks[row] < 0 ? 0 : original.c()[slacks[row]] / pivots[row];
      c[place[row]] = -original.b()[row] * slope[row];
    }
    var entries = new CsrMatrix.Builder(columns.size());
    double[] b = new double[variables.length];
    for (int k = 0; k < variables.length; k++) {
      int j = variables[k];
      b[k] = original.c()[j] - columns.dot(j, offset);
      for (int t = columns.starts()[j]; t < columns.starts()[j + 1]; t++) {
        int row = columns.columns()[t];
        entries.add(k, place[row], columns.values()[t] * slope[row]);
      }
      if (j >= old.free()) {
        entries.add(k, j + shift, 1);
      }
    }
    form =
        new ConicForm(
            entries.build(b.length, c.length),
            b,
            c,
            new double[cones.linear()],
            cones,
            -original.scale(),
            original.reported(Vectors.dot(original.b(), offset)));
  }

  /** The dual, if it has far fewer constraints. */
  static Optional<Reduction> of(ConicForm form) {
    ProductCone cones = form.cones();
    if (form.width() - form.height() > MAX_CONSTRAINT_RATIO * form.height()
        || Arrays.stream(form.q()).anyMatch(value -> value != 0)) {
      return Optional.empty();
    }
    CsrMatrix columns = form.a().transposed();
    int[] slacks = new int[form.height()];
    Arrays.fill(slacks, -1);
    var variables = new BitSet();
    variables.set(0, form.width());
    // Large cones go first, so that a single variable does not take a row from one of them.
    for (int k = cones.count() - 1; k >= cones.free(); k--) {
      if (claim(columns, cones.start(k), cones.start(k + 1), slacks)) {
        variables.clear(cones.start(k), cones.start(k + 1));
      }
    }
    return variables.cardinality() < MAX_CONSTRAINT_RATIO * form.height()
        ? Optional.of(new Dualisation(form, columns, slacks, variables.stream().toArray()))
        : Optional.empty();
  }

  /** Makes the columns [from, to) slacks, if each has one entry and that in a row of its own. */
  private static boolean claim(CsrMatrix columns, int from, int to, int[] slacks) {
    for (int j = from; j < to; j++) {
      if (columns.length(j) != 1 || slacks[columns.columns()[columns.starts()[j]]] >= 0) {
        for (int claimed = from; claimed < j; claimed++) {
          slacks[columns.columns()[columns.starts()[claimed]]] = -1;
        }
        return false;
      }
      slacks[columns.columns()[columns.starts()[j]]] = j;
    }
    return true;
  }

  @Override
  public ConicForm form() {
    return form;
  }

  @Override
  public Iterate restore(Iterate dual) {
    int free = original.cones().free();
    double[] x = new double[original.width()];
    double[] z = new double[original.width()];
    for (int j = 0; j < free; j++) {
      x[j] = -dual.y()[j];
    }
    System.arraycopy(dual.z(), free + shift, x, free, x.length - free);
    System.arraycopy(dual.x(), free + shift, z, free, z.length - free);
    double[] y =
        Vectors.scatter(Arrays.copyOf(dual.x(), plainRows.length), plainRows, slacks.length);
    for (int row = 0; row < y.length; row++) {
      if (slacks[row] >= 0) {
        y[row] = (dual.weight() * original.c()[slacks[row]] - z[slacks[row]]) / pivots[row];
      }
    }
    return new Iterate(x, y, z, dual.weight());
  }

  @Override
  public Iterate reduce(Iterate point) {
    int free = original.cones().free();
    double[] x = Arrays.copyOf(Vectors.gather(point.y(), plainRows), form.width());
    double[] z = new double[form.width()];
    System.arraycopy(point.z(), free, x, free + shift, original.width() - free);
    System.arraycopy(point.x(), free, z, free + shift, original.width() - free);
    return new Iterate(x, Vectors.scaled(-1, Vectors.gather(point.x(), variables)), z, 1);
  }
}
