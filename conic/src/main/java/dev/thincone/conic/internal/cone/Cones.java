package dev.thincone.conic.internal.cone;

import dev.thincone.conic.internal.cone.psd.Packing;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The product cone of a standard form. Its coordinates run through the free variables, the
 * nonnegative ones, the second-order cones and the {@link Packing packed} semidefinite blocks.
 */
public final class Cones {
  /** The cone without coordinates. */
  public static final Cones EMPTY = new Cones(0, 0, new int[0], new int[0]);

  private final int free;
  private final int[] lorentzStarts;
  private final int[] orders;
  private final int[] matrixStarts;

  /** Takes the sizes of the second-order cones and the orders of the semidefinite blocks. */
  public Cones(int free, int nonnegative, int[] lorentzSizes, int[] orders) {
    this.free = free;
    this.orders = orders;
    lorentzStarts = new int[lorentzSizes.length + 1];
    lorentzStarts[0] = free + nonnegative;
    for (int k = 0; k < lorentzSizes.length; k++) {
      lorentzStarts[k + 1] = lorentzStarts[k] + lorentzSizes[k];
    }
    matrixStarts = new int[orders.length + 1];
    matrixStarts[0] = lorentzStarts[lorentzSizes.length];
    for (int k = 0; k < orders.length; k++) {
      matrixStarts[k + 1] = Math.addExact(matrixStarts[k], Packing.length(orders[k]));
    }
  }

  /** The number of free variables. */
  public int free() {
    return free;
  }

  /** The number of free and nonnegative variables. */
  public int linear() {
    return lorentzStarts[0];
  }

  /** The number of second-order cones. */
  public int lorentzCount() {
    return lorentzStarts.length - 1;
  }

  /** Where second-order cone k starts, and the one before it ends. */
  public int lorentzStart(int k) {
    return lorentzStarts[k];
  }

  /** The number of semidefinite blocks. */
  public int matrixCount() {
    return orders.length;
  }

  /** The order of semidefinite block k. */
  public int order(int k) {
    return orders[k];
  }

  /** Where semidefinite block k starts, and the one before it ends. */
  public int matrixStart(int k) {
    return matrixStarts[k];
  }

  /** The semidefinite block that a coordinate lies in. */
  public int matrixOf(int coordinate) {
    int found = Arrays.binarySearch(matrixStarts, coordinate);
    return found >= 0 ? found : -found - 2;
  }

  /** The number of coordinates. */
  public int length() {
    return matrixStarts[orders.length];
  }

  /** The number of factors of the product; each linear variable is one. */
  public int count() {
    return linear() + lorentzCount() + matrixCount();
  }

  /** Where factor k starts, and the one before it ends. */
  public int start(int k) {
    int beyond = k - linear();
    if (beyond < 0) {
      return k;
    }
    return beyond < lorentzCount() ? lorentzStarts[beyond] : matrixStarts[beyond - lorentzCount()];
  }

  /** The product of this many free variables and the chosen factors, none of which is free. */
  public Cones select(int freeCount, BitSet factors) {
    int firstMatrix = linear() + lorentzCount();
    return new Cones(
        freeCount,
        factors.get(0, linear()).cardinality(),
        factors.get(linear(), firstMatrix).stream()
            .map(k -> lorentzStarts[k + 1] - lorentzStarts[k])
            .toArray(),
        factors.get(firstMatrix, count()).stream().map(k -> orders[k]).toArray());
  }

  /** The coordinates of the chosen factors. */
  public int[] coordinates(BitSet factors) {
    var chosen = new BitSet();
    factors.stream().forEach(k -> chosen.set(start(k), start(k + 1)));
    return chosen.stream().toArray();
  }
}
