package dev.thincone.bench;

import dev.thincone.core.Problem;
import dev.thincone.core.internal.model.Checks;
import dev.thincone.datasets.internal.SdpaWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs Thincone and each peer in turn on each instance, and prints a Markdown table. */
@Command(
    name = "bench/run",
    mixinStandardHelpOptions = true,
    description = "Times Thincone beside the solvers on PATH: csdp, sdpa, sdplr, lorads.")
public final class Benchmark implements Callable<Integer> {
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

  @Parameters(
      arity = "1..*",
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
    peers = alone ? List.of() : peers;
    PrintWriter out = spec.commandLine().getOut();
    List<String> header = new ArrayList<>(List.of("Instance", "Thincone", "MB"));
    peers.forEach(peer -> header.add(peer.executable()));
    header.add("Ratio");
    out.println(row(header));
    out.println(row(Collections.nCopies(header.size(), "---")));
    boolean allSolved = true;
    for (String argument : instances) {
      Path folder = Files.createTempDirectory("thincone-bench");
      try {
        allSolved &= measure(Instance.parse(argument), folder, out);
      } finally {
        delete(folder);
      }
    }
    return allSolved ? 0 : 1;
  }

  /** Prints one row, and tells whether Thincone's solution was verified. */
  private boolean measure(Instance instance, Path folder, PrintWriter out)
      throws IOException, InterruptedException {
    List<Run> runs = new ArrayList<>();
    for (int repeat = 0; repeat < repeats; repeat++) {
      runs.add(
          Run.of(
              List.of(
                  launcher.toString(),
                  instance.command(),
                  instance.input(),
                  "--quiet",
                  "--out",
                  "solution.npz"),
              folder,
              limit));
    }
    runs.sort(Comparator.comparingDouble(Run::seconds));
    Run ours = runs.get(repeats / 2);
    boolean solved =
        runs.stream().allMatch(Run::succeeded)
            && Run.of(
                    List.of(
                        launcher.toString(),
                        "verify",
                        instance.input(),
                        "solution.npz",
                        "--seed",
                        "1"),
                    folder,
                    limit)
                .succeeded();
    List<String> cells =
        new ArrayList<>(
            List.of(instance.label(), cell(ours, solved), Long.toString(ours.megabytes())));
    Optional<Problem> problem = peers.isEmpty() ? Optional.empty() : instance.forPeers();
    if (problem.isPresent()) {
      SdpaWriter.write(folder.resolve("problem.dat-s"), problem.get(), "");
      cells.addAll(peerCells(folder, solved ? ours.seconds() : Double.NaN));
    } else {
      cells.addAll(Collections.nCopies(peers.size() + 1, ""));
    }
    out.println(row(cells));
    return solved;
  }

  /** Each peer's time, and the fastest one's against ours. A peer that gives up counts as well. */
  private List<String> peerCells(Path folder, double ourSeconds)
      throws IOException, InterruptedException {
    List<String> cells = new ArrayList<>();
    double fastest = limit;
    for (Peer peer : peers) {
      Run run = Run.of(peer.command(folder.resolve("problem.dat-s"), folder), folder, limit);
      cells.add(cell(run, peer.solved(run)));
      fastest = peer.solved(run) ? Math.min(fastest, run.seconds()) : fastest;
    }
    cells.add(
        Double.isNaN(ourSeconds)
            ? ""
            : String.format(
                Locale.ROOT, "%s%.1f×", fastest == limit ? ">" : "", fastest / ourSeconds));
    return cells;
  }

  private String cell(Run run, boolean solved) {
    if (run.exitCode() == Run.TIMED_OUT) {
      return String.format(Locale.ROOT, ">%.0f", limit);
    }
    return String.format(Locale.ROOT, solved ? "%.2f" : "failed (%.2f)", run.seconds());
  }

  private static String row(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |";
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
