package dev.thincone.conic.internal.normal;

import dev.thincone.conic.internal.form.CsrMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The lower triangle of a sparse normal matrix, by columns. A long term wvvᵀ would fill it, so it
 * borders it instead: by the row √|w|·vᵀ, with −sign(w) on the diagonal.
 *
 * @param border the long terms, those that subtract first
 * @param firstNegative where the negative pivots start
 */
record SparsePattern(int[] starts, int[] rows, int[] border, int firstNegative) {
  /** A loop over the columns polls once in this many; a look at the clock costs as much as one. */
  static final int POLL_COLUMNS = 64;

  /** The poll is run now and then, and may throw to abandon the work. */
  static SparsePattern of(RankOneSum terms, List<SchurBlock> blocks, BitSet isLong, Runnable poll) {
    int m = terms.vectors().width();
    int[] border =
        IntStream.concat(
                isLong.stream().filter(terms::subtracts),
                isLong.stream().filter(k -> !terms.subtracts(k)))
            .toArray();
    CsrMatrix cliques = cliques(terms, blocks, isLong, border);
    CsrMatrix byRow = cliques.transposed();
    int firstBorder = cliques.height() - border.length;
    int order = m + border.length;
    int[] starts = new int[order + 1];
    int[] rows = new int[2 * order];
    int[] seenIn = new int[order];
    int[] found = new int[order];
    int[] next = Arrays.copyOf(cliques.starts(), cliques.height());
    for (int j = 0; j < order; j++) {
      if (j % POLL_COLUMNS == 0) {
        poll.run();
      }
      int count = 1;
      found[0] = j;
      for (int s = byRow.starts()[Math.min(j, m)]; s < byRow.starts()[Math.min(j + 1, m)]; s++) {
        int k = byRow.columns()[s];
        if (k >= firstBorder) {
          found[count++] = m + k - firstBorder;
          continue;
        }
        for (int t = ++next[k]; t < cliques.starts()[k + 1]; t++) {
          int i = cliques.columns()[t];
          if (seenIn[i] != j + 1) {
            seenIn[i] = j + 1;
            found[count++] = i;
          }
        }
      }
      Arrays.sort(found, 0, count);
      starts[j + 1] = Math.addExact(starts[j], count);
      if (starts[j + 1] > rows.length) {
        rows = Arrays.copyOf(rows, Math.addExact(starts[j + 1], starts[j + 1] / 2));
      }
      System.arraycopy(found, 0, rows, starts[j], count);
    }
    int subtracting = (int) isLong.stream().filter(terms::subtracts).count();
    return new SparsePattern(starts, Arrays.copyOf(rows, starts[order]), border, m + subtracting);
  }

  /**
   * The constraints that meet each short term and semidefinite block, and then of each long term.
   */
  private static CsrMatrix cliques(
      RankOneSum terms, List<SchurBlock> blocks, BitSet isLong, int[] border) {
    CsrMatrix vectors = terms.vectors();
    var cliques = new CsrMatrix.Builder(vectors.size());
    int count = 0;
    for (int k = isLong.nextClearBit(0); k < terms.count(); k = isLong.nextClearBit(k + 1)) {
      if (vectors.length(k) > 1) {
        add(cliques, count++, vectors.columns(), vectors.starts()[k], vectors.starts()[k + 1]);
      }
    }
    for (SchurBlock block : blocks) {
      add(cliques, count++, block.rows(), 0, block.rows().length);
    }
    for (int k : border) {
      add(cliques, count++, vectors.columns(), vectors.starts()[k], vectors.starts()[k + 1]);
    }
    return cliques.build(count, vectors.width());
  }

  private static void add(CsrMatrix.Builder cliques, int clique, int[] rows, int from, int to) {
    for (int t = from; t < to; t++) {
      cliques.add(clique, rows[t], 1);
    }
  }

  int order() {
    return starts.length - 1;
  }
}
