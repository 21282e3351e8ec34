package dev.thincone.conic.internal.form;

import dev.thincone.core.internal.matrix.Vectors;
import java.util.Optional;
import java.util.stream.Stream;

/** Where a problem has no solution, the iterates of a proximal method drift along a ray. */
public final class DivergenceRay {
  private DivergenceRay() {}

  /** The change from one iterate to the next, if it looks like a ray. */
  public static Optional<Iterate> ray(ConicForm form, Iterate from, Iterate to) {
    return Stream.of(
            Iterate.dualRay(
                Vectors.sum(1, to.y(), -1, from.y()), Vectors.sum(1, to.z(), -1, from.z())),
            Iterate.primalRay(Vectors.sum(1, to.x(), -1, from.x()), form.height()))
        .filter(form::isRay)
        .findFirst();
  }
}
