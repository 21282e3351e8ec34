package dev.thincone.core.internal.restate;

import dev.thincone.core.Relation;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.structure.Restatement;
import java.util.List;

/**
 * A problem whose dense C is ±vvᵀ, with v ≥ 0, except at entries that a constraint sets to zero.
 * The cost of such an entry changes only that constraint's multiplier, so C becomes ±vvᵀ
 * throughout. ϑ arrives so whenever the entries of its edges have been substituted.
 */
public final class PinnedCosts implements Restatement {
  private final ProblemData problem;

  /** What each multiplier gains when it is lifted. */
  private final double[] shifts;

  private PinnedCosts(ProblemData problem, double[] shifts) {
    this.problem = problem;
    this.shifts = shifts;
  }

  /**
   * The identity unless the problem is one real block with such a C.
   *
   * @param rounding the relative error that an entry of C may have
   */
  public static Restatement of(ProblemData given, double rounding) {
    Block block = given.blocks().get(0);
    long n = block.order();
    if (!given.isOneRealBlock()
        || !block.rankOnes().isEmpty()
        || block.objective().size() + (long) given.rowCount() < n * (n + 1) / 2
        || n * (n + 1) / 2 > Integer.MAX_VALUE) {
      return Restatement.none(given);
    }
    return new Search(given).run(rounding);
  }

  @Override
  public ProblemData problem() {
    return problem;
  }

  @Override
  public PointData lift(PointData point) {
    return shifted(point, 1);
  }

  @Override
  public PointData liftRay(PointData ray) {
    return ray;
  }

  @Override
  public PointData restrict(PointData point) {
    return shifted(point, -1);
  }

  private PointData shifted(PointData point, double sign) {
    double[] y = point.multipliers();
    VectorKernels.scalar().axpy(sign, shifts, 0, y, 0, y.length);
    return new PointData(point.blocks(), y);
  }

  /** Compares C with the term of rank one that its diagonal gives. */
  private static final class Search {
    private final ProblemData given;
    private final Block block;
    private final double[] v;
    private final double[] shifts;

    /** For each place in the upper triangle, 1 plus a row that sets it to zero; or 0. */
    private final int[] pins;

    private final double[] coefficients;
    private double weight;
    private long unpinned;
    private boolean fits = true;

    Search(ProblemData given) {
      this.given = given;
      block = given.blocks().get(0);
      v = new double[block.order()];
      shifts = new double[given.rowCount()];
      coefficients = new double[given.rowCount()];
      pins = new int[place(v.length - 1, v.length - 1) + 1];
    }

    private int place(int i, int j) {
      return (int) ((long) i * v.length - i * (i + 1L) / 2 + j);
    }

    Restatement run(double rounding) {
      block
          .objective()
          .forDiagonal(
              (row, i, j, value) -> {
                v[i] = Math.sqrt(Math.abs(value));
                weight = Math.signum(value);
              });
      int[] lengths = new int[shifts.length];
      block.entries().forEach((row, i, j, value) -> lengths[row]++);
      unpinned = pins.length;
      block.entries().forEach((row, i, j, value) -> pin(row, i, j, lengths[row] == 1 ? value : 0));
      if (unpinned == pins.length) {
        return Restatement.none(given);
      }
      block.objective().forEach((row, i, j, value) -> compare(i, j, value, rounding));
      if (!fits || unpinned > 0) {
        return Restatement.none(given);
      }
      var cheap =
          new Block(
              block.cone(),
              block.order(),
              new Entries.Builder().build(),
              block.entries(),
              List.of(new RankOne(Entries.OBJECTIVE, weight, v)),
              null,
              block.bounds());
      return new PinnedCosts(given.withBlocks(List.of(cheap)), shifts);
    }

    private void pin(int row, int i, int j, double value) {
      if (value != 0
          && i != j
          && pins[place(i, j)] == 0
          && given.relation(row) == Relation.EQUAL
          && given.rightHandSide(row) == 0) {
        pins[place(i, j)] = row + 1;
        coefficients[row] = value;
        shifts[row] = -weight * v[i] * v[j] / value;
        unpinned--;
      }
    }

    private void compare(int i, int j, double value, double rounding) {
      int row = pins[place(i, j)] - 1;
      if (row >= 0) {
        shifts[row] += value / coefficients[row];
      } else {
        fits &= Math.abs(value - weight * v[i] * v[j]) <= rounding * Math.abs(value);
        unpinned--;
      }
    }
  }
}
