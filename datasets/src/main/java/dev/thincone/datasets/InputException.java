package dev.thincone.datasets;

import java.io.IOException;
import java.nio.file.Path;

/** A file that cannot be understood. The message names the file, the line if any, and the cause. */
public final class InputException extends IOException {
  private static final long serialVersionUID = 1;

  private final long line;
  private final String reason;

  /** A fault on one line, counted from 1. */
  public InputException(Path file, long line, String cause) {
    super(file + ": line " + line + ": " + cause);
    this.line = line;
    reason = cause;
  }

  /** A fault of the file as a whole. */
  public InputException(Path file, String cause) {
    super(file + ": " + cause);
    this.line = 0;
    reason = cause;
  }

  /** The message without the file and the line. */
  public String reason() {
    return reason;
  }

  /** The line, counted from 1, or 0 if the fault has none. */
  public long line() {
    return line;
  }
}
