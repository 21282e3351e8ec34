package dev.thincone.core.internal.restate;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.BlockTerms;
import dev.thincone.core.internal.problem.Bounds;
import dev.thincone.core.internal.problem.Entries;
import java.util.ArrayList;
import java.util.List;

/**
 * A free or box block as x = o + p − q with p, q ≥ 0. The origin o is the point of the box nearest
 * to zero, so that a loose bound inflates nothing. A part for which the box leaves no room is left
 * out, and one that has finite room needs a constraint.
 */
final class BoxImage implements VectorImage {
  private final Block box;

  /** The place of each entry's first part. Those of the next entry follow its last. */
  private final int[] starts;

  BoxImage(Block box) {
    this.box = box;
    starts = new int[box.order() + 1];
    for (int i = 0; i < box.order(); i++) {
      starts[i + 1] = starts[i] + (box.lower(i) < 0 && box.upper(i) > 0 ? 2 : 1);
    }
  }

  /** The origin of an entry. */
  double origin(int i) {
    return Math.max(box.lower(i), Math.min(box.upper(i), 0));
  }

  private double sign(int i, int part) {
    return part == starts[i] && box.upper(i) > 0 ? 1 : -1;
  }

  /** The constraint part ≤ room, on the part that entry i has with this sign. */
  record Limit(int i, int part, double sign, double room) {}

  /** The constraints of the parts that have finite room. */
  List<Limit> limits() {
    List<Limit> limits = new ArrayList<>();
    for (int i = 0; i < box.order(); i++) {
      for (int part = starts[i]; part < starts[i + 1]; part++) {
        double room = sign(i, part) > 0 ? box.upper(i) - origin(i) : origin(i) - box.lower(i);
        if (Double.isFinite(room)) {
          limits.add(new Limit(i, part, sign(i, part), room));
        }
      }
    }
    return limits;
  }

  @Override
  public void write(int row, int i, double value, Entries.Visitor sink) {
    for (int part = starts[i]; part < starts[i + 1]; part++) {
      sink.visit(row, part, part, sign(i, part) * value);
    }
  }

  @Override
  public Block build(BlockTerms terms) {
    return terms.build(Cone.NONNEGATIVE, starts[box.order()], Bounds.NONE, 0);
  }

  @Override
  public double[] lift(DenseMatrix point, boolean ray) {
    double[] x = new double[box.order()];
    for (int i = 0; i < x.length; i++) {
      for (int part = starts[i]; part < starts[i + 1]; part++) {
        x[i] += sign(i, part) * point.get(part, 0);
      }
      x[i] += ray ? 0 : origin(i);
    }
    return x;
  }

  @Override
  public DenseMatrix restrict(double[] x) {
    double[] parts = new double[starts[x.length]];
    for (int i = 0; i < x.length; i++) {
      for (int part = starts[i]; part < starts[i + 1]; part++) {
        parts[part] = Math.max(0, sign(i, part) * (x[i] - origin(i)));
      }
    }
    return DenseMatrix.of(parts.length, 1, parts);
  }
}
