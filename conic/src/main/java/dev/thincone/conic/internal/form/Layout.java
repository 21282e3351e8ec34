package dev.thincone.conic.internal.form;

import java.util.stream.IntStream;

/**
 * Hands out the coordinates of a product cone. Where each kind starts is known only when all are
 * counted, so a problem is laid out twice: on the empty cone, and then on the cone that this gave.
 */
final class Layout {
  private final Cones plan;
  private final IntStream.Builder lorentzSizes = IntStream.builder();
  private final IntStream.Builder orders = IntStream.builder();
  private int free;
  private int nonnegative;
  private int lorentzLength;
  private int matrixLength;

  Layout(Cones plan) {
    this.plan = plan;
  }

  int free() {
    return free++;
  }

  int nonnegative() {
    return plan.free() + nonnegative++;
  }

  int lorentz(int size) {
    lorentzSizes.add(size);
    lorentzLength += size;
    return plan.linear() + lorentzLength - size;
  }

  int matrix(int order) {
    orders.add(order);
    matrixLength = Math.addExact(matrixLength, Packing.length(order));
    return plan.matrixStart(0) + matrixLength - Packing.length(order);
  }

  /** The cone of all that was handed out. Ends the layout. */
  Cones cones() {
    return new Cones(free, nonnegative, lorentzSizes.build().toArray(), orders.build().toArray());
  }
}
