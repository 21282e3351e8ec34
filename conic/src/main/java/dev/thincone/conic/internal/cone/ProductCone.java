package dev.thincone.conic.internal.cone;

import dev.thincone.conic.internal.cone.linear.LinearCone;
import dev.thincone.conic.internal.cone.psd.PsdCone;
import dev.thincone.conic.internal.cone.soc.SecondOrderCone;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * The cone of a standard form: a {@link ConeGroup} for each of the {@link StandardCone#KINDS}. Its
 * factors are numbered through all groups, and each linear variable is one.
 */
public final class ProductCone {
  /** The cone without coordinates. */
  public static final ProductCone EMPTY = new ProductCone(Map.of());

  private final ConeGroup[] groups = new ConeGroup[StandardCone.KINDS.size()];

  /** Takes the orders of the cones of each kind that is present. */
  public ProductCone(Map<StandardCone, int[]> ordersByKind) {
    for (int g = 0; g < groups.length; g++) {
      StandardCone kind = StandardCone.KINDS.get(g);
      int[] orders = ordersByKind.getOrDefault(kind, new int[0]);
      int[] starts = new int[orders.length + 1];
      starts[0] = g == 0 ? 0 : groups[g - 1].end();
      for (int k = 0; k < orders.length; k++) {
        starts[k + 1] = Math.addExact(starts[k], kind.length(orders[k]));
      }
      groups[g] = new ConeGroup(orders, starts);
    }
  }

  /** The cones of one kind. */
  public ConeGroup group(StandardCone kind) {
    return groups[StandardCone.KINDS.indexOf(kind)];
  }

  /** The number of free variables, which come first. */
  public int free() {
    return groups[0].end();
  }

  /** The number of free and nonnegative variables, which come before all other cones. */
  public int linear() {
    return groups[1].end();
  }

  /** The second-order cones. */
  public ConeGroup soc() {
    return group(SecondOrderCone.PLAIN);
  }

  /** The semidefinite blocks, which come last. */
  public ConeGroup psd() {
    return group(PsdCone.INSTANCE);
  }

  /** The number of coordinates. */
  public int length() {
    return groups[groups.length - 1].end();
  }

  /** The number of factors. */
  public int count() {
    int count = 0;
    for (ConeGroup group : groups) {
      count += group.count();
    }
    return count;
  }

  /** Where a factor starts, and the one before it ends. */
  public int start(int factor) {
    int g = 0;
    int k = factor;
    while (k > groups[g].count()) {
      k -= groups[g++].count();
    }
    return groups[g].start(k);
  }

  /** The product of this many free variables and the chosen factors, none of which is free. */
  public ProductCone select(int freeCount, BitSet factors) {
    Map<StandardCone, int[]> chosen = new HashMap<>();
    for (int g = 0, first = 0; g < groups.length; first += groups[g++].count()) {
      BitSet within = factors.get(first, first + groups[g].count());
      chosen.put(StandardCone.KINDS.get(g), within.stream().map(groups[g]::order).toArray());
    }
    int[] ones = new int[freeCount];
    Arrays.fill(ones, 1);
    chosen.put(LinearCone.FREE, ones);
    return new ProductCone(chosen);
  }

  /** The coordinates of the chosen factors. */
  public int[] coordinates(BitSet factors) {
    var chosen = new BitSet();
    factors.stream().forEach(k -> chosen.set(start(k), start(k + 1)));
    return chosen.stream().toArray();
  }
}
