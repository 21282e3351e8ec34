package dev.thincone.internal;

import dev.thincone.Noise;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import java.io.IOException;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the command line asks of the Spark module, if that is on the class path. */
public interface SparkHook {
  /** The problems that have a distributed operator. */
  enum Kind {
    THETA,
    MAXCUT,
    COMPLETE
  }

  /**
   * A distributed solve. Places are paths or URIs that Spark can reach.
   *
   * @param master none for that of spark-submit
   * @param scratch the folder for Spark's checkpoints; none for a temporary one
   * @param grid the numbers of blocks down and across, or nothing for the usual ones
   */
  record Job(
      Kind kind,
      String input,
      Noise noise,
      @Nullable String predict,
      @Nullable String out,
      @Nullable String master,
      @Nullable String scratch,
      List<Integer> grid) {}

  /** The module's hook. */
  static SparkHook load() {
    return ServiceLoader.load(SparkHook.class)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "Spark is not on the class path; use ./thincone in a checkout, or give thincone-spark.jar to spark-submit"));
  }

  /**
   * Runs each trial as a task, with the settings' tolerance and time limit, until they are
   * cancelled.
   */
  void runTrials(String master, List<Trial> trials, Settings settings, Trial.Sink sink)
      throws IOException;

  /** Solves, hands over the solution, and then writes the job's files. */
  void solve(Job job, Settings settings, Consumer<Solution> solved) throws IOException;
}
