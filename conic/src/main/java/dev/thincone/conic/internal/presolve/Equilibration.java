package dev.thincone.conic.internal.presolve;

import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.conic.internal.cone.psd.Packing;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.Arrays;

/**
 * Scales the rows of A, and its columns cone by cone, by Ruiz's iteration; then the rows of A, b
 * and c to unit norm. Every factor is a power of two, so nothing is rounded.
 */
final class Equilibration implements Reduction {
  private static final int RUIZ_ITERATIONS = 6;

  private final ConicForm form;
  private final double[] rows;
  private final double[] columns;
  private final double primalUnit;
  private final double dualUnit;

  Equilibration(ConicForm original) {
    CsrMatrix a = original.a();
    rows = new double[a.height()];
    columns = new double[a.width()];
    Arrays.fill(columns, 1);
    // Starting with the rows makes the result blind to how the user scaled them.
    normaliseRows(a);
    for (int round = 0; round < RUIZ_ITERATIONS && original.cones().count() > 1; round++) {
      ruizIteration(a, original.cones());
    }
    for (int j = 0; j < columns.length; j++) {
      columns[j] = powerOfTwo(columns[j]);
    }
    normaliseRows(a);
    double[] values = new double[a.size()];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = powerOfTwo(rows[i]);
      for (int t = a.starts()[i]; t < a.starts()[i + 1]; t++) {
        values[t] = a.values()[t] * rows[i] * columns[a.columns()[t]];
      }
    }
    double[] b = product(1, rows, original.b());
    double[] c = product(1, columns, original.c());
    double[] q = product(1, columns, product(1, columns, original.q()));
    primalUnit = powerOfTwo(Norms.of(b));
    dualUnit = powerOfTwo(Math.max(Norms.of(c), primalUnit * mean(q)));
    form =
        new ConicForm(
            new CsrMatrix(a.width(), a.starts(), a.columns(), values),
            Vectors.scaled(1 / primalUnit, b),
            Vectors.scaled(1 / dualUnit, c),
            Vectors.scaled(primalUnit / dualUnit, q),
            original.cones(),
            original.scale() * primalUnit * dualUnit,
            original.constant());
  }

  private void normaliseRows(CsrMatrix a) {
    for (int i = 0; i < rows.length; i++) {
      double squares = 0;
      for (int t = a.starts()[i]; t < a.starts()[i + 1]; t++) {
        double entry = a.values()[t] * columns[a.columns()[t]];
        squares += entry * entry;
      }
      rows[i] = squares > 0 ? 1 / Math.sqrt(squares) : 1;
    }
  }

  /** Divides each row and each cone by the square root of its largest entry. */
  private void ruizIteration(CsrMatrix a, ProductCone cones) {
    double[] largest = new double[columns.length];
    for (int i = 0; i < rows.length; i++) {
      double inRow = 0;
      for (int t = a.starts()[i]; t < a.starts()[i + 1]; t++) {
        int j = a.columns()[t];
        double entry = Math.abs(a.values()[t]) * rows[i] * columns[j];
        inRow = entry > inRow ? entry : inRow;
        largest[j] = entry > largest[j] ? entry : largest[j];
      }
      rows[i] /= inRow > 0 ? Math.sqrt(inRow) : 1;
    }
    for (int k = 0; k < cones.count(); k++) {
      int from = cones.start(k);
      int to = cones.start(k + 1);
      double inCone = 0;
      for (int j = from; j < to; j++) {
        inCone = Math.max(inCone, largest[j]);
      }
      Arrays.fill(columns, from, to, columns[from] / (inCone > 0 ? Math.sqrt(inCone) : 1));
    }
  }

  private static double mean(double[] q) {
    return Arrays.stream(q).filter(value -> value > 0).average().orElse(0);
  }

  /** The nearest power of two, or 1 for zero. */
  private static double powerOfTwo(double value) {
    return value > 0 ? Math.scalb(1.0, Math.getExponent(value * Packing.ROOT_TWO)) : 1;
  }

  private static double[] product(double unit, double[] factors, double[] x) {
    double[] out = new double[x.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = unit * factors[i] * x[i];
    }
    return out;
  }

  private static double[] quotient(double unit, double[] factors, double[] x) {
    double[] out = new double[x.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = unit * x[i] / factors[i];
    }
    return out;
  }

  @Override
  public ConicForm form() {
    return form;
  }

  @Override
  public Iterate restore(Iterate scaled) {
    return new Iterate(
        product(primalUnit, columns, scaled.x()),
        product(dualUnit, rows, scaled.y()),
        quotient(dualUnit, columns, scaled.z()),
        scaled.weight());
  }

  @Override
  public Iterate reduce(Iterate point) {
    return new Iterate(
        quotient(1 / primalUnit, columns, point.x()),
        quotient(1 / dualUnit, rows, point.y()),
        product(1 / dualUnit, columns, point.z()),
        1);
  }
}
