package dev.thincone.lowrank.internal.general;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.lowrank.internal.factor.Factors;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A matrix vvᵀ, in one block, along which the dual slack has the Rayleigh quotient {@code value}.
 * In a nonnegative block it stands for the diagonal matrix of the squares of v.
 */
public record Direction(int block, double value, double[] vector) {
  /**
   * The direction of a diagonal slack that is spread over its entries below {@code share} times the
   * smallest, if that is negative; else over the smallest alone.
   */
  public static Direction ofDiagonal(int block, SymmetricOperator slack, double share) {
    double[] vector = new double[slack.order()];
    double[] diagonal = new double[slack.order()];
    Arrays.fill(vector, 1);
    slack.apply(vector, diagonal);
    double smallest = Arrays.stream(diagonal).min().orElseThrow();
    double limit = smallest < 0 ? share * smallest : smallest;
    double count = 0;
    double sum = 0;
    for (int i = 0; i < vector.length; i++) {
      vector[i] = diagonal[i] <= limit ? 1 : 0;
      count += vector[i];
      sum += vector[i] * diagonal[i];
    }
    for (int i = 0; i < vector.length; i++) {
      vector[i] /= Math.sqrt(count);
    }
    return new Direction(block, sum / count, vector);
  }

  /** A random vector of about unit length, whose Rayleigh quotient is not known. */
  public static Direction random(int block, int order, SolveContext context) {
    double[] vector = context.gaussian(order);
    Arrays.setAll(vector, i -> vector[i] / Math.sqrt(order));
    return new Direction(block, Double.NaN, vector);
  }

  /** Factors of UUᵀ + Σ weightₖ·vₖvₖᵀ, with a new column for each semidefinite direction. */
  public static Factors addAll(
      ProblemData problem,
      Factors u,
      List<Direction> directions,
      ToDoubleFunction<Direction> weight) {
    int[] used = u.ranks();
    int[] ranks = u.ranks();
    for (Direction direction : directions) {
      ranks[direction.block] += problem.blocks().get(direction.block).isDiagonal() ? 0 : 1;
    }
    Factors grown = Factors.copyOf(u.panels(), ranks);
    for (Direction direction : directions) {
      Panel panel = grown.panel(direction.block);
      double length = Math.sqrt(weight.applyAsDouble(direction));
      if (problem.blocks().get(direction.block).isDiagonal()) {
        for (int i = 0; i < panel.rows(); i++) {
          panel.values()[panel.at(i)] =
              Math.hypot(panel.values()[panel.at(i)], length * direction.vector[i]);
        }
      } else {
        panel.addToColumn(used[direction.block]++, length, direction.vector);
      }
    }
    return grown;
  }
}
