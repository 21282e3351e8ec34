package dev.thincone.conic.internal.form;

import dev.thincone.core.Method;
import java.util.Locale;

/** The heap that a method may use, and its refusal if it needs more. */
public final class Memory {
  /**
   * The fraction of the heap that a method may use; the problem and the collector need the rest.
   */
  private static final double USABLE_SHARE = 0.8;

  private Memory() {}

  /** The bytes that a method may plan with. */
  public static double available() {
    return USABLE_SHARE * (double) Runtime.getRuntime().maxMemory();
  }

  /** Refuses a method that needs more. */
  public static void require(Method method, double bytes) {
    if (bytes > available()) {
      throw refusal(method, bytes);
    }
  }

  /** The refusal of a method that would need this much. */
  public static IllegalArgumentException refusal(Method method, double bytes) {
    return new IllegalArgumentException(
        "the method "
            + method.label()
            + " would need about "
            + describe(bytes)
            + " of memory for this problem, and "
            + describe(available())
            + " can be had; choose another method, or a larger heap");
  }

  private static String describe(double bytes) {
    return bytes < 1e9
        ? String.format(Locale.ROOT, "%.0f MB", bytes / 1e6)
        : String.format(Locale.ROOT, "%.1f GB", bytes / 1e9);
  }
}
