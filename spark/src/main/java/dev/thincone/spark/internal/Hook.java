package dev.thincone.spark.internal;

import dev.thincone.core.Cancellation;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.internal.SparkHook;
import dev.thincone.internal.Trial;
import dev.thincone.spark.Cluster;
import dev.thincone.spark.ClusterSolution;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkThrowable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Starts Spark for one command, and stops it again. */
public final class Hook implements SparkHook {
  @FunctionalInterface
  private interface Work {
    void run() throws IOException;
  }

  @Override
  public void runTrials(String master, List<Trial> trials, Settings settings, Trial.Sink sink)
      throws IOException {
    if (trials.isEmpty()) {
      return;
    }
    double tolerance = settings.tolerance();
    Duration limit = settings.timeLimit().orElseThrow();
    try {
      explained(
          () -> {
            try (SparkSession spark = start(master)) {
              JavaRDD<Trial.Outcome> outcomes =
                  JavaSparkContext.fromSparkContext(spark.sparkContext())
                      .parallelize(trials, trials.size())
                      .map(
                          trial ->
                              trial.run(
                                  Settings.defaults()
                                      .withThreads(1)
                                      .withTolerance(tolerance)
                                      .withTimeLimit(limit)));
              Jobs.asTheyEnd(outcomes, (number, outcome) -> record(outcome, sink));
            }
          });
    } catch (IOException | RuntimeException failure) {
      // A signal also stops Spark. What has been recorded stands.
      if (settings.cancellation().filter(Cancellation::isCancelled).isEmpty()) {
        throw failure;
      }
    }
  }

  private static void record(Trial.Outcome outcome, Trial.Sink sink) {
    try {
      sink.accept(outcome);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void solve(Job job, Settings settings, Consumer<Solution> solved) throws IOException {
    Cluster cluster =
        job.grid().isEmpty()
            ? Cluster.defaults()
            : Cluster.defaults().withGrid(job.grid().get(0), job.grid().get(1));
    explained(
        () -> {
          try (SparkSession spark = start(job.master())) {
            Path scratch = prepareScratch(spark, job.scratch());
            try {
              requireNew(spark, job.out());
              solve(spark, cluster, job, settings, solved);
            } finally {
              files(spark, scratch).delete(scratch, true);
            }
          }
        });
  }

  private static void solve(
      SparkSession spark, Cluster cluster, Job job, Settings settings, Consumer<Solution> solved)
      throws IOException {
    String wanted = job.predict();
    Dataset<Row> places =
        wanted == null ? null : named(wanted, () -> Sources.places(spark, wanted));
    try (ClusterSolution answer =
        named(
            job.input(),
            () ->
                switch (job.kind()) {
                  case THETA -> cluster.theta(Sources.read(spark, job.input(), 0), settings);
                  case MAXCUT -> cluster.maxCut(Sources.read(spark, job.input(), 0), settings);
                  case COMPLETE ->
                      cluster.complete(Sources.read(spark, job.input(), 2), job.noise(), settings);
                })) {
      solved.accept(answer.solution());
      if (job.out() != null) {
        answer.factors().write().parquet(job.out() + "/factors");
        answer.multipliers().write().parquet(job.out() + "/multipliers");
        if (places != null) {
          answer.predict(places).write().parquet(job.out() + "/predictions");
        }
      }
    }
  }

  /** These options are only defaults; those of spark-submit stand. */
  private static SparkSession start(@Nullable String master) {
    var conf = new SparkConf();
    if (master != null) {
      conf.setMaster(master);
    }
    conf.setIfMissing("spark.master", "local[*]")
        .setIfMissing("spark.app.name", "Thincone")
        // A grid is laid out for the cores that are there, and results are not kept.
        .setIfMissing("spark.scheduler.minRegisteredResourcesRatio", "1")
        .setIfMissing("spark.driver.maxResultSize", "0")
        // Doubles do not compress, and a slice's gradient should come back in one message.
        .setIfMissing("spark.broadcast.compress", "false")
        .setIfMissing("spark.task.maxDirectResultSize", "64m");
    if (isLocal(conf.get("spark.master"))) {
      conf.setIfMissing("spark.ui.enabled", "false").setIfMissing("spark.driver.host", "127.0.0.1");
    }
    return SparkSession.builder().config(conf).getOrCreate();
  }

  private static boolean isLocal(String master) {
    return master.startsWith("local");
  }

  /** Returns the new folder that Spark makes inside the given one. */
  private static Path prepareScratch(SparkSession spark, @Nullable String folder) {
    if (folder == null && !isLocal(spark.sparkContext().master())) {
      throw new IllegalArgumentException(
          "on a cluster, --scratch must name a folder that all executors share");
    }
    spark
        .sparkContext()
        .setCheckpointDir(
            folder != null
                ? folder
                : java.nio.file.Path.of(System.getProperty("java.io.tmpdir")).toUri().toString());
    return new Path(spark.sparkContext().getCheckpointDir().get());
  }

  /** Fails now if the folder could not be written later, or holds anything. */
  private static void requireNew(SparkSession spark, @Nullable String folder) throws IOException {
    if (folder == null) {
      return;
    }
    var path = new Path(folder);
    FileSystem files = files(spark, path);
    if (files.exists(path)) {
      throw new IOException(
          folder + ": exists already, and is left as it is; --out must name a new folder");
    }
    if (!files.mkdirs(path) || !files.delete(path, false)) {
      throw new IOException(folder + ": cannot be written");
    }
  }

  private static FileSystem files(SparkSession spark, Path path) throws IOException {
    return path.getFileSystem(spark.sparkContext().hadoopConfiguration());
  }

  /** Puts an input's name before what goes wrong with it. */
  private static <T> T named(String input, Supplier<T> reading) throws IOException {
    try {
      return reading.get();
    } catch (IllegalArgumentException refusal) {
      throw new IOException(input + ": " + firstLine(refusal), refusal);
    } catch (Exception failure) {
      if (failure instanceof SparkThrowable) {
        throw new IOException(input + ": " + rootCause(failure), failure);
      }
      throw failure;
    }
  }

  /**
   * Spark throws checked exceptions that it does not declare, with a whole trace as their message.
   */
  private static void explained(Work work) throws IOException {
    try {
      work.run();
    } catch (Exception failure) {
      if (failure instanceof SparkThrowable) {
        throw new IOException("Spark: " + rootCause(failure), failure);
      }
      throw failure;
    }
  }

  private static String rootCause(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null || cause.getMessage() == null ? firstLine(failure) : rootCause(cause);
  }

  private static String firstLine(Throwable failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }
}
