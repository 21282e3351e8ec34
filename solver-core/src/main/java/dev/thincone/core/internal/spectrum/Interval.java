package dev.thincone.core.internal.spectrum;

/** The numbers from {@code lower} to {@code upper}. */
public record Interval(double lower, double upper) {
  /** The distance between the ends. */
  public double width() {
    return upper - lower;
  }
}
