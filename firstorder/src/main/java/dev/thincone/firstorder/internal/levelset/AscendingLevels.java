package dev.thincone.firstorder.internal.levelset;

import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.firstorder.NonlinearSolution;
import dev.thincone.firstorder.internal.Oracle;
import dev.thincone.firstorder.internal.accelerated.Descent;
import dev.thincone.firstorder.internal.lagrangian.InnerRule;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * ISAP, the ascending level-set method: raises the level t by the minimum over x of max{f − t, g},
 * until that minimum is nearly zero. The level stays below the optimum.
 */
public final class AscendingLevels {
  /** The number of FISTA steps over which an inner minimisation's progress is measured. */
  private static final int WINDOW = 100;

  /** An inner minimisation ends when WINDOW steps gain less than this fraction of the allowance. */
  private static final double GAIN = 0.1;

  /**
   * The method ends when min max{f − t, g} is at most this fraction of {@link Levels#allowance}.
   */
  private static final double NEARLY_ZERO = 2.0 / 3;

  /**
   * The most levels to try. They converge linearly unless the feasible set is empty or has no
   * interior.
   */
  private static final int MAX_LEVELS = 5000;

  private static final int BISECTIONS = 50;
  private static final int EXCHANGES_PER_TERM = 5;

  private final Oracle oracle;
  private final Levels levels;
  private double lipschitz;

  public AscendingLevels(Oracle oracle) {
    this.oracle = oracle;
    levels = new Levels(oracle);
    lipschitz = oracle.lipschitz();
  }

  public NonlinearSolution run() {
    double level = oracle.problem().lowerBound();
    Levels.Terms best = levels.at(oracle.start());
    for (int k = 0; k < MAX_LEVELS && oracle.limit().isEmpty(); k++) {
      oracle.context().countIteration();
      best = minimise(best, level);
      if (!(best.max(level) > NEARLY_ZERO * levels.allowance())) {
        return levels.conclude(best, Optional.empty());
      }
      level += best.max(level);
    }
    return levels.conclude(
        best, oracle.limit().or(() -> Optional.of(NonlinearSolution.Outcome.STALLED)));
  }

  /**
   * Minimises max{f − t, g} by FISTA on the maximum of the linearised terms, restarting when the
   * value rises.
   */
  private Levels.Terms minimise(Levels.Terms start, double level) {
    Levels.Terms best = start;
    Levels.Terms last = start;
    double[] ahead = start.x();
    double before = start.max(level);
    double t = 1;
    for (int steps = 1; steps <= InnerRule.MAX_STEPS && !oracle.context().mustStop(); steps++) {
      Levels.Terms next = step(levels.at(ahead), level);
      t = next.max(level) > last.max(level) ? 1 : t;
      double later = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
      ahead = Vectors.sum(1 + (t - 1) / later, next.x(), (1 - t) / later, last.x());
      t = later;
      last = next;
      best = next.max(level) < best.max(level) ? next : best;
      if (steps % WINDOW == 0) {
        if (!(before - best.max(level) >= GAIN * levels.allowance())) {
          break;
        }
        before = best.max(level);
      }
    }
    return best;
  }

  private Levels.Terms step(Levels.Terms from, double level) {
    double[][] gradients = new double[from.values().length][];
    Arrays.setAll(gradients, term -> levels.gradient(from, term));
    for (; Double.isFinite(lipschitz); lipschitz *= 2) {
      oracle.context().countStep();
      var model = new Model(from, gradients, level);
      double[] x = model.minimiser();
      Levels.Terms next = levels.at(x);
      double bound =
          Arrays.stream(model.tangents(x)).max().orElseThrow()
              + lipschitz * Math.pow(Vectors.distance(x, from.x()), 2) / 2;
      if (next.max(level) <= bound + Descent.BLUR * (1 + Math.abs(level))) {
        return next;
      }
    }
    return from;
  }

  /**
   * The maximum of the linearised terms plus L/2·‖x − from‖². It is minimised through its dual,
   * whose variables are convex weights on the terms.
   */
  private final class Model {
    private final Levels.Terms from;
    private final double[][] gradients;
    private final double level;

    Model(Levels.Terms from, double[][] gradients, double level) {
      this.from = from;
      this.gradients = gradients;
      this.level = level;
    }

    /**
     * The model's minimiser, by pairwise dual ascent: weight moves from the lowest weighted term to
     * the highest term, until their linearisations are equal.
     */
    double[] minimiser() {
      double[] weights = new double[gradients.length];
      weights[from.largest(level)] = 1;
      double[] slope = gradients[from.largest(level)].clone();
      for (int k = 0; k < EXCHANGES_PER_TERM * (weights.length - 1); k++) {
        double[] tangents = tangents(point(slope));
        Comparator<Integer> byHeight = Comparator.comparingDouble(term -> tangents[term]);
        int high = IntStream.range(0, weights.length).boxed().max(byHeight).orElseThrow();
        int low =
            IntStream.range(0, weights.length)
                .boxed()
                .filter(term -> weights[term] > 0)
                .min(byHeight)
                .orElseThrow();
        if (tangents[high] - tangents[low] <= GAIN * GAIN * levels.allowance()) {
          break;
        }
        double[] change = Vectors.sum(1, gradients[high], -1, gradients[low]);
        double moved =
            exchange(slope, change, from.value(high, level) - from.value(low, level), weights[low]);
        weights[high] += moved;
        weights[low] -= moved;
        Vectors.add(moved, change, slope);
      }
      return point(slope);
    }

    private double exchange(double[] slope, double[] change, double lead, double most) {
      DoubleUnaryOperator leadAfter =
          moved ->
              lead
                  + Vectors.dot(
                      change,
                      Vectors.sum(1, point(Vectors.sum(1, slope, moved, change)), -1, from.x()));
      double enough = 0;
      double excess = most;
      for (int k = 0; k < BISECTIONS && (k > 0 || leadAfter.applyAsDouble(most) < 0); k++) {
        double middle = (enough + excess) / 2;
        boolean leads = leadAfter.applyAsDouble(middle) > 0;
        enough = leads ? middle : enough;
        excess = leads ? excess : middle;
      }
      return excess;
    }

    double[] tangents(double[] x) {
      double[] move = Vectors.sum(1, x, -1, from.x());
      return IntStream.range(0, gradients.length)
          .mapToDouble(term -> from.value(term, level) + Vectors.dot(gradients[term], move))
          .toArray();
    }

    private double[] point(double[] slope) {
      return levels.projected(Vectors.sum(1, from.x(), -1 / lipschitz, slope));
    }
  }
}
