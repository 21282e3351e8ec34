package dev.thincone.conic.internal.cone.soc;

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

/** The cone x₀ ≥ ‖x₁‖. A standard form holds a rotated one as a plain one. */
public enum SecondOrderCone implements StandardCone {
  PLAIN,
  ROTATED;

  @Override
  public int length(int order) {
    return order;
  }

  @Override
  public Placement place(Block block, List<int[]> components, Layout layout) {
    return new SocPlacement(layout.add(PLAIN, block.order()), block.order(), this == ROTATED);
  }

  @Override
  public List<Scaling> scalings(ConicForm form, Blas blas, SolveContext context) {
    return List.of(new SocScaling(form.cones().soc()));
  }

  @Override
  public List<Projection> projections(
      ConicForm form, Eigenvectors wanted, Blas blas, SolveContext context) {
    return List.of(new SocProjection(form.cones().soc()));
  }
}
