package dev.thincone.bench.kernels;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks, each in a JVM of its own, and prints them as Markdown tables. */
public final class Kernels {
  private static final List<String> FLAGS =
      List.of(
          "-XX:+UseSerialGC",
          "-XX:+UseTransparentHugePages",
          "-XX:ObjectAlignmentInBytes=64",
          "-XX:MaxRAMPercentage=50");
  private static final List<String> VECTOR_API =
      List.of(
          "--add-modules=jdk.incubator.vector", "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0");
  private static final int CUBE = 20;
  private static final int MILLION = 1_000_000;

  /**
   * By diagonals a row has three slots of padding, and a slot a multiplier, a level and an eighth
   * of a column index. U is read for Uᵀv and for its copy, which is written and read once. The
   * gradient is written, and the objective's vector is read twice.
   */
  private static final double CUBE_BYTES =
      ((CUBE + 3) * (8 + 1 + 0.5) + 5 * 16 + 2 * 8) * (1 << CUBE);

  private final PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);

  private Kernels() {}

  /** Runs the parts that are named, of ranks, bandwidth, growth and others; or all. */
  public static void main(String[] arguments) throws RunnerException {
    var kernels = new Kernels();
    for (String part :
        arguments.length > 0
            ? List.of(arguments)
            : List.of("ranks", "bandwidth", "growth", "others")) {
      switch (part) {
        case "ranks" -> kernels.ranks();
        case "bandwidth" -> kernels.bandwidth();
        case "growth" -> kernels.growth();
        case "others" -> kernels.others();
        default -> throw new IllegalArgumentException("there is no part " + part);
      }
    }
  }

  private void ranks() throws RunnerException {
    header("Rank", "Scalar", "Vector API", "Gain");
    for (int rank : new int[] {1, 2, 3, 4, 8, 16, 32, 64}) {
      Map<String, Object> parameters = Map.of("problem", "theta:100000", "rank", rank);
      double scalar = time("Pass.fused", parameters, List.of());
      double vector = time("Pass.fused", parameters, VECTOR_API);
      row(Integer.toString(rank), scalar, vector, scalar / vector);
    }
  }

  private void bandwidth() throws RunnerException {
    header("Threads", "Triad, GB/s", "Pass", "Its GB/s", "Share", "Lanczos product");
    for (int threads = 1; threads <= 2; threads++) {
      double triad =
          Triad.BYTES / 1e6 / time("Triad.triad", Map.of("threads", threads), VECTOR_API);
      Map<String, Object> parameters = Map.of("problem", "cube:" + CUBE, "threads", threads);
      double pass = time("Pass.fused", parameters, VECTOR_API);
      double speed = CUBE_BYTES / 1e6 / pass;
      row(
          Integer.toString(threads),
          triad,
          pass,
          speed,
          speed / triad,
          time("Pass.lanczosProduct", parameters, VECTOR_API));
    }
  }

  private void growth() throws RunnerException {
    header("Application", "Pass at 10⁶", "At 10⁷", "Factor");
    growth("Pass.fused", "theta", MILLION, 4);
    growth("Sweep.rows", "maxcut", MILLION, 32);
    growth("Sweep.rows", "complete", MILLION, 4);
    growth("Pass.fused", "complete", MILLION, 4);
    // Twelve masks make lengths of 10⁵ and 10⁶.
    growth("Pass.fused", "phase", MILLION * 12 / 10, 1);
  }

  private void growth(String benchmark, String application, int size, int rank)
      throws RunnerException {
    double small =
        time(benchmark, Map.of("problem", application + ":" + size, "rank", rank), VECTOR_API);
    double large =
        time(benchmark, Map.of("problem", application + ":" + 10 * size, "rank", rank), VECTOR_API);
    row(application + ", " + benchmark, small, large, large / small);
  }

  private void others() throws RunnerException {
    header("Benchmark", "Time");
    for (String name : List.of("descentUpdate", "projection", "parsing")) {
      row(name, time("Others." + name, Map.of(), VECTOR_API));
    }
  }

  /** The milliseconds of the fastest iteration, which a shared host has disturbed least. */
  private static double time(String benchmark, Map<String, Object> parameters, List<String> flags)
      throws RunnerException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(benchmark + "$")
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MILLISECONDS)
            .warmupIterations(2)
            .warmupTime(TimeValue.milliseconds(1000))
            .measurementIterations(20)
            .measurementTime(TimeValue.milliseconds(250))
            .forks(1)
            .jvmArgs(Stream.concat(FLAGS.stream(), flags.stream()).toArray(String[]::new))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach((name, value) -> options.param(name, value.toString()));
    return new Runner(options.build()).runSingle().getPrimaryResult().getStatistics().getMin();
  }

  private void header(String... titles) {
    out.println(
        "\n| " + String.join(" | ", titles) + " |\n" + "| --- ".repeat(titles.length) + "|");
  }

  private void row(String name, double... values) {
    out.println(
        Arrays.stream(values)
            .mapToObj(value -> String.format(Locale.ROOT, "%.2f", value))
            .collect(Collectors.joining(" | ", "| " + name + " | ", " |")));
  }
}
