package dev.thincone.conic.internal.cone;

import dev.thincone.conic.internal.cone.linear.LinearCone;
import dev.thincone.conic.internal.cone.psd.Eigenvectors;
import dev.thincone.conic.internal.cone.psd.PsdCone;
import dev.thincone.conic.internal.cone.soc.SecondOrderCone;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.core.Cone;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.List;

/** A kind of cone, with all that the conic methods need of it. Stateless. */
public interface StandardCone {
  /** The kinds that a standard form holds, in the order of its coordinates. */
  List<StandardCone> KINDS =
      List.of(LinearCone.FREE, LinearCone.NONNEGATIVE, SecondOrderCone.PLAIN, PsdCone.INSTANCE);

  /** The kind that places a user's block. */
  static StandardCone of(Cone cone) {
    return switch (cone) {
      case FREE -> LinearCone.FREE;
      case NONNEGATIVE, BOX -> LinearCone.NONNEGATIVE;
      case SECOND_ORDER -> SecondOrderCone.PLAIN;
      case ROTATED_SECOND_ORDER -> SecondOrderCone.ROTATED;
      case SEMIDEFINITE, HERMITIAN -> PsdCone.INSTANCE;
    };
  }

  /** The number of coordinates in a cone of this order. */
  int length(int order);

  /** Takes a block's coordinates from the layout. A matrix block splits into its components. */
  Placement place(Block block, List<int[]> components, Layout layout);

  /** Scalings that together cover a form's cones of this kind. */
  List<Scaling> scalings(ConicForm form, Blas blas, SolveContext context);

  /** Projections that together cover a form's cones of this kind. */
  List<Projection> projections(
      ConicForm form, Eigenvectors wanted, Blas blas, SolveContext context);
}
