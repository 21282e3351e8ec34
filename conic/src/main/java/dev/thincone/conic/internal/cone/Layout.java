package dev.thincone.conic.internal.cone;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Hands out the coordinates of a product cone. Where each kind starts is known only when all are
 * counted, so a problem is laid out twice: on the empty cone, and then on the cone that this gave.
 */
public final class Layout {
  private final ProductCone plan;
  private final Map<StandardCone, IntStream.Builder> orders = new HashMap<>();
  private final int[] lengths = new int[StandardCone.KINDS.size()];

  public Layout(ProductCone plan) {
    this.plan = plan;
  }

  /** Adds a cone, and returns its first coordinate. A linear variable has the order 1. */
  public int add(StandardCone kind, int order) {
    orders.computeIfAbsent(kind, absent -> IntStream.builder()).add(order);
    int g = StandardCone.KINDS.indexOf(kind);
    int start = plan.group(kind).start(0) + lengths[g];
    lengths[g] = Math.addExact(lengths[g], kind.length(order));
    return start;
  }

  /** The product of all cones that were added. Ends the layout. */
  public ProductCone cones() {
    Map<StandardCone, int[]> built = new HashMap<>();
    orders.forEach((kind, added) -> built.put(kind, added.build().toArray()));
    return new ProductCone(built);
  }
}
