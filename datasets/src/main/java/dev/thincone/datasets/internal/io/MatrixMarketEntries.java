package dev.thincone.datasets.internal.io;

import dev.thincone.datasets.InputException;

/** Reads the entries of a Matrix Market file, in coordinate or array form. */
public final class MatrixMarketEntries {
  private MatrixMarketEntries() {}

  /** Takes entries, whose indices count from 0. */
  @FunctionalInterface
  public interface Sink {
    /** The value is NaN if the file has NaN or NA there, and 1 in a pattern file. */
    void accept(int row, int column, double value) throws InputException;
  }

  /** Moves past leading comments, and tells whether the input then stands on a banner. */
  public static boolean findBanner(TextInput input) throws InputException {
    while (input.nextLine()) {
      if (MatrixMarketHeader.isAt(input)) {
        return true;
      }
      if (!input.startsWith('%') && !input.startsWith('#')) {
        break;
      }
    }
    return false;
  }

  /**
   * Reads all that follows the size line. An entry of a symmetric file is followed by its mirror
   * image.
   */
  public static void read(TextInput input, MatrixMarketHeader header, Sink sink)
      throws InputException {
    boolean mirrored = !header.symmetry().equals("general");
    if (mirrored && header.rows() != header.columns()) {
      throw input.error("a symmetric matrix must be square");
    }
    double sign = header.symmetry().equals("symmetric") ? 1 : -1;
    Sink both =
        (i, j, value) -> {
          sink.accept(i, j, value);
          if (mirrored && i != j) {
            sink.accept(j, i, sign * value);
          }
        };
    if (header.isArray()) {
      readArray(input, header, both);
    } else {
      readCoordinates(input, header, both);
    }
  }

  private static void readCoordinates(TextInput input, MatrixMarketHeader header, Sink sink)
      throws InputException {
    long listed = 0;
    for (; input.nextLine(); listed++) {
      int i = input.integer("the row index", 1, header.rows()) - 1;
      int j = input.integer("the column index", 1, header.columns()) - 1;
      double value = header.hasValues() ? input.numberOrNaN("the entry's value") : 1;
      input.requireEndOfLine();
      sink.accept(i, j, value);
    }
    header.requireEntries(listed, input);
  }

  /**
   * The entries come by columns. A symmetric file lists the lower triangle, and a skew-symmetric
   * one leaves out its zero diagonal.
   */
  private static void readArray(TextInput input, MatrixMarketHeader header, Sink sink)
      throws InputException {
    boolean skew = header.symmetry().startsWith("skew");
    for (int j = 0; j < header.columns(); j++) {
      for (int i = header.symmetry().equals("general") ? 0 : j; i < header.rows(); i++) {
        if (skew && i == j) {
          sink.accept(i, j, 0);
        } else if (input.hasToken() || input.nextLine()) {
          sink.accept(i, j, input.numberOrNaN("an entry"));
        } else {
          throw input.error(
              "the file ends where the entry (" + (i + 1) + ", " + (j + 1) + ") should be");
        }
      }
    }
    if (input.hasToken() || input.nextLine()) {
      throw input.error(
          "more entries follow than a "
              + header.symmetry()
              + " matrix of "
              + header.rows()
              + " by "
              + header.columns()
              + " lists");
    }
  }
}
