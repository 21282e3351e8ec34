package dev.thincone.datasets.internal.peers;

import dev.thincone.core.Problem;
import dev.thincone.core.Sense;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.internal.format.DensePoint;
import dev.thincone.datasets.internal.format.Reformulation;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What another solver says of one solve. A figure that it does not give is NaN.
 *
 * @param claim in Thincone's terms, in which the primal is the side that holds X
 * @param words the claim in the solver's own terms
 * @param sense the sense in which it took the objective, or none if that is the problem's own
 * @param dimacs its six DIMACS errors
 * @param points its solution, if the output holds one
 */
public record Output(
    String solver,
    Claim claim,
    String words,
    @Nullable Sense sense,
    double primal,
    double dual,
    double[] dimacs,
    double iterations,
    double seconds,
    @Nullable Points points) {
  /** How a solve is said to have ended. */
  public enum Claim {
    OPTIMAL,
    PRIMAL_INFEASIBLE,
    DUAL_INFEASIBLE,
    /** The solver stopped short of its tolerance. */
    UNFINISHED,
    /** The file holds a point and no status. */
    NONE
  }

  /** Fits a stored solution to a problem. */
  @FunctionalInterface
  public interface Points {
    /**
     * Each way to read it that the file leaves open; at least one.
     *
     * @throws InputException if it is malformed, or does not fit
     */
    List<DensePoint> readings(Problem problem) throws IOException;
  }

  /** Six unknown errors. */
  public static double[] noErrors() {
    return DoubleStream.generate(() -> Double.NaN).limit(6).toArray();
  }

  /** The factor that turns its objectives into the problem's. */
  public double signFor(Problem problem) {
    return sense == null || sense == problem.sense() ? 1 : -1;
  }

  /** The same solve with another count of seconds. */
  public Output withSeconds(double counted) {
    return new Output(
        solver, claim, words, sense, primal, dual, dimacs, iterations, counted, points);
  }

  /** The same solve with another solution, or none. */
  public Output withPoints(@Nullable Points solution) {
    return new Output(
        solver, claim, words, sense, primal, dual, dimacs, iterations, seconds, solution);
  }

  /**
   * The largest of the errors that the solver states, and of its objectives' relative gap; or NaN.
   */
  public double statedError() {
    double gap = Math.abs(primal - dual) / (1 + Math.abs(primal) + Math.abs(dual));
    return DoubleStream.concat(Arrays.stream(dimacs), DoubleStream.of(gap))
        .filter(error -> !Double.isNaN(error))
        .map(Math::abs)
        .max()
        .orElse(Double.NaN);
  }

  /** The same solve, whose solution may also be one of the problem as Thincone exports it. */
  Output orOfExport(Function<ProblemData, Reformulation> export) {
    return points == null ? this : withPoints(new ExportedPoints(points, export));
  }
}
