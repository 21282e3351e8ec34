package dev.thincone.lowrank.internal.special.theta;

import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Norms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * The few places where a theta problem is still unsettled. On a degenerate graph the slowest modes
 * each live on a handful of rows, and take thousands of sweeps to die out; sweeping those rows
 * alone costs almost nothing.
 *
 * @param groups connected sets of rows, with no edge between two; the largest first
 * @param members the rows of all groups
 */
record Hotspots(List<int[]> groups, BitSet members) {
  /**
   * An edge is hot if its squared residual exceeds this multiple of the mean; at most 1% of the
   * edges can be.
   */
  private static final double HOT = 100;

  /** A row whose squared length is below this share of the mean has no part in any mode. */
  private static final double DORMANT = 1e-4;

  /** Groups the ends of the hot edges and their neighbours, given the rows' squared lengths. */
  static Hotspots of(CsrPattern graph, int[] edgeOf, double[] residuals, double[] sizes) {
    double hot = Norms.of(residuals) * Math.sqrt(HOT / residuals.length);
    double dormant = DORMANT * Arrays.stream(sizes).sum() / sizes.length;
    int[] column = graph.column();
    var members = new BitSet();
    for (int i = 0; i < sizes.length; i++) {
      boolean isHot = false;
      for (int slot = graph.start()[i]; slot < graph.start()[i + 1]; slot++) {
        isHot |= Math.abs(residuals[edgeOf[slot]]) > hot && sizes[column[slot]] > dormant;
      }
      if (isHot && sizes[i] > dormant) {
        Arrays.stream(neighbours(graph, i)).filter(j -> sizes[j] > dormant).forEach(members::set);
      }
    }
    return new Hotspots(components(graph, members), members);
  }

  private static List<int[]> components(CsrPattern graph, BitSet members) {
    List<int[]> groups = new ArrayList<>();
    var left = (BitSet) members.clone();
    int[] queue = new int[members.cardinality()];
    for (int root = left.nextSetBit(0); root >= 0; root = left.nextSetBit(root)) {
      queue[0] = root;
      left.clear(root);
      int end = 1;
      for (int head = 0; head < end; head++) {
        for (int j : neighbours(graph, queue[head])) {
          if (left.get(j)) {
            queue[end++] = j;
            left.clear(j);
          }
        }
      }
      groups.add(Arrays.stream(queue, 0, end).sorted().toArray());
    }
    groups.sort(Comparator.comparingInt(group -> -group.length));
    return groups;
  }

  private static int[] neighbours(CsrPattern graph, int i) {
    return Arrays.copyOfRange(graph.column(), graph.start()[i], graph.start()[i + 1]);
  }
}
