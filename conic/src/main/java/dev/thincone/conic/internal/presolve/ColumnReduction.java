package dev.thincone.conic.internal.presolve;

import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Drops the cones that no constraint uses and that are best left at zero, and joins each pair of
 * nonnegative variables with opposite columns and costs into one free variable.
 */
final class ColumnReduction implements Reduction {
  private final ConicForm original;
  private final ConicForm form;
  private final int[] kept;

  /** For each new free variable the column that holds its negative part, or −1. */
  private final int[] twins;

  private ColumnReduction(ConicForm original, int[] free, int[] twins, BitSet factors) {
    this.original = original;
    this.twins = twins;
    kept =
        IntStream.concat(Arrays.stream(free), Arrays.stream(original.cones().coordinates(factors)))
            .toArray();
    form = original.withColumns(kept, original.cones().select(free.length, factors));
  }

  /** The reduction, if it removes anything. */
  static Optional<Reduction> of(ConicForm form) {
    ProductCone cones = form.cones();
    int[] lengths = form.a().columnLengths();
    var factors = new BitSet();
    for (int k = 0; k < cones.count(); k++) {
      factors.set(k, isNeeded(form, k, lengths));
    }
    int[] twinOf = twins(form, factors);
    if (factors.cardinality() == cones.count()) {
      return Optional.empty();
    }
    int[] free =
        IntStream.range(0, cones.linear())
            .filter(j -> j < cones.free() ? factors.get(j) : twinOf[j] >= 0)
            .toArray();
    factors.clear(0, cones.free());
    int[] twins = Arrays.stream(free).map(j -> twinOf[j]).toArray();
    return Optional.of(new ColumnReduction(form, free, twins, factors));
  }

  private static boolean isNeeded(ConicForm form, int factor, int[] lengths) {
    ProductCone cones = form.cones();
    boolean nonnegative = factor >= cones.free() && factor < cones.linear();
    for (int j = cones.start(factor); j < cones.start(factor + 1); j++) {
      if (lengths[j] > 0 || (nonnegative ? form.c()[j] < 0 : form.c()[j] != 0)) {
        return true;
      }
    }
    return false;
  }

  /** Pairs opposite columns, and takes both out of {@code factors}. */
  private static int[] twins(ConicForm form, BitSet factors) {
    ProductCone cones = form.cones();
    int[] twinOf = new int[cones.linear()];
    Arrays.fill(twinOf, -1);
    CsrMatrix columns = form.a().transposed(cones.linear());
    Map<Column, Integer> single = new HashMap<>();
    for (int j = cones.free(); j < cones.linear(); j++) {
      if (columns.length(j) > 0 && form.q()[j] == 0) {
        Integer twin = single.remove(new Column(columns, j, -1, form.c()[j]));
        if (twin == null) {
          single.put(new Column(columns, j, 1, form.c()[j]), j);
        } else {
          twinOf[twin] = j;
          factors.clear(twin);
          factors.clear(j);
        }
      }
    }
    return twinOf;
  }

  @Override
  public ConicForm form() {
    return form;
  }

  @Override
  public Iterate restore(Iterate reduced) {
    double[] x = Vectors.scatter(reduced.x(), kept, original.width());
    double[] z = Vectors.scaled(reduced.weight(), original.c());
    for (int k = 0; k < kept.length; k++) {
      z[kept[k]] = reduced.z()[k];
    }
    for (int k = 0; k < twins.length; k++) {
      if (twins[k] >= 0) {
        x[kept[k]] = Math.max(0, reduced.x()[k]);
        x[twins[k]] = Math.max(0, -reduced.x()[k]);
        z[twins[k]] = 0;
      }
    }
    return new Iterate(x, reduced.y(), z, reduced.weight());
  }

  @Override
  public Iterate reduce(Iterate point) {
    double[] x = Vectors.gather(point.x(), kept);
    for (int k = 0; k < twins.length; k++) {
      x[k] -= twins[k] >= 0 ? point.x()[twins[k]] : 0;
    }
    return new Iterate(x, point.y(), Vectors.gather(point.z(), kept), 1);
  }

  /** A column of A and its cost, times a sign, compared by value. */
  private record Column(CsrMatrix columns, int index, double sign, double cost) {
    @Override
    public boolean equals(@Nullable Object object) {
      if (!(object instanceof Column other)
          || sign * cost != other.sign * other.cost
          || columns.length(index) != columns.length(other.index)) {
        return false;
      }
      int offset = columns.starts()[other.index] - columns.starts()[index];
      for (int t = columns.starts()[index]; t < columns.starts()[index + 1]; t++) {
        if (columns.columns()[t] != columns.columns()[t + offset]
            || sign * columns.values()[t] != other.sign * columns.values()[t + offset]) {
          return false;
        }
      }
      return true;
    }

    @Override
    public int hashCode() {
      int hash = 0;
      for (int t = columns.starts()[index]; t < columns.starts()[index + 1]; t++) {
        hash = 31 * hash + columns.columns()[t] + Double.hashCode(sign * columns.values()[t]);
      }
      return hash;
    }
  }
}
