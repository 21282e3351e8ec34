package dev.thincone.cli;

import java.io.IOException;
import java.util.concurrent.ExecutionException;

/** Brings the failure of another thread back as it was. */
final class Failures {
  private Failures() {}

  /** Throws the cause if it is unchecked, and else returns it. */
  static IOException unwrapped(ExecutionException wrapper) {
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
