package dev.thincone.conic.internal.cone.linear;

import dev.thincone.conic.internal.cone.Layout;
import dev.thincone.conic.internal.cone.Placement;
import dev.thincone.conic.internal.cone.Projection;
import dev.thincone.conic.internal.cone.Scaling;
import dev.thincone.conic.internal.cone.StandardCone;
import dev.thincone.conic.internal.cone.psd.Eigenvectors;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.List;

/** A single variable. Only these have curvature in a standard form. */
public enum LinearCone implements StandardCone {
  FREE,
  NONNEGATIVE;

  @Override
  public int length(int order) {
    return 1;
  }

  @Override
  public Placement place(Block block, List<int[]> components, Layout layout) {
    return new BoxPlacement(block, layout);
  }

  @Override
  public List<Scaling> scalings(ConicForm form, Blas blas, SolveContext context) {
    return List.of(new LinearScaling(form, form.cones().group(this)));
  }

  @Override
  public List<Projection> projections(
      ConicForm form, Eigenvectors wanted, Blas blas, SolveContext context) {
    return List.of(new LinearProjection(form, form.cones().group(this)));
  }
}
