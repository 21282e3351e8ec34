package dev.thincone.core.internal.matrix;

import dev.thincone.core.internal.kernel.RowKernels;
import java.util.Arrays;
import java.util.Optional;

/**
 * A sparsity pattern by pieces of diagonals, which suits grids, cubes and bands: a vector
 * instruction serves a whole piece, and nothing is gathered.
 *
 * <p>Rows go together in slices of {@link #HEIGHT}. Slice s owns the pieces from {@code start[s]}
 * to {@code start[s + 1]}, from left to right. Piece p has the slots 8p + k, in row 8s + k and
 * column {@code column[p]} + k. Slots that the pattern lacks are padding, and may lie outside the
 * matrix.
 */
public record Diagonals(int[] start, int[] column) {
  /** The rows of a slice. */
  public static final int HEIGHT = RowKernels.WIDE;

  /** Covers a pattern, unless that takes more slots than allowed, or it repeats a position. */
  public static Optional<Diagonals> covering(CsrPattern pattern, int slotsAllowed) {
    int order = pattern.start().length - 1;
    int[] start = new int[wholeSlices(order) / HEIGHT + 1];
    int[] column = new int[slotsAllowed / HEIGHT];
    // The last row, plus one, that had a slot on a piece that begins in this column.
    int[] visitor = new int[HEIGHT + order];
    int pieces = 0;
    for (int i = 0; i < order; i++) {
      int lane = i % HEIGHT;
      int end = pattern.start()[i + 1];
      for (int e = pattern.start()[i]; e < end; e++) {
        int first = pattern.column()[e] - lane;
        int last = visitor[HEIGHT + first] - 1;
        visitor[HEIGHT + first] = i + 1;
        boolean isNew = last < i - lane;
        if (last == i || (isNew && pieces == column.length)) {
          return Optional.empty();
        }
        if (isNew) {
          column[pieces++] = first;
        }
      }
      start[i / HEIGHT + 1] = pieces;
    }
    for (int s = 0; s + 1 < start.length; s++) {
      Arrays.sort(column, start[s], start[s + 1]);
    }
    return Optional.of(new Diagonals(start, Arrays.copyOf(column, pieces)));
  }

  /** A number of rows, rounded up to whole slices. */
  public static int wholeSlices(int rows) {
    return (rows + HEIGHT - 1) / HEIGHT * HEIGHT;
  }

  /** The number of slots, padding included. */
  public int size() {
    return HEIGHT * column.length;
  }

  /** The number of slots in the slices that begin before a row. */
  public int slotsBefore(int row) {
    return HEIGHT * start[wholeSlices(row) / HEIGHT];
  }

  /** The slot at a position of the pattern. */
  public int slotAt(int i, int j) {
    int lane = i % HEIGHT;
    int piece = Arrays.binarySearch(column, start[i / HEIGHT], start[i / HEIGHT + 1], j - lane);
    return HEIGHT * piece + lane;
  }

  /** This layout's slot for each slot of a CSR pattern that it covers, found without searching. */
  public int[] slotsOf(CsrPattern pattern) {
    int order = pattern.start().length - 1;
    int[] slots = new int[pattern.size()];
    int[] pieceAt = new int[HEIGHT + order];
    for (int i = 0; i < order; i++) {
      int lane = i % HEIGHT;
      if (lane == 0) {
        for (int p = start[i / HEIGHT]; p < start[i / HEIGHT + 1]; p++) {
          pieceAt[HEIGHT + column[p]] = p;
        }
      }
      int end = pattern.start()[i + 1];
      for (int e = pattern.start()[i]; e < end; e++) {
        slots[e] = HEIGHT * pieceAt[HEIGHT + pattern.column()[e] - lane] + lane;
      }
    }
    return slots;
  }
}
