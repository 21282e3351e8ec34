package dev.thincone.eigen.internal.factor;

import dev.thincone.eigen.internal.blas.Matrix;

/**
 * The storage of L: supernodes cut into dense panels, each with a sorted list of rows that starts
 * with its own columns. Rows and columns are numbered by step of elimination. Within a supernode,
 * where the order changes no fill, positive pivots come first.
 */
final class SupernodalPanels {
  /** The longest array that every JVM allows. */
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

  /** The original index of each column. */
  final int[] sequence;

  /** The panel of each column. */
  final int[] owners;

  /** The first column of each panel, and then the order of the matrix. */
  final int[] firsts;

  final int[] heights;

  /** How many leading columns of each panel have positive pivots. */
  final int[] positives;

  /** Where each panel starts in {@link #rows}; those of one supernode share a list. */
  final int[] rowStarts;

  /** Where each panel starts in {@link #values}. */
  final int[] offsets;

  final int[] rows;
  final double[] values;

  /** The leading panels that are a lone diagonal entry; panel j of them is {@code values[j]}. */
  final int isolated;

  /** Lays out the panels; {@link Assembly} fills in the rows. */
  SupernodalPanels(Elimination elimination, int firstNegative) {
    Footprint footprint = elimination.footprint();
    long length = footprint.values() + footprint.tallest();
    if (length > MAX_LENGTH) {
      throw new IllegalArgumentException("a factor of " + length + " entries exceeds one array");
    }
    int count = footprint.panels();
    sequence = positivesFirst(elimination, firstNegative);
    owners = new int[sequence.length];
    firsts = new int[count + 1];
    heights = new int[count];
    positives = new int[count];
    rowStarts = new int[count];
    offsets = new int[count];
    rows = new int[(int) footprint.indices()];
    values = new double[(int) length];
    cut(elimination.supernodes(), firstNegative);
    int lone = 0;
    while (lone < count && heights[lone] == 1) {
      lone++;
    }
    isolated = lone;
  }

  int count() {
    return heights.length;
  }

  int width(int panel) {
    return firsts[panel + 1] - firsts[panel];
  }

  Matrix matrix(int panel) {
    return new Matrix(values, offsets[panel], heights[panel], width(panel), heights[panel]);
  }

  private static int[] positivesFirst(Elimination elimination, int firstNegative) {
    int[] given = elimination.sequence();
    int[] firsts = elimination.supernodes().firsts();
    int[] sorted = new int[given.length];
    int free = 0;
    for (int s = 0; s + 1 < firsts.length; s++) {
      for (int j = firsts[s]; j < firsts[s + 1]; j++) {
        if (given[j] < firstNegative) {
          sorted[free++] = given[j];
        }
      }
      for (int j = firsts[s]; j < firsts[s + 1]; j++) {
        if (given[j] >= firstNegative) {
          sorted[free++] = given[j];
        }
      }
    }
    return sorted;
  }

  private void cut(Supernodes supernodes, int firstNegative) {
    int panel = 0;
    int rowStart = 0;
    int offset = 0;
    for (int s = 0; s < supernodes.count(); s++) {
      for (int done = 0; done < supernodes.width(s); done += Footprint.PANEL_WIDTH) {
        int width = Math.min(Footprint.PANEL_WIDTH, supernodes.width(s) - done);
        firsts[panel + 1] = firsts[panel] + width;
        heights[panel] = supernodes.heights()[s] - done;
        rowStarts[panel] = rowStart + done;
        offsets[panel] = offset;
        for (int j = firsts[panel]; j < firsts[panel + 1]; j++) {
          owners[j] = panel;
          positives[panel] += sequence[j] < firstNegative ? 1 : 0;
        }
        offset += heights[panel++] * width;
      }
      rowStart += supernodes.heights()[s];
    }
  }
}
