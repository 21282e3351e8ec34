package dev.thincone.cli;

import dev.thincone.cli.internal.compare.Timings;
import dev.thincone.cli.internal.plot.ProfilePlot;
import java.io.IOException;
import java.nio.file.Path;

/**
 * A performance profile, after Dolan and Moré: for each solver, the share of problems that it
 * solved within a factor of the fastest time.
 */
public final class Profile {
  private final Timings timings = new Timings();

  /** Adds one run. A solved problem whose time is NaN is left out for all solvers. */
  public void add(String problem, String solver, double time, boolean solved) {
    timings.add(problem, solver, time, solved);
  }

  /** Draws it, as PNG, SVG or PDF. */
  public void write(Path file) throws IOException {
    new ProfilePlot(timings, "", solver -> solver).write(file);
  }
}
