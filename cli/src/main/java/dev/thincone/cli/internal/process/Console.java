package dev.thincone.cli.internal.process;

import dev.thincone.core.Cancellation;
import java.io.PrintWriter;

/**
 * What a command may use of the process.
 *
 * @param beforeSolve to be run once there is work that a signal should not throw away
 */
public record Console(
    PrintWriter out, PrintWriter err, Cancellation cancellation, Runnable beforeSolve) {}
