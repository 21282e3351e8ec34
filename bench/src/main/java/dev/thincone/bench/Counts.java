package dev.thincone.bench;

import dev.thincone.core.Settings;
import dev.thincone.core.internal.model.Checks;
import dev.thincone.firstorder.Algorithm;
import dev.thincone.firstorder.NonlinearProblem;
import dev.thincone.firstorder.NonlinearSolution;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Runs each first-order algorithm on its paper's family, and prints its work beside the published
 * count.
 */
@Command(
    name = "bench/counts",
    mixinStandardHelpOptions = true,
    description = "Counts the first-order algorithms' work beside their papers'.")
public final class Counts implements Callable<Integer> {
  private static final List<Row> ROWS =
      List.of(
          new Row(
              Algorithm.ISAP,
              "least squares",
              Families::constrainedLeastSquares,
              1e-2,
              true,
              Unit.LEVELS,
              5.3),
          new Row(
              Algorithm.CUTTING_PLANE,
              "one quadratic constraint",
              draw -> draw.quadraticConstraints(1000, 1, 0.1, 10, 10),
              1e-4,
              true,
              Unit.GRADIENTS,
              6822),
          new Row(
              Algorithm.IALM,
              "convex quadratic constraints",
              draw -> draw.quadraticConstraints(1000, 10, 0, 10, 1),
              1e-3,
              true,
              Unit.GRADIENTS,
              1400),
          new Row(
              Algorithm.HIAPEM,
              "indefinite, in a box",
              Families::weaklyConvex,
              1e-3,
              true,
              Unit.GRADIENTS,
              110_128),
          new Row(
              Algorithm.IAL,
              "linear, in a box",
              Families::boxedLinear,
              1e-2,
              true,
              Unit.STEPS,
              5000),
          new Row(
              Algorithm.REGULARISED_IAL,
              "linear, in a box",
              Families::boxedLinear,
              1e-2,
              true,
              Unit.STEPS,
              13_000),
          new Row(
              Algorithm.PROXIMAL_AL,
              "planted quadratic constraints",
              Families::plantedConstraints,
              1e-2,
              true,
              Unit.STEPS,
              4970),
          new Row(
              Algorithm.IPAAL,
              "indefinite, on the spectraplex",
              Families::onTheSpectraplex,
              1e-4,
              false,
              Unit.STEPS,
              1323),
          new Row(
              Algorithm.AS_PAL,
              "indefinite, in a box",
              Families::inABox,
              1e-5,
              false,
              Unit.STEPS,
              7247),
          new Row(
              Algorithm.AIDAL,
              "indefinite, on the simplex",
              Families::onTheSimplex,
              1e-3,
              false,
              Unit.STEPS,
              1196),
          new Row(
              Algorithm.NL_IAPIAL,
              "indefinite, quadratic constraints",
              draw -> draw.quadraticConstraints(250, 10, -1, 1000, 1),
              1e-5,
              false,
              Unit.STEPS,
              273),
          new Row(
              Algorithm.ADAPTIVE_ACCELERATION,
              "nonnegative least squares",
              Families::nonnegativeLeastSquares,
              1e-6,
              true,
              Unit.STEPS,
              171));

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Draws of each family, of which the median counts (default: 3).")
  private int draws = 3;

  @Option(
      names = "--limit",
      paramLabel = "SECONDS",
      description = "Stops a solve after this long (default: 60).")
  private int limit = 60;

  @CommandLine.Spec
  private CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

  /** What a paper counts. */
  private enum Unit {
    LEVELS,
    STEPS,
    GRADIENTS;

    long of(NonlinearSolution solution) {
      return switch (this) {
        case LEVELS -> solution.iterations();
        case STEPS -> solution.steps();
        case GRADIENTS -> solution.gradients();
      };
    }
  }

  /** A paper's experiment; its tolerance is absolute, or else relative to the start. */
  private record Row(
      Algorithm algorithm,
      String name,
      Function<Families, NonlinearProblem> family,
      double tolerance,
      boolean absolute,
      Unit unit,
      double published) {}

  Counts() {}

  /** Exits 1 if a solve fails. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Counts()).execute(arguments));
  }

  @Override
  public Integer call() {
    Checks.that(draws > 0, "draws must be positive", draws);
    PrintWriter out = spec.commandLine().getOut();
    out.println("| Algorithm | Family | Tolerance | Solved | Counted | Thincone | Paper |");
    out.println("| --- | --- | --- | --- | --- | --- | --- |");
    int failures = 0;
    for (Row row : ROWS) {
      List<NonlinearSolution> runs =
          IntStream.range(0, draws).mapToObj(seed -> solve(row, seed)).toList();
      long solved =
          runs.stream()
              .filter(
                  run ->
                      run.outcome() == NonlinearSolution.Outcome.STATIONARY
                          || run.outcome() == NonlinearSolution.Outcome.FEASIBLE)
              .count();
      long median = runs.stream().mapToLong(row.unit::of).sorted().toArray()[draws / 2];
      failures += solved < draws ? 1 : 0;
      out.printf(
          Locale.ROOT,
          "| `%s` | %s | %.0e | %d of %d | %s | %d | %s |%n",
          row.algorithm,
          row.name,
          row.tolerance,
          solved,
          draws,
          row.unit.name().toLowerCase(Locale.ROOT),
          median,
          BigDecimal.valueOf(row.published).stripTrailingZeros().toPlainString());
      out.flush();
    }
    return failures == 0 ? 0 : 1;
  }

  private NonlinearSolution solve(Row row, long seed) {
    NonlinearProblem problem = row.family.apply(new Families(seed));
    Settings settings =
        Settings.defaults().withTolerance(row.tolerance).withTimeLimit(Duration.ofSeconds(limit));
    return (row.absolute ? problem.withAbsoluteTolerance() : problem)
        .solve(row.algorithm, settings);
  }
}
