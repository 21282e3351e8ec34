package dev.thincone.conic.internal.cone;

import dev.thincone.conic.internal.cone.psd.Packing;
import java.util.stream.IntStream;

/**
 * Hands out the coordinates of a product cone. Where each kind starts is known only when all are
 * counted, so a problem is laid out twice: on the empty cone, and then on the cone that this gave.
 */
public final class Layout {
  private final Cones plan;
  private final IntStream.Builder lorentzSizes = IntStream.builder();
  private final IntStream.Builder orders = IntStream.builder();
  private int free;
  private int nonnegative;
  private int lorentzLength;
  private int matrixLength;

  public Layout(Cones plan) {
    this.plan = plan;
  }

  public int free() {
    return free++;
  }

  public int nonnegative() {
    return plan.free() + nonnegative++;
  }

  public int lorentz(int size) {
    lorentzSizes.add(size);
    lorentzLength += size;
    return plan.linear() + lorentzLength - size;
  }

  public int matrix(int order) {
    orders.add(order);
    matrixLength = Math.addExact(matrixLength, Packing.length(order));
    return plan.matrixStart(0) + matrixLength - Packing.length(order);
  }

  /** The cone of all that was handed out. Ends the layout. */
  public Cones cones() {
    return new Cones(free, nonnegative, lorentzSizes.build().toArray(), orders.build().toArray());
  }
}
