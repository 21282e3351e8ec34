package dev.thincone.conic.internal.presolve;

import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Maps second-order cones onto themselves, so that a solution lies less far out along their edge.
 *
 * <p>A model of t ≥ x² with a large x has a solution in which x₀ and z₀ are both huge. Its distance
 * from the boundary is then lost to rounding long before the gap closes. The Lorentz boost that
 * stretches (1, ω) by ρ and shrinks (1, −ω) by as much divides both by ρ.
 */
final class SocRescaling implements Reduction {
  /** A cone is boosted if x₀z₀ exceeds the objective by this factor. */
  private static final double MAX_PRODUCT_RATIO = 100;

  /** A boost fills its cone's part of each row of A, so only cones up to this size get one. */
  private static final int MAX_SIZE = 50;

  private final List<Boost> boosts;
  private final ConicForm form;

  /** The cone that starts at {@code head}; the axis ω has one entry for each of the others. */
  private record Boost(int head, double[] axis, double ratio) {
    void stretch(double power, double[] v) {
      double along = VectorKernels.scalar().dot(axis, 0, v, head + 1, axis.length);
      double up = Math.pow(ratio, power) * (v[head] + along) / 2;
      double down = Math.pow(ratio, -power) * (v[head] - along) / 2;
      v[head] = up + down;
      VectorKernels.scalar().axpy(up - down - along, axis, 0, v, head + 1, axis.length);
    }
  }

  private SocRescaling(ConicForm old, List<Boost> boosts) {
    this.boosts = boosts;
    form =
        new ConicForm(
            stretched(old.a()),
            old.b(),
            stretched(1, old.c()),
            old.q(),
            old.cones(),
            old.scale(),
            old.constant());
  }

  /** The boosts that a point near the solution suggests, if any. */
  static Optional<Reduction> of(ConicForm form, Iterate near) {
    double objective = Vectors.dot(form.c(), near.x());
    double scale = form.gapScale(objective, objective);
    ProductCone cones = form.cones();
    List<Boost> boosts = new ArrayList<>();
    for (int k = 0; k < cones.soc().count(); k++) {
      int head = cones.soc().start(k);
      double[] tail = Arrays.copyOfRange(near.x(), head + 1, cones.soc().start(k + 1));
      double excess = near.x()[head] * near.z()[head] / scale;
      if (excess > MAX_PRODUCT_RATIO && tail.length < MAX_SIZE && Norms.of(tail) > 0) {
        boosts.add(new Boost(head, Vectors.scaled(1 / Norms.of(tail), tail), Math.sqrt(excess)));
      }
    }
    return boosts.isEmpty() ? Optional.empty() : Optional.of(new SocRescaling(form, boosts));
  }

  private CsrMatrix stretched(CsrMatrix a) {
    Map<Integer, Boost> byColumn = new HashMap<>();
    for (Boost boost : boosts) {
      IntStream.rangeClosed(0, boost.axis.length).forEach(i -> byColumn.put(boost.head + i, boost));
    }
    var entries = new CsrMatrix.Builder(a.size());
    double[] part = new double[a.width()];
    for (int row = 0; row < a.height(); row++) {
      for (int t = a.starts()[row]; t < a.starts()[row + 1]; t++) {
        Boost boost = byColumn.get(a.columns()[t]);
        if (boost == null) {
          entries.add(row, a.columns()[t], a.values()[t]);
          continue;
        }
        part[a.columns()[t]] = a.values()[t];
        int last = boost.head + boost.axis.length;
        if (t + 1 == a.starts()[row + 1] || a.columns()[t + 1] > last) {
          boost.stretch(1, part);
          for (int j = boost.head; j <= last; j++) {
            entries.add(row, j, part[j]);
            part[j] = 0;
          }
        }
      }
    }
    return entries.build(a.height(), a.width());
  }

  private double[] stretched(double power, double[] v) {
    double[] copy = v.clone();
    boosts.forEach(boost -> boost.stretch(power, copy));
    return copy;
  }

  @Override
  public ConicForm form() {
    return form;
  }

  @Override
  public Iterate restore(Iterate boosted) {
    return new Iterate(
        stretched(1, boosted.x()), boosted.y(), stretched(-1, boosted.z()), boosted.weight());
  }

  @Override
  public Iterate reduce(Iterate point) {
    return new Iterate(stretched(-1, point.x()), point.y(), stretched(1, point.z()), 1);
  }
}
