package dev.thincone.conic.internal.cone;

import java.util.Arrays;

/**
 * The cones of one kind in a standard form. They lie on consecutive coordinates.
 *
 * @param starts the first coordinate of each cone, and then the end of the last
 */
public record ConeGroup(int[] orders, int[] starts) {
  /** The number of cones. */
  public int count() {
    return orders.length;
  }

  /** The order of cone k. */
  public int order(int k) {
    return orders[k];
  }

  /** Where cone k starts, and the one before it ends. */
  public int start(int k) {
    return starts[k];
  }

  /** The coordinate after the last cone. */
  public int end() {
    return starts[count()];
  }

  /** The cone that one of the group's coordinates lies in. */
  public int indexOf(int coordinate) {
    int found = Arrays.binarySearch(starts, coordinate);
    return found >= 0 ? found : -found - 2;
  }
}
