package dev.thincone.core.internal.judge.units;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.cone.Geometry;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The few constraints whose violation is not small beside their right-hand side alone. Summing only
 * their terms spares a pass over millions of others.
 */
public final class DoubtfulConstraints {

  /** They are listed only if they are at most this fraction of all. */
  private static final double FEW = 1.0 / 16;

  private final int[] rows;
  private final double[] violations;

  private DoubtfulConstraints(int[] rows, double[] violations) {
    this.rows = rows;
    this.violations = violations;
  }

  /**
   * What stands for a constraint in {@link #among}: its violation if that is doubtful, and else 0.
   */
  public static double mark(double violation, double rightHandSide, double tolerance) {
    return Math.abs(violation) <= PointCheck.LEEWAY * tolerance * rightHandSide
        ? 0
        : Math.abs(violation);
  }

  /** The constraints whose mark is not zero, if they are few. */
  public static Optional<DoubtfulConstraints> among(double[] marks) {
    IntStream.Builder found = IntStream.builder();
    int count = 0;
    for (int row = 0; row < marks.length; row++) {
      if (marks[row] != 0) {
        if (++count > FEW * marks.length) {
          return Optional.empty();
        }
        found.add(row);
      }
    }
    int[] rows = found.build().toArray();
    return Optional.of(new DoubtfulConstraints(rows, Vectors.gather(marks, rows)));
  }

  /** Whether each is within this fraction of the sizes of its sparse terms. */
  boolean areWithin(double level, ProblemData problem, List<DenseMatrix> x) {
    var chosen = new BitSet();
    Arrays.stream(rows).forEach(chosen::set);
    double[] terms = new double[rows.length];
    for (int k = 0; rows.length > 0 && k < x.size(); k++) {
      Block block = problem.blocks().get(k);
      double[] sizes = Geometry.of(block).sizes(x.get(k));
      block
          .entries()
          .forRows(
              chosen,
              (row, i, j, value) ->
                  terms[Arrays.binarySearch(rows, row)] +=
                      (i == j ? 1 : 2)
                          * Math.abs(value)
                          * sizes[i]
                          * (block.isDiagonal() ? 1 : sizes[j]));
    }
    return IntStream.range(0, rows.length).allMatch(k -> violations[k] <= level * terms[k]);
  }
}
