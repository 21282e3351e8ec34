package dev.thincone.conic.internal.cone;

import dev.thincone.conic.internal.cone.psd.Eigenvectors;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.normal.NormalWeights;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.ArrayList;
import java.util.List;

/** The projections of all cones of a form. Long work is abandoned when the solve must stop. */
public final class ProductProjection implements Projection {
  private final List<Projection> parts = new ArrayList<>();

  public ProductProjection(
      ConicForm form, Eigenvectors eigenvectors, Blas blas, SolveContext context) {
    Blas stoppable = blas.stoppedBy(context);
    StandardCone.KINDS.forEach(
        kind -> parts.addAll(kind.projections(form, eigenvectors, stoppable, context)));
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
  public void weigh(NormalWeights weights) {
    for (Projection part : parts) {
      part.weigh(weights);
    }
  }
}
