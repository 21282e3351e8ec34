package dev.thincone.bench;

import dev.thincone.core.Settings;
import java.util.function.BiFunction;

/**
 * One row of a paper's table.
 *
 * @param unit what the paper counts
 * @param published its count; NaN if it gives none
 * @param run solves the draw of a seed
 */
record Experiment(
    String method,
    String family,
    double tolerance,
    String unit,
    double published,
    BiFunction<Long, Settings, Tally> run) {
  /** How one solve went. */
  record Tally(boolean solved, long count) {}
}
