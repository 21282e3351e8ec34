package dev.thincone.cli.internal.process;

import java.io.IOException;
import java.util.concurrent.ExecutionException;

/** Brings the failure of another thread back as it was. */
public final class Failures {
  private Failures() {}

  /** Throws the cause if it is unchecked, and else returns it. */
  public static IOException unwrapped(ExecutionException wrapper) {
    if (wrapper.getCause() instanceof IOException failure) {
      return failure;
    }
    if (wrapper.getCause() instanceof Error failure) {
      throw failure;
    }
    throw wrapper.getCause() instanceof RuntimeException failure
        ? failure
        : new IllegalStateException(wrapper);
  }
}
