package dev.thincone.core.internal.judge;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A few numbers that tell problems apart: their shape, and their measures at a fixed pseudo-random
 * point. Unlike a hash of the bytes, they do not depend on how the data is stored, and they also
 * cover callbacks. Saved checkpoints hold them, so their definition must not change.
 */
public record Fingerprint(double[] values) {
  /** Two sums of the same terms, in any order, are this close. */
  private static final double ROUNDING = 1e-10;

  /** A prime, to which the shape is reduced. */
  private static final int MODULUS = 999_999_937;

  /** Costs one pass over the data. */
  public static Fingerprint of(ProblemData problem) {
    long shape = problem.rowCount();
    List<DenseMatrix> blocks = new ArrayList<>();
    long drawn = problem.rowCount();
    for (int k = 0; k < problem.blockCount(); k++) {
      int n = problem.length(k);
      shape = Math.floorMod((31 * shape + n) * 31 + problem.cone(k).name().hashCode(), MODULUS);
      blocks.add(DenseMatrix.of(n, 1, probe(drawn, n)));
      drawn += n;
    }
    try (var context = new SolveContext(Settings.defaults().withThreads(1))) {
      Evaluation at =
          new ResidualEvaluator(problem, context)
              .evaluate(new PointData(blocks, probe(0, problem.rowCount())));
      return new Fingerprint(
          DoubleStream.of(
                  problem.sign() * (double) (shape + 1),
                  problem.traceBound().orElse(0),
                  at.objective(),
                  at.rowsObjective(),
                  at.complementarity(),
                  at.violation().relative(1))
              .map(value -> Double.isFinite(value) ? value : 0)
              .toArray());
    }
  }

  /** Whether these are the values of the same problem. */
  public boolean matches(double[] others) {
    return others.length == values.length
        && IntStream.range(0, values.length)
            .allMatch(k -> Math.abs(values[k] - others[k]) <= ROUNDING * Math.abs(values[k]));
  }

  /** Numbers in [−1, 1), from the SplitMix64 sequence. */
  private static double[] probe(long first, int length) {
    double[] probe = new double[length];
    for (int k = 0; k < length; k++) {
      long bits = (first + k + 1) * 0x9e3779b97f4a7c15L;
      bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
      bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
      probe[k] = 0x1p-52 * (double) ((bits ^ (bits >>> 31)) >> 11);
    }
    return probe;
  }
}
