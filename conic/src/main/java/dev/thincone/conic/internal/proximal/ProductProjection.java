package dev.thincone.conic.internal.proximal;

import dev.thincone.conic.internal.form.Cones;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.normal.Weights;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.eigen.internal.Blas;
import java.util.ArrayList;
import java.util.List;

/** The projections of all cones of a form. */
final class ProductProjection implements Projection {
  private final List<Projection> parts = new ArrayList<>();

  ProductProjection(ConicForm form, Eigenvectors eigenvectors, Blas blas, SolveContext context) {
    Cones cones = form.cones();
    parts.add(new LinearProjection(form));
    parts.add(new LorentzProjection(cones));
    for (int k = 0; k < cones.matrixCount(); k++) {
      parts.add(
          new MatrixProjection(cones.matrixStart(k), cones.order(k), eigenvectors, blas, context));
    }
  }

  @Override
  public void project(double[] v, double sigma, double[] out) {
    for (Projection part : parts) {
      part.project(v, sigma, out);
    }
  }

  @Override
  public void differentiate(double[] in, double[] out) {
    for (Projection part : parts) {
      part.differentiate(in, out);
    }
  }

  @Override
  public void weigh(Weights weights) {
    for (Projection part : parts) {
      part.weigh(weights);
    }
  }
}
