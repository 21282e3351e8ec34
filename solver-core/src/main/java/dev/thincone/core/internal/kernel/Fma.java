package dev.thincone.core.internal.kernel;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/**
 * Computes a·b + c in one instruction where the processor is known to have it. Elsewhere {@link
 * Math#fma} would emulate the single rounding, a thousand times more slowly than a product and a
 * sum.
 */
public final class Fma {
  /** The first processor's features lie within this many bytes of /proc/cpuinfo. */
  private static final int CPUINFO_BYTES = 4096;

  static final boolean NATIVE = isNative();

  private Fma() {}

  /** Returns a·b + c, rounded once or twice. */
  public static double of(double a, double b, double c) {
    return NATIVE ? Math.fma(a, b, c) : a * b + c;
  }

  /**
   * Whether the processor has the instruction. Asking the JVM would load its management classes,
   * and double the time to start.
   */
  private static boolean isNative() {
    if ("aarch64".equals(System.getProperty("os.arch"))) {
      return true;
    }
    try (InputStream listing = new FileInputStream("/proc/cpuinfo")) {
      return new String(listing.readNBytes(CPUINFO_BYTES), StandardCharsets.ISO_8859_1)
          .contains(" fma ");
    } catch (IOException | SecurityException unknown) {
      return false;
    }
  }
}
