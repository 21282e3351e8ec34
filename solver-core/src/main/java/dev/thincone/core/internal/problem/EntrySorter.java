package dev.thincone.core.internal.problem;

/** Orders entries by (row, i, j) and adds up repeats. */
final class EntrySorter {
  private final int[] rows;
  private final int[] is;
  private final int[] js;
  private final double[] values;
  private int count;

  private EntrySorter(int size) {
    rows = new int[size];
    is = new int[size];
    js = new int[size];
    values = new double[size];
  }

  static Entries sortAndMerge(Entries entries, double cancellation) {
    var sorter = new EntrySorter(entries.size());
    entries.forEach(sorter::append);
    return sorter.merge(cancellation);
  }

  private void append(int row, int i, int j, double value) {
    rows[count] = row - Entries.OBJECTIVE;
    is[count] = i;
    js[count] = j;
    values[count++] = value;
  }

  private Entries merge(double cancellation) {
    int[] order = RadixSort.order(rows, is, js);
    var merged = new Entries.Builder();
    int t = 0;
    while (t < count) {
      int first = order[t];
      double sum = 0;
      double terms = 0;
      while (t < count && samePlace(first, order[t])) {
        terms += cancellation * Math.abs(values[order[t]]);
        sum += values[order[t++]];
      }
      sum = Math.abs(sum) < terms ? 0 : sum;
      merged.add(
          rows[first] + Entries.OBJECTIVE,
          is[first],
          js[first],
          Checks.finite("a sum of repeated entries", sum));
    }
    return merged.build();
  }

  private boolean samePlace(int a, int b) {
    return rows[a] == rows[b] && is[a] == is[b] && js[a] == js[b];
  }
}
