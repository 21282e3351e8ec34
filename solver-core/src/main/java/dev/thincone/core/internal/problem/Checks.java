package dev.thincone.core.internal.problem;

/** Argument checks whose messages carry the offending value. */
public final class Checks {
  private Checks() {}

  /** Throws unless the condition holds. */
  public static void that(boolean condition, String rule, Object value) {
    if (!condition) {
      throw new IllegalArgumentException(rule + ", but is " + value);
    }
  }

  /** Returns an index that lies in [0, count). */
  public static int index(String name, int index, int count) {
    if (index < 0 || index >= count) {
      throw new IllegalArgumentException(name + " " + index + " is outside [0, " + count + ")");
    }
    return index;
  }

  /** Returns a value that is finite. */
  public static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(name + " must be finite, but is " + value);
    }
    return value;
  }

  /** Returns a value that is finite and not negative. */
  public static double nonNegative(String name, double value) {
    that(value >= 0 && Double.isFinite(value), name + " must be finite and not negative", value);
    return value;
  }
}
