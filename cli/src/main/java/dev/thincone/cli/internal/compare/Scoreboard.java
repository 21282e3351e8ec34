package dev.thincone.cli.internal.compare;

import dev.thincone.Comparison;
import dev.thincone.core.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A comparison condensed to one outcome for each problem and solver, and totals for each solver.
 */
public final class Scoreboard {
  /** A solver whose median error is this many times below the tolerance solved a harder task. */
  private static final double FINER_FACTOR = 100;

  private final Map<String, Map<String, Outcome>> outcomes = new LinkedHashMap<>();
  private final Set<String> solvers = new LinkedHashSet<>();
  private final Set<String> storedSolvers = new HashSet<>();
  private final Timings timings = new Timings();
  private final double tolerance;
  private final double shift;
  private final double timeLimit;

  /**
   * What all of a solver's outputs for one problem come to.
   *
   * @param failure why it does not count as solved; empty if it does
   */
  record Outcome(String failure, double seconds, double error) {
    boolean isSolved() {
      return failure.isEmpty();
    }
  }

  /** A solver's totals; a figure that is not known is NaN. */
  record Totals(
      String solver,
      int attempted,
      int solved,
      double medianError,
      double meanSeconds,
      double scaledMean) {}

  /**
   * Condenses a table.
   *
   * @param shift the seconds that are added to each time in the geometric mean
   * @param timeLimit the seconds that a failure is charged; if infinite, twice the longest time
   */
  public Scoreboard(ComparisonTable table, double tolerance, double shift, double timeLimit) {
    this.tolerance = tolerance;
    this.shift = shift;
    this.timeLimit = timeLimit;
    Map<String, Map<String, List<Comparison.Row>>> rows = new LinkedHashMap<>();
    for (ComparisonTable.Line line : table.lines()) {
      String solver = line.row().solver();
      solvers.add(solver);
      if (!line.file().isEmpty()) {
        storedSolvers.add(solver);
      }
      rows.computeIfAbsent(line.problem(), key -> new LinkedHashMap<>())
          .computeIfAbsent(solver, key -> new ArrayList<>())
          .add(line.row());
    }
    rows.forEach(
        (problem, bySolver) ->
            bySolver.forEach((solver, own) -> add(problem, solver, outcomeOf(own))));
  }

  public Timings timings() {
    return timings;
  }

  /** The solver's name for a legend, with its accuracy if it was run at a finer tolerance. */
  public String legend(String solver) {
    return isFiner(solver)
        ? String.format(Locale.ROOT, "%s (solved to %.0e)", solver, medianError(solver))
        : solver;
  }

  /** Whether some stored outputs come from runs at a much finer tolerance. */
  public boolean mixesTolerances() {
    return solvers.stream().anyMatch(this::isFiner);
  }

  /** What a reader must know to interpret the times. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    notes.add(String.format(Locale.ROOT, "Seconds at tolerance %s.", Figures.tolerance(tolerance)));
    notes.add(
        "The geometric mean is shifted by "
            + Figures.plain(shift)
            + " s"
            + (totals().stream().allMatch(total -> total.solved == total.attempted)
                ? "."
                : ", and charges a failure "
                    + (Double.isFinite(timeLimit)
                        ? "the time limit, "
                        : "twice the longest time of any run, ")
                    + Figures.seconds(failureSeconds())
                    + " s."));
    int ranked = timings.rankedProblems().size();
    if (ranked < outcomes.size()) {
      notes.add(
          "The mean and the profile cover the "
              + ranked
              + " of "
              + outcomes.size()
              + " problems for which every solver has a time or a failure.");
    }
    List<String> unranked = new ArrayList<>(solvers);
    unranked.removeAll(timings.rankedSolvers());
    if (!unranked.isEmpty()) {
      notes.add("Too few times are known to rank " + String.join(", ", unranked) + ".");
    }
    for (String solver : solvers) {
      if (isFiner(solver)) {
        notes.add(
            String.format(
                Locale.ROOT,
                "%s was run to about %.0e, so its times are for a finer tolerance.",
                solver,
                medianError(solver)));
      }
    }
    return notes;
  }

  Set<String> problems() {
    return outcomes.keySet();
  }

  Optional<Outcome> outcome(String problem, String solver) {
    return Optional.ofNullable(outcomes.getOrDefault(problem, Map.of()).get(solver));
  }

  List<Totals> totals() {
    Map<String, Double> means = timings.shiftedGeometricMeans(shift, failureSeconds());
    double best = means.values().stream().mapToDouble(Double::doubleValue).min().orElse(Double.NaN);
    List<Totals> totals = new ArrayList<>();
    for (String solver : solvers) {
      List<Outcome> own = outcomesOf(solver);
      double mean = means.getOrDefault(solver, Double.NaN);
      totals.add(
          new Totals(
              solver,
              own.size(),
              (int) own.stream().filter(Outcome::isSolved).count(),
              medianError(solver),
              mean,
              mean / best));
    }
    return totals;
  }

  private void add(String problem, String solver, Outcome outcome) {
    outcomes.computeIfAbsent(problem, key -> new HashMap<>()).put(solver, outcome);
    if (!outcome.failure.equals(Status.INTERRUPTED.label())) {
      timings.add(problem, solver, outcome.seconds, outcome.isSolved());
    }
  }

  /**
   * A disagreement in any output counts. Otherwise the best output does, a measured one before a
   * log; a log may then supply the time that a solution file lacks.
   */
  private static Outcome outcomeOf(List<Comparison.Row> rows) {
    Comparison.Row chosen =
        Collections.min(
            rows,
            Comparator.comparing(
                    (Comparison.Row row) -> row.verdict() != Comparison.Verdict.DISAGREES)
                .thenComparing(row -> !row.isSolved())
                .thenComparing(row -> !row.isRemeasured()));
    double seconds =
        Stream.concat(
                Stream.of(chosen), rows.stream().filter(row -> row.isSolved() == chosen.isSolved()))
            .mapToDouble(Comparison.Row::seconds)
            .filter(time -> !Double.isNaN(time))
            .findFirst()
            .orElse(Double.NaN);
    return new Outcome(failureOf(chosen), seconds, chosen.error());
  }

  private static String failureOf(Comparison.Row row) {
    if (row.isSolved()) {
      return "";
    }
    if (row.verdict() == Comparison.Verdict.DISAGREES) {
      return "disagrees";
    }
    if (row.status().endsWith("infeasible")) {
      return "unconfirmed";
    }
    return row.status().endsWith("optimal") ? "inaccurate" : row.status().replace('_', ' ');
  }

  private List<Outcome> outcomesOf(String solver) {
    return problems().stream().flatMap(problem -> outcome(problem, solver).stream()).toList();
  }

  private double medianError(String solver) {
    double[] errors =
        outcomesOf(solver).stream()
            .filter(Outcome::isSolved)
            .mapToDouble(Outcome::error)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return errors.length == 0
        ? Double.NaN
        : (errors[(errors.length - 1) / 2] + errors[errors.length / 2]) / 2;
  }

  private boolean isFiner(String solver) {
    return storedSolvers.contains(solver) && FINER_FACTOR * medianError(solver) < tolerance;
  }

  private double failureSeconds() {
    return Double.isFinite(timeLimit) ? timeLimit : 2 * timings.longest();
  }
}
