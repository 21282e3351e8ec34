package dev.thincone.cli.internal.solve;

import dev.thincone.Checkpoint;
import dev.thincone.cli.internal.options.CommonOptions;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.core.Settings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The shared options of a solving command, checked, for work that is not one conic solve.
 *
 * @param settings without the time limit, which counts from {@code startedNanos}
 * @param timeLimit in seconds; may be infinite
 */
record SolveRequest(
    Console console,
    CommonOptions common,
    Settings settings,
    long startedNanos,
    double timeLimit,
    @Nullable Path out,
    @Nullable Path plot,
    @Nullable Path warmStart,
    @Nullable Checkpoint checkpoint) {
  /** The seconds since the command began. */
  double seconds() {
    return 1e-9 * (double) (System.nanoTime() - startedNanos);
  }
}
