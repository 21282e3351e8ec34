package dev.thincone.conic.internal.cone.psd;

import dev.thincone.conic.internal.cone.ConeGroup;
import dev.thincone.conic.internal.cone.Layout;
import dev.thincone.conic.internal.cone.Placement;
import dev.thincone.conic.internal.cone.Projection;
import dev.thincone.conic.internal.cone.Scaling;
import dev.thincone.conic.internal.cone.StandardCone;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.Memory;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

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
  public List<Scaling> scalings(ConicForm form, Blas blas, SolveContext context) {
    return perBlock(
        form,
        context,
        (start, order) -> {
          Memory.requireTimeToAllocate(
              (double) Double.BYTES * PsdScaling.MATRICES * order * order, context);
          return new PsdScaling(start, order, blas);
        });
  }

  @Override
  public List<Projection> projections(
      ConicForm form, Eigenvectors wanted, Blas blas, SolveContext context) {
    return perBlock(
        form, context, (start, order) -> new PsdProjection(start, order, wanted, blas, context));
  }

  /**
   * Allocating the matrices of many or large blocks takes seconds, so each is preceded by a poll.
   */
  private static <T> List<T> perBlock(
      ConicForm form, SolveContext context, BiFunction<Integer, Integer, T> factory) {
    ConeGroup blocks = form.cones().psd();
    List<T> made = new ArrayList<>();
    for (int k = 0; k < blocks.count(); k++) {
      context.abandonIfStopped();
      made.add(factory.apply(blocks.start(k), blocks.order(k)));
    }
    return made;
  }
}
