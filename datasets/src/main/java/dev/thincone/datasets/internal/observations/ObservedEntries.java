package dev.thincone.datasets.internal.observations;

import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.Labels;
import dev.thincone.datasets.Observations;
import dev.thincone.datasets.internal.io.Numbering;
import dev.thincone.datasets.internal.io.Repeats;
import java.util.BitSet;

/** Observations as arrays. */
public record ObservedEntries(
    Labels rows, Labels columns, int[] is, int[] js, double[] values, BitSet repeats)
    implements Observations {

  /** Checks and copies a caller's arrays. */
  public static Observations copyOf(
      int rowCount, int columnCount, int[] is, int[] js, double[] values) {
    Checks.that(
        rowCount > 0 && columnCount > 0,
        "the matrix must have rows and columns",
        rowCount + " by " + columnCount);
    Checks.that(
        is.length == values.length && js.length == values.length,
        "the number of indices must be " + values.length,
        is.length + " and " + js.length);
    for (int k = 0; k < values.length; k++) {
      Checks.index("row", is[k], rowCount);
      Checks.index("column", js[k], columnCount);
      Checks.finite("a value", values[k]);
    }
    Repeats repeats = Repeats.find(rowCount, columnCount, is, js, values);
    if (repeats.conflict() >= 0) {
      throw new IllegalArgumentException(
          "entry "
              + repeats.conflict()
              + " repeats entry "
              + repeats.original()
              + " with another value");
    }
    return new ObservedEntries(
        new Numbering(rowCount),
        new Numbering(columnCount),
        is.clone(),
        js.clone(),
        values.clone(),
        repeats.items());
  }

  @Override
  public int count() {
    return values.length;
  }

  @Override
  public int row(int entry) {
    return is[entry];
  }

  @Override
  public int column(int entry) {
    return js[entry];
  }

  @Override
  public double value(int entry) {
    return values[entry];
  }

  @Override
  public boolean isRepeat(int entry) {
    return repeats.get(entry);
  }
}
