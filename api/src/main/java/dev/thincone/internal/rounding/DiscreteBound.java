package dev.thincone.internal.rounding;

import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.datasets.Graph;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An upper bound on the weight of every stable set or cut. If all such weights are multiples of one
 * step, the relaxation's bound is rounded down to a multiple, and a set or cut that reaches that is
 * optimal.
 *
 * @param value the bound
 * @param step the spacing of the possible weights, or 0 if none is known
 */
public record DiscreteBound(double value, double step) {
  /**
   * Added to the dual objective, as a share of it and of all weights together. It is some 10⁵
   * roundings, and covers those in the dual objective, in sums of weights and in decimal weights.
   */
  private static final double ROUNDING = 1e-10;

  /** Weights are examined to this many decimals; a finer step is lost in {@link #ROUNDING}. */
  private static final int MAX_DECIMALS = 9;

  /** A weight times a power of ten is whole if it is off by at most this share: two roundings. */
  private static final double WHOLE = 0x1p-51;

  /** The bound on stable sets with these vertex weights. */
  public static DiscreteBound ofStableSets(Solution solution, double[] weights) {
    double scale = decimalScale(weights.length, v -> weights[v]);
    long divisor = 0;
    for (int v = 0; v < weights.length && scale > 0 && divisor != 1; v++) {
      divisor = gcd(divisor, Math.round(weights[v] * scale));
    }
    double total = Arrays.stream(weights).sum();
    return of(solution, total, total, divisor, scale);
  }

  /**
   * The bound on a graph's cuts. The cut around a set weighs the set's degrees less twice the edges
   * within it, so the step divides every degree and twice every weight.
   */
  public static DiscreteBound ofCuts(Solution solution, Graph graph) {
    double scale = decimalScale(graph.edgeCount(), graph::weight);
    long[] degrees = new long[graph.vertexCount()];
    long divisor = 0;
    for (int e = 0; e < graph.edgeCount() && scale > 0; e++) {
      long units = Math.round(graph.weight(e) * scale);
      degrees[graph.from(e)] += units;
      degrees[graph.to(e)] += units;
      divisor = divisor == 2 ? divisor : gcd(divisor, 2 * units);
    }
    divisor = Arrays.stream(degrees).reduce(divisor, DiscreteBound::gcd);
    double positive = sum(graph.edgeCount(), e -> Math.max(0, graph.weight(e)));
    return of(
        solution, positive, sum(graph.edgeCount(), e -> Math.abs(graph.weight(e))), divisor, scale);
  }

  /**
   * The smaller of two bounds, rounded down to a multiple of divisor / scale.
   *
   * @param trivial the sum of the positive weights
   * @param magnitude the sum of the weights' absolute values
   */
  private static DiscreteBound of(
      Solution solution, double trivial, double magnitude, long divisor, double scale) {
    double dual = solution.measures().dualObjective();
    // The measures of a certificate of infeasibility bound nothing.
    boolean bounds =
        solution.status() != Status.PRIMAL_INFEASIBLE
            && solution.status() != Status.DUAL_INFEASIBLE;
    double bound = bounds && dual < trivial ? dual : trivial;
    double allowance = ROUNDING * (Math.abs(bound) + magnitude);
    double step = divisor == 0 ? 0 : (double) divisor / scale;
    return step > allowance
        ? new DiscreteBound(Math.floor((bound + allowance) / step) * (double) divisor / scale, step)
        : new DiscreteBound(Math.min(trivial, bound + allowance), 0);
  }

  /** Whether a set or cut of this weight has the largest weight that the bound allows. */
  public boolean isMetBy(double weight) {
    return Math.abs(weight - value) < step / 2;
  }

  /** The least power of ten that makes all weights whole, with a sum exact in a double; else 0. */
  private static double decimalScale(int count, IntToDoubleFunction weight) {
    double scale = 1;
    double magnitude = 0;
    for (int k = 0; k < count; k++) {
      double size = Math.abs(weight.applyAsDouble(k));
      magnitude += size;
      while (Math.abs(size * scale - Math.rint(size * scale)) > WHOLE * size * scale) {
        scale *= 10;
        if (scale > Math.pow(10, MAX_DECIMALS)) {
          return 0;
        }
      }
    }
    return magnitude * scale < 1 / WHOLE ? scale : 0;
  }

  private static double sum(int count, IntToDoubleFunction term) {
    return IntStream.range(0, count).mapToDouble(term).sum();
  }

  private static long gcd(long a, long b) {
    return b == 0 ? Math.abs(a) : gcd(b, a % b);
  }
}
