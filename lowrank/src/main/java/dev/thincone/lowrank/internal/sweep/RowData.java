package dev.thincone.lowrank.internal.sweep;

import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.Entries;

/**
 * The objective and the spheres, in the order of the sweeps. The objective is minimised.
 *
 * @param offDiagonal C without its diagonal
 * @param diagonal the diagonal of C, but zero where Xᵢᵢ is fixed
 * @param centres each sphere's centre, as a multiple of the anchor
 * @param radii each sphere's radius; zero for a free row
 * @param anchor the row that is never moved, or {@link Spheres#NONE}
 */
record RowData(
    OffDiagonalCsr offDiagonal, double[] diagonal, double[] centres, double[] radii, int anchor) {

  static RowData of(SweepPlan plan) {
    int n = plan.size();
    int[] places = plan.order().places();
    double sign = plan.problem().sign();
    Spheres spheres = plan.spheres();
    Entries objective = plan.block().objective();
    double[] diagonal = new double[n];
    objective.forDiagonal(
        (k, i, j, value) -> diagonal[places[i]] = spheres.fixesLength(i) ? 0 : sign * value);
    double[] centres = new double[n];
    double[] radii = new double[n];
    for (int i = 0; i < n; i++) {
      centres[places[i]] = spheres.centre(i);
      radii[places[i]] = spheres.radius(i);
    }
    return new RowData(
        OffDiagonalCsr.of(
            n,
            sink ->
                objective.forEach(
                    (k, i, j, value) -> sink.add(places[i], places[j], sign * value))),
        diagonal,
        centres,
        radii,
        spheres.anchor() == Spheres.NONE ? Spheres.NONE : places[spheres.anchor()]);
  }

  /** Sets {@code out} to uᵢ less the centre of its sphere, and returns its squared length. */
  double radial(Panel u, int i, Panel out, VectorKernels vectors) {
    double[] x = u.values();
    int centre = u.at(centres[i] == 0 ? i : anchor);
    vectors.combine(1, x, u.at(i), -centres[i], x, centre, out.values(), out.offset(), u.stride());
    return vectors.dot(out.values(), out.offset(), out.values(), out.offset(), u.stride());
  }

  /** Moves each row of U to the nearest point of its sphere, the anchor first. */
  void project(Panel u, VectorKernels vectors) {
    Panel radial = u.newRow();
    if (anchor != Spheres.NONE) {
      project(u, anchor, radial, vectors);
    }
    for (int i = 0; i < radii.length; i++) {
      if (radii[i] > 0) {
        project(u, i, radial, vectors);
      }
    }
  }

  private void project(Panel u, int i, Panel radial, VectorKernels vectors) {
    double length = Math.sqrt(radial(u, i, radial, vectors));
    if (length > 0) {
      vectors.axpy(
          radii[i] / length - 1, radial.values(), radial.offset(), u.values(), u.at(i), u.stride());
    } else {
      u.values()[u.at(i)] += radii[i];
    }
  }
}
