package dev.thincone.cli.internal.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The times of several solvers on several problems. A time that is not known is not a failure:
 * solvers are ranked only on the problems for which the outcome of each of them is known.
 */
public final class Timings {
  /** Logs round short times to zero, which counts as this many seconds. */
  private static final double SHORTEST = 0.005;

  private final Set<String> problems = new LinkedHashSet<>();

  /** By solver and problem; infinite for a failure, and absent if unknown. */
  private final Map<String, Map<String, Double>> times = new LinkedHashMap<>();

  private final Set<String> timedSolvers = new HashSet<>();
  private double longest;

  /** Adds one run, whose seconds are NaN if it states none. */
  public void add(String problem, String solver, double seconds, boolean solved) {
    problems.add(problem);
    Map<String, Double> own = times.computeIfAbsent(solver, key -> new HashMap<>());
    if (!Double.isNaN(seconds)) {
      timedSolvers.add(solver);
      longest = Math.max(longest, seconds);
    }
    if (!solved || !Double.isNaN(seconds)) {
      own.merge(
          problem, solved ? Math.max(SHORTEST, seconds) : Double.POSITIVE_INFINITY, Math::min);
    }
  }

  /** The number of all problems, ranked or not. */
  public int problemCount() {
    return problems.size();
  }

  /** The longest time of any run, failures included. */
  double longest() {
    return longest;
  }

  /**
   * The solvers that state times. While they have under half of the problems in common, the one
   * with the fewest outcomes is left out; the last two need only one problem.
   */
  public List<String> rankedSolvers() {
    List<String> solvers = new ArrayList<>(times.keySet());
    solvers.retainAll(timedSolvers);
    while (!solvers.isEmpty()
        && knownTo(solvers).size() < (solvers.size() > 2 ? problems.size() / 2.0 : 1)) {
      solvers.remove(
          Collections.min(solvers, Comparator.comparingInt(solver -> timesOf(solver).size())));
    }
    return solvers;
  }

  /** The problems on which the outcome of every ranked solver is known. */
  public List<String> rankedProblems() {
    return knownTo(rankedSolvers());
  }

  /**
   * For each ranked solver, its times over the fastest on the problems it solved, in increasing
   * order.
   */
  public Map<String, double[]> ratios() {
    List<String> solvers = rankedSolvers();
    List<String> common = knownTo(solvers);
    Map<String, double[]> ratios = new LinkedHashMap<>();
    for (String solver : solvers) {
      ratios.put(
          solver,
          common.stream()
              .mapToDouble(
                  problem ->
                      time(solver, problem)
                          / solvers.stream()
                              .mapToDouble(other -> time(other, problem))
                              .min()
                              .orElseThrow())
              .filter(Double::isFinite)
              .sorted()
              .toArray());
    }
    return ratios;
  }

  /**
   * For each ranked solver, exp(mean ln(t + shift)) − shift, with each failure charged as given.
   */
  Map<String, Double> shiftedGeometricMeans(double shift, double failureSeconds) {
    List<String> common = rankedProblems();
    Map<String, Double> means = new LinkedHashMap<>();
    for (String solver : rankedSolvers()) {
      double meanLog =
          common.stream()
              .mapToDouble(problem -> time(solver, problem))
              .map(
                  seconds ->
                      Math.log((Double.isFinite(seconds) ? seconds : failureSeconds) + shift))
              .average()
              .orElseThrow();
      means.put(solver, Math.exp(meanLog) - shift);
    }
    return means;
  }

  private List<String> knownTo(List<String> solvers) {
    return problems.stream()
        .filter(
            problem -> solvers.stream().allMatch(solver -> timesOf(solver).containsKey(problem)))
        .toList();
  }

  private Map<String, Double> timesOf(String solver) {
    return times.getOrDefault(solver, Map.of());
  }

  private double time(String solver, String problem) {
    return timesOf(solver).getOrDefault(problem, Double.NaN);
  }
}
