package dev.thincone.datasets.internal.format;

import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.internal.problem.Entries;

/** Adds data to a row of a problem, or to its objective if the row is {@link Entries#OBJECTIVE}. */
public final class Terms {
  private Terms() {}

  public static void add(ProblemBuilder problem, int row, int block, int i, int j, double value) {
    add(problem, row, block, i, j, value, 0);
  }

  public static void add(
      ProblemBuilder problem, int row, int block, int i, int j, double real, double imaginary) {
    if (row == Entries.OBJECTIVE) {
      problem.addObjectiveEntry(block, i, j, real, imaginary);
    } else {
      problem.addEntry(row, block, i, j, real, imaginary);
    }
  }
}
