package dev.thincone.core.internal.matrix;

/** A tall matrix in single precision, whose rows are padded with zeros to whole cache lines. */
public record FloatPanel(float[] values, int rows, int stride) {
  /** The entries in a cache line. */
  public static final int LINE = 16;

  /** The first index of a float array that starts a cache line; see {@link Panel#ALIGNED}. */
  static final int ALIGNED = 2 * Panel.ALIGNED;

  /** A matrix of zeros with at least this many columns. */
  public static FloatPanel zeros(int rows, int columns) {
    int stride = (columns + LINE - 1) / LINE * LINE;
    return new FloatPanel(
        new float[Math.addExact(ALIGNED, Math.multiplyExact(rows, stride))], rows, stride);
  }

  /** Where row i starts. */
  public int at(int i) {
    return ALIGNED + i * stride;
  }

  /** Rounds a row of a matrix that is no wider into the same row of this one. */
  public void load(Panel source, int i) {
    for (int c = 0; c < source.columns(); c++) {
      values[at(i) + c] = (float) source.values()[source.at(i) + c];
    }
  }

  /** Copies row i into the same row of a matrix in double precision that is no wider. */
  public void store(Panel target, int i) {
    for (int c = 0; c < target.columns(); c++) {
      target.values()[target.at(i) + c] = values[at(i) + c];
    }
  }
}
