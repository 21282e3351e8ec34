package dev.thincone.cli.internal.process;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.Arrays;

/**
 * Tells a refusal of the user's input from a bug. Both may be an {@link IllegalArgumentException},
 * so the place that threw it decides: Thincone's own checks refuse, whereas the JDK or a library
 * throws only if Thincone has passed it something unchecked.
 */
public final class Refusals {
  private static final String OWN_CODE = "dev.thincone.";

  /** The checks here guard native code against callers' bugs, and never see the user's input. */
  private static final String INTERNAL_CHECKS = "dev.thincone.eigen.internal.blas.";

  private Refusals() {}

  /** Whether one of Thincone's checks threw this, or a file's name is not valid. */
  public static boolean isDeliberate(Throwable failure) {
    if (failure instanceof InvalidPathException) {
      return true;
    }
    StackTraceElement[] trace = failure.getStackTrace();
    return failure instanceof IllegalArgumentException
        && trace.length > 0
        && trace[0].getClassName().startsWith(OWN_CODE)
        && !trace[0].getClassName().startsWith(INTERNAL_CHECKS);
  }

  /** Whether Thincone computed an array's length with {@code Math.*Exact}, and it overflowed. */
  static boolean isOversize(Throwable failure) {
    return failure instanceof ArithmeticException
        && "integer overflow".equals(failure.getMessage())
        && Arrays.stream(failure.getStackTrace())
            .map(StackTraceElement::getClassName)
            .dropWhile(Math.class.getName()::equals)
            .limit(1)
            .anyMatch(caller -> caller.startsWith(OWN_CODE));
  }

  /**
   * A refusal as a fault of the named input.
   *
   * @throws IllegalArgumentException the failure itself, if it is a bug
   */
  public static IOException blaming(Object input, IllegalArgumentException failure) {
    if (!isDeliberate(failure)) {
      throw failure;
    }
    return new IOException(input + ": " + failure.getMessage(), failure);
  }
}
