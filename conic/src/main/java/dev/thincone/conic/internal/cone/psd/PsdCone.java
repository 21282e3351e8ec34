package dev.thincone.conic.internal.cone.psd;

import dev.thincone.conic.internal.cone.ConeGroup;
import dev.thincone.conic.internal.cone.Layout;
import dev.thincone.conic.internal.cone.Placement;
import dev.thincone.conic.internal.cone.Projection;
import dev.thincone.conic.internal.cone.Scaling;
import dev.thincone.conic.internal.cone.StandardCone;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.List;
import java.util.stream.IntStream;

/** The real positive semidefinite matrices, {@link Packing packed} as vectors. */
public enum PsdCone implements StandardCone {
  INSTANCE;

  @Override
  public int length(int order) {
    return Packing.length(order);
  }

  @Override
  public Placement place(Block block, List<int[]> components, Layout layout) {
    return new PsdPlacement(block.order(), components, layout);
  }

  @Override
  public List<Scaling> scalings(ConicForm form, Blas blas) {
    ConeGroup blocks = form.cones().psd();
    return IntStream.range(0, blocks.count())
        .<Scaling>mapToObj(k -> new PsdScaling(blocks.start(k), blocks.order(k), blas))
        .toList();
  }

  @Override
  public List<Projection> projections(
      ConicForm form, Eigenvectors wanted, Blas blas, SolveContext context) {
    ConeGroup blocks = form.cones().psd();
    return IntStream.range(0, blocks.count())
        .<Projection>mapToObj(
            k -> new PsdProjection(blocks.start(k), blocks.order(k), wanted, blas, context))
        .toList();
  }
}
