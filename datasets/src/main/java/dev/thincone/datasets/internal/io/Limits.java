package dev.thincone.datasets.internal.io;

import dev.thincone.datasets.InputException;
import java.util.function.Function;

/** The largest sizes that a file may claim. */
public final class Limits {
  /**
   * The largest order of a block or number of vertices: a factor of rank 8 still fits one Java
   * array.
   */
  public static final int ORDER = 250_000_000;

  /** The most constraints, edges or entries: both directions of each still fit one Java array. */
  public static final int COUNT = 1_000_000_000;

  /**
   * The most rows and bounds that a file may declare beyond the values it holds. They cost memory
   * although only the header vouches for them; this many allow a sparse matrix inequality of order
   * 6,000.
   */
  public static final int WITHOUT_DATA = 20_000_000;

  /** The most pixels of an image: twelve masks of this size still fit one Java array. */
  public static final int PIXELS = 80_000_000;

  public static final String EXPANDS_TOO_FAR =
      "it expands over 200-fold beyond 128 MB, as a compression bomb does; if it is genuine, save it uncompressed";

  private static final double FREE_EXPANSION = 128e6;
  private static final double MAX_EXPANSION = 200;

  private Limits() {}

  /** Whether so many compressed bytes may take up so many once they are read. */
  public static boolean allowsExpansion(double packed, double expanded) {
    return expanded <= FREE_EXPANSION + MAX_EXPANSION * packed;
  }

  /** Whether so many values, of which each can use two indices, justify so many indices. */
  public static boolean allowsIndices(double indices, double values) {
    return indices <= 2 * values + WITHOUT_DATA;
  }

  /** Refuses a file whose indices, of which each value can use two, are mostly unused. */
  public static void requireData(
      double indices, double values, Function<String, InputException> error) throws InputException {
    if (!allowsIndices(indices, values)) {
      throw error.apply(
          "the file declares "
              + (long) indices
              + " indices for "
              + (long) values
              + " values, and at most "
              + WITHOUT_DATA
              + " may be unused");
    }
  }
}
