package dev.thincone.bench;

import dev.thincone.core.Problem;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.internal.format.sdpa.SdpaWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs Thincone and each peer in turn on each instance, and prints Markdown tables. */
@Command(
    name = "bench/run",
    mixinStandardHelpOptions = true,
    description = "Times Thincone beside the solvers on PATH: csdp, sdpa, sdplr, lorads.")
public final class Benchmark implements Callable<Integer> {
  private static final String SOLUTION = "solution.npz";

  /** Judging a solution may take this long. */
  private static final double JUDGE_SECONDS = 1800;

  @Option(names = "--thincone", required = true, hidden = true)
  private Path launcher = Path.of("");

  @Option(
      names = "--limit",
      paramLabel = "SECONDS",
      description = "Kills a run after this long (default: 100).")
  private double limit = 100;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Runs of Thincone, of which the median counts (default: 3).")
  private int repeats = 3;

  @Option(
      names = "--peers",
      split = ",",
      paramLabel = "NAME",
      description = "Runs only these peers.")
  private List<Peer> peers = Arrays.stream(Peer.values()).filter(Peer::isOnPath).toList();

  @Option(names = "--no-peers", description = "Runs Thincone alone.")
  private boolean alone;

  @Option(
      names = "--judge",
      paramLabel = "PROGRAM",
      description =
          "Judges Thincone's solution of a file in place of verify, as PROGRAM COMMAND INPUT SOLUTION.")
  private @Nullable Path judge;

  @Option(
      names = "--results",
      paramLabel = "FILE",
      description = "Adds the timings to those in this file, and reports them all.")
  private @Nullable Path store;

  @Option(
      names = "--page",
      paramLabel = "FILE",
      description = "Rewrites the tables in this page, and profile.png beside it.")
  private @Nullable Path page;

  @Parameters(
      paramLabel = "COMMAND=INPUT",
      description = "Such as theta=hamming:10 or maxcut=G55.gz.")
  private List<String> instances = List.of();

  @CommandLine.Spec
  private CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

  Benchmark() {}

  /** Exits 1 if Thincone fails on an instance. */
  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Benchmark())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Checks.that(repeats > 0, "repeats must be positive", repeats);
    var results = new Results();
    if (store != null && Files.exists(store)) {
      results.load(store);
    }
    boolean allSolved = true;
    for (String argument : instances) {
      for (Timing timing : race(Instance.parse(argument))) {
        spec.commandLine().getErr().println(timing.toLine());
        results.add(timing);
        allSolved &= !timing.isOurs() || timing.counts();
      }
      if (store != null) {
        results.save(store);
      }
    }
    spec.commandLine().getOut().println(results.markdown());
    if (page != null) {
      results.insertInto(page);
      results.drawProfile(page.resolveSibling("profile.png"));
    }
    return allSolved ? 0 : 1;
  }

  private List<Timing> race(Instance instance) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("thincone-bench");
    try {
      List<Timing> timings = new ArrayList<>(List.of(ours(instance, folder)));
      Optional<Problem> problem = alone || peers.isEmpty() ? Optional.empty() : instance.forPeers();
      if (problem.isPresent()) {
        Path file = folder.resolve("problem.dat-s");
        SdpaWriter.write(file, problem.get(), "");
        for (Peer peer : peers) {
          Run run = Run.of(peer.command(file, folder), folder, limit);
          double error = run.exitCode() == Run.TIMED_OUT ? Double.NaN : peer.error(file, folder);
          timings.add(Timing.of(instance, peer.executable(), run, peer.solved(run), error));
        }
      }
      return timings;
    } finally {
      delete(folder);
    }
  }

  private Timing ours(Instance instance, Path folder) throws IOException, InterruptedException {
    List<String> solve =
        List.of(
            launcher.toString(),
            instance.command(),
            instance.input(),
            "--quiet",
            "--out",
            SOLUTION);
    List<Run> runs = new ArrayList<>();
    for (int repeat = 0; repeat < repeats; repeat++) {
      runs.add(Run.of(solve, folder, limit));
    }
    runs.sort(Comparator.comparingDouble(Run::seconds));
    Run median = runs.get(repeats / 2);
    List<String> check =
        judge != null && median.succeeded() && Files.exists(Path.of(instance.input()))
            ? List.of(
                judge.toAbsolutePath().toString(), instance.command(), instance.input(), SOLUTION)
            : List.of(launcher.toString(), "verify", instance.input(), SOLUTION, "--seed", "1");
    // A proof of infeasibility is an answer too, and verify gives it the same exit code.
    boolean solved =
        runs.stream().allMatch(Run::answered)
            && Run.of(check, folder, JUDGE_SECONDS).exitCode() == median.exitCode();
    return Timing.of(instance, Timing.THINCONE, median, solved, Double.NaN);
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
