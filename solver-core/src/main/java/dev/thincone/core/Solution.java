package dev.thincone.core;

/** The immutable outcome of a solve. Not for implementation outside Thincone. */
public interface Solution {
  /** How the solve ended. */
  Status status();

  /** The method that found the point; never {@link Method#AUTO}. */
  Method method();

  /**
   * The algorithm within that method, such as {@code mixing} or {@code burer-monteiro}. Later
   * releases may add stages.
   */
  default String stage() {
    return method().label();
  }

  /** X and y. */
  Point point();

  /** The measures of {@link #point}. */
  Measures measures();

  /** The largest number of columns in the factor of a semidefinite block. */
  int rank();

  /** Outer iterations taken. */
  int iterations();

  /** Newton steps taken by {@link Method#SSN}, {@link Method#ASNCG} and {@link Method#IPM}. */
  long newtonSteps();

  /** Passes over the data, eigenvalue products included. */
  long passes();

  /** Wall-clock seconds of the solve. */
  double seconds();
}
