package dev.thincone.conic.internal.splitting;

import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The constraints that only bound one entry of a semidefinite block, through a slack of their own.
 * ADMM takes them out, and projects on the box that they make.
 */
final class EntryBounds {
  private final ConicForm original;
  private final ConicForm form;
  private final int[] keptRows;
  private final int[] keptColumns;

  /** Each bound's row of A, whose first entry is the slack's and whose second is the matrix's. */
  private final int[] rows;

  EntryBounds(ConicForm original) {
    this.original = original;
    CsrMatrix a = original.a();
    ProductCone cones = original.cones();
    int[] lengths = a.columnLengths();
    var bounds = new BitSet();
    var bounded = new BitSet();
    var factors = new BitSet();
    factors.set(cones.free(), cones.count());
    for (int row = 0; row < a.height(); row++) {
      int at = a.starts()[row];
      if (a.length(row) == 2
          && isPureSlack(a.columns()[at], lengths)
          && a.columns()[at + 1] >= cones.psd().start(0)
          && !bounded.get(a.columns()[at + 1])) {
        bounds.set(row);
        bounded.set(a.columns()[at + 1]);
        factors.clear(a.columns()[at]);
      }
    }
    rows = bounds.stream().toArray();
    bounds.flip(0, a.height());
    keptRows = rows.length == 0 ? rows : bounds.stream().toArray();
    keptColumns =
        rows.length == 0
            ? rows
            : IntStream.concat(
                    IntStream.range(0, cones.free()), Arrays.stream(cones.coordinates(factors)))
                .toArray();
    form =
        rows.length == 0
            ? original
            : original
                .withRows(keptRows)
                .withColumns(keptColumns, cones.select(cones.free(), factors));
  }

  private boolean isPureSlack(int j, int[] lengths) {
    return j >= original.cones().free()
        && j < original.cones().linear()
        && lengths[j] == 1
        && original.c()[j] == 0
        && original.q()[j] == 0;
  }

  /** The form without the bounds. */
  ConicForm form() {
    return form;
  }

  int count() {
    return rows.length;
  }

  /** The coordinate of {@link #form} that a bound is on. */
  int column(int bound) {
    return original.a().columns()[at(bound) + 1] - rows.length;
  }

  /** The move that brings a value within the bound. */
  double shortfall(int bound, double value) {
    double slack = slack(bound, value);
    return slack < 0 ? slack * original.a().values()[at(bound)] / coefficient(bound) : 0;
  }

  /** Brings the coordinates from {@code first} on within their bounds. */
  void project(double[] tail, int first) {
    for (int k = 0; k < rows.length; k++) {
      tail[column(k) - first] += shortfall(k, tail[column(k) - first]);
    }
  }

  /** The multiplier of a bound's coordinate at an iterate of the whole form. */
  double multiplier(int bound, Iterate whole) {
    return whole.y()[rows[bound]] * coefficient(bound);
  }

  Iterate reduce(Iterate whole) {
    return rows.length == 0
        ? whole
        : new Iterate(
            Vectors.gather(whole.x(), keptColumns),
            Vectors.gather(whole.y(), keptRows),
            Vectors.gather(whole.z(), keptColumns),
            1);
  }

  /** Puts the bounds back, with these multipliers of their coordinates. */
  Iterate restore(Iterate reduced, double[] multipliers) {
    if (rows.length == 0) {
      return reduced;
    }
    double[] x = Vectors.scatter(reduced.x(), keptColumns, original.width());
    double[] y = Vectors.scatter(reduced.y(), keptRows, original.height());
    double[] z = Vectors.scatter(reduced.z(), keptColumns, original.width());
    for (int k = 0; k < rows.length; k++) {
      int slack = original.a().columns()[at(k)];
      y[rows[k]] = multipliers[k] / coefficient(k);
      x[slack] = Math.max(0, slack(k, reduced.x()[column(k)]));
      z[slack] = -y[rows[k]] * original.a().values()[at(k)];
    }
    return new Iterate(x, y, z, 1);
  }

  private double slack(int bound, double value) {
    return (original.b()[rows[bound]] - coefficient(bound) * value)
        / original.a().values()[at(bound)];
  }

  private double coefficient(int bound) {
    return original.a().values()[at(bound) + 1];
  }

  private int at(int bound) {
    return original.a().starts()[rows[bound]];
  }
}
