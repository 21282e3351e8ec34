package dev.thincone.datasets.internal.phase;

/**
 * A complex linear map, in groups of rows that threads can take one at a time. Vectors are stored
 * as {@link dev.thincone.core.internal.matrix.Complex} says. Safe for concurrent use.
 */
public interface Measurements {
  /** The number of groups. */
  int groups();

  /** The first row of a group; {@code firstRow(groups())} is the number of rows. */
  int firstRow(int group);

  /** About how many multiply-adds a product costs. */
  long work();

  /** The squared length of a row. */
  double squaredNorm(int row);

  /** Whether the map is known to be real, so that it cannot tell x from its conjugate. */
  default boolean isReal() {
    return false;
  }

  /** The diagonal of AᴴWA, for these weights W of the rows. */
  double[] squaredColumnNorms(double[] weights);

  /** Sets z, which has exactly the group's length, to the group's rows times x. */
  void apply(int group, double[] x, double[] z);

  /** Adds the conjugate transpose of the group's rows times z to {@code out}; destroys z. */
  void addAdjoint(int group, double[] z, double[] out);
}
