package dev.thincone.cli.internal.options;

import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that mean the same in several commands, each as a mixin of its own. */
public final class SharedOptions {
  private SharedOptions() {}

  /** {@code --json}. */
  public static final class JsonOption {
    @Option(names = "--json", description = "Prints the result as one JSON object.")
    private boolean json;

    public boolean isSet() {
      return json;
    }

    public void print(Report report, Console console) throws IOException {
      console.out().println(json ? report.toJson() : report.toText());
    }
  }

  /** {@code --quiet}. */
  public static final class QuietOption {
    @Option(names = "--quiet", description = "Prints no progress.")
    private boolean quiet;

    public boolean isSet() {
      return quiet;
    }
  }

  /** {@code --tol}. */
  public static final class ToleranceOption {
    @Option(
        names = "--tol",
        paramLabel = "TOL",
        description = "What the residuals and the gap must reach (default: 1e-5).")
    private double tolerance = Settings.defaults().tolerance();

    public double value() {
      return tolerance;
    }
  }

  /** {@code --threads}. */
  public static final class ThreadsOption {
    @Option(
        names = "--threads",
        paramLabel = "N",
        description = "Threads to use (default: all processors).")
    private int threads = Settings.defaults().threads();

    public int value() {
      return threads;
    }
  }

  /** {@code --seed}. */
  public static final class SeedOption {
    @Option(
        names = "--seed",
        paramLabel = "N",
        description = "Seed of every random choice (default: 0).")
    private long seed;

    public long value() {
      return seed;
    }
  }

  /** {@code --time-limit}. */
  public static final class TimeLimitOption {
    @Option(
        names = "--time-limit",
        paramLabel = "SECONDS",
        description = "Stops a solve after this long, and reports its point.")
    private @Nullable Double seconds;

    /** The limit in seconds, which is infinite if the option was not given. */
    public double seconds() {
      return secondsOr(Double.POSITIVE_INFINITY);
    }

    public double secondsOr(double otherwise) {
      return seconds == null ? otherwise : seconds;
    }
  }

  /** {@code --method}. */
  public static final class MethodOption {
    @Option(
        names = "--method",
        paramLabel = "NAME",
        description = "auto (default), lowrank, hallar, ssn, asncg, admm, ipm, dsabd or pdls.")
    private Method method = Method.AUTO;

    public Method value() {
      return method;
    }
  }

  /** {@code --trace-bound}. */
  public static final class TraceBoundOption {
    @Option(
        names = "--trace-bound",
        paramLabel = "TAU",
        description = "Adds tr X <= TAU, in place of a file's own bound.")
    private @Nullable Double bound;

    public Problem applyTo(Problem problem) {
      return bound == null ? problem : problem.withTraceBound(bound);
    }
  }

  /** {@code --unweighted}. */
  public static final class UnweightedOption {
    @Option(names = "--unweighted", description = "For maxcut: gives every edge the weight 1.")
    private boolean unweighted;

    public EdgeWeights edgeWeights() {
      return unweighted ? EdgeWeights.IGNORED : EdgeWeights.KEPT;
    }
  }

  /** {@code --radii}. */
  public static final class RadiiOption {
    @Option(
        names = "--radii",
        description = "For ball: takes each record's last number as the radius of a ball.")
    private boolean radii;

    public boolean isSet() {
      return radii;
    }
  }
}
