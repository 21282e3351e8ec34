package dev.thincone.conic.internal.form;

import dev.thincone.core.Method;
import dev.thincone.core.internal.SolveContext;
import java.util.Locale;

/** The heap that a method may use, and its refusal if it needs more. */
public final class Memory {
  /**
   * The fraction of the heap that a method may use; the problem and the collector need the rest.
   */
  private static final double USABLE_SHARE = 0.8;

  /** An allocation of fewer bytes takes a second at worst, and is not predicted. */
  private static final double LARGE_BYTES = 4e8;

  /** The doubles whose allocation is timed to predict a large one: 64 MB. */
  private static final int SAMPLE_LENGTH = 1 << 23;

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

  /**
   * Abandons the step unless this many bytes can be allocated in time. The JVM zeroes a large array
   * without interruption, and fresh pages may take seconds a gigabyte.
   */
  public static void requireTimeToAllocate(double bytes, SolveContext context) {
    if (bytes >= LARGE_BYTES && context.settings().timeLimit().isPresent()) {
      double start = context.seconds();
      double[] sample = new double[SAMPLE_LENGTH];
      context.requireTime((context.seconds() - start) * bytes / Double.BYTES / sample.length);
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
