package dev.thincone.firstorder;

import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Checks;

/** The map x ↦ Ax − b. */
record AffineMap(double[][] a, double[] b) implements ConstraintMap {
  @Override
  public int size() {
    return b.length;
  }

  @Override
  public void evaluate(double[] x, double[] out) {
    for (int i = 0; i < b.length; i++) {
      Checks.that(a[i].length == x.length, "a row's length must be that of x", a[i].length);
      out[i] = Vectors.dot(a[i], x) - b[i];
    }
  }

  @Override
  public void addGradients(double[] x, double[] p, double[] out) {
    for (int i = 0; i < b.length; i++) {
      Vectors.add(p[i], a[i], out);
    }
  }
}
