package dev.thincone.conic.internal.cone;

import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.normal.NormalWeights;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.ArrayList;
import java.util.List;

/** The scalings of all cones of a form. Long work is abandoned when the solve must stop. */
public final class ProductScaling implements Scaling {
  private final List<Scaling> parts = new ArrayList<>();

  public ProductScaling(ConicForm form, Blas blas, SolveContext context) {
    Blas stoppable = blas.stoppedBy(context);
    StandardCone.KINDS.forEach(kind -> parts.addAll(kind.scalings(form, stoppable, context)));
  }

  @Override
  public int degree() {
    int degree = 0;
    for (Scaling part : parts) {
      degree += part.degree();
    }
    return degree;
  }

  @Override
  public void centre(double[] x) {
    for (Scaling part : parts) {
      part.centre(x);
    }
  }

  @Override
  public boolean update(double[] x, double[] z, double mu, NormalWeights weights) {
    weights.congruences().clear();
    for (Scaling part : parts) {
      if (!part.update(x, z, mu, weights)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void apply(double[] in, double[] out) {
    for (Scaling part : parts) {
      part.apply(in, out);
    }
  }

  @Override
  public void predict(double[] target) {
    for (Scaling part : parts) {
      part.predict(target);
    }
  }

  @Override
  public void correct(double mu, double share, double[] target) {
    for (Scaling part : parts) {
      part.correct(mu, share, target);
    }
  }

  @Override
  public double inverseStep(double[] dx, double[] dz) {
    double inverse = 0;
    for (Scaling part : parts) {
      inverse = Math.max(inverse, part.inverseStep(dx, dz));
    }
    return inverse;
  }
}
