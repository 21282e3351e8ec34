package dev.thincone.lowrank.internal;

import dev.thincone.core.internal.kernel.Panel;
import dev.thincone.eigen.internal.DenseAlgebra;
import dev.thincone.eigen.internal.Spectrum;
import dev.thincone.lowrank.internal.lagrangian.Factors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns factors to the eigenvectors of X, where the rank can be read off and lowered. */
final class PrincipalAxes {
  private final DenseAlgebra algebra;

  PrincipalAxes(DenseAlgebra algebra) {
    this.algebra = algebra;
  }

  /**
   * The same X with orthogonal columns, longest first, but for those that carry less than this
   * share of their block's trace. The first {@code fewest} always stay.
   */
  Factors of(Factors u, double negligibleShare, int fewest) {
    List<Panel> turned = new ArrayList<>();
    for (Panel panel : u.panels()) {
      turned.add(panel.columns() == 1 ? panel : of(panel, negligibleShare, fewest));
    }
    return Factors.copyOf(turned);
  }

  private Panel of(Panel u, double negligibleShare, int fewest) {
    int rank = u.columns();
    double[] packed = u.packed();
    Spectrum axes = algebra.decompose(algebra.gram(packed, u.rows(), rank), rank);
    double negligible = negligibleShare * Arrays.stream(axes.values()).sum();
    int kept =
        (int) Math.max(fewest, Arrays.stream(axes.values()).filter(v -> v > negligible).count());
    double[] rotation = new double[rank * kept];
    Arrays.setAll(rotation, at -> axes.component(rank - 1 - at % kept, at / kept));
    return Panel.of(algebra.multiply(packed, rotation, u.rows(), rank, kept), u.rows(), kept);
  }

  /** How many leading columns carry more than this share of the trace each; at least one. */
  static int significant(Panel axes, double share) {
    double[] lengths = new double[axes.columns()];
    for (int i = 0; i < axes.rows(); i++) {
      for (int c = 0; c < lengths.length; c++) {
        double entry = axes.values()[axes.at(i) + c];
        lengths[c] += entry * entry;
      }
    }
    double limit = share * Arrays.stream(lengths).sum();
    return (int) Math.max(1, Arrays.stream(lengths).takeWhile(length -> length > limit).count());
  }
}
