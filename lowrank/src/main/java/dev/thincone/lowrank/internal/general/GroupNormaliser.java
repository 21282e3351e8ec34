package dev.thincone.lowrank.internal.general;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.FixedDiagonal;
import dev.thincone.lowrank.internal.factor.Factors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Enforces any number of a fixed diagonal's constraints, each on a group of U's rows: one step sums
 * over each group, and a second changes the group's rows.
 */
final class GroupNormaliser extends Normaliser {
  /** Entries of U that stay in the first-level cache from one step to the next. */
  private static final int RUN = 1024;

  /** Whether no group has more than one row, so that both steps can share one pass. */
  private final boolean singletons;

  private final double[] sums;
  private final double[][] perRow;

  /** Work on some rows of one block. */
  @FunctionalInterface
  private interface Step {
    void run(int block, int from, int to);
  }

  GroupNormaliser(ProblemData problem, FixedDiagonal fixed, SolveContext context) {
    super(fixed, context);
    sums = new double[fixed.count()];
    perRow = new double[fixed.count() == 0 ? 0 : problem.blockCount()][];
    Arrays.setAll(perRow, k -> new double[fixed.groups(k).length]);
    singletons =
        fixed.count()
            == IntStream.range(0, perRow.length)
                .flatMap(k -> Arrays.stream(fixed.groups(k)))
                .filter(group -> group != FixedDiagonal.FREE)
                .count();
  }

  @Override
  void normalise(Factors u) {
    sweep(
        u,
        u.values(),
        sums,
        (k, from, to) -> {
          int[] groups = fixed.groups(k);
          double[] shares = fixed.shares(k);
          for (int i = from; i < to; i++) {
            if (groups[i] != FixedDiagonal.FREE) {
              sums[groups[i]] += shares[i] * perRow[k][i];
            }
          }
        },
        (k, from, to) -> {
          int[] groups = fixed.groups(k);
          for (int i = from; i < to; i++) {
            perRow[k][i] = groups[i] == FixedDiagonal.FREE ? 1 : 1 / Math.sqrt(sums[groups[i]]);
          }
          kernels(u, k).scaleRows(u.panel(k), perRow[k], from, to);
        });
  }

  @Override
  void project(Factors u, double[] gradient) {
    sweep(
        u,
        gradient,
        multipliers,
        (k, from, to) -> {
          int[] groups = fixed.groups(k);
          for (int i = from; i < to; i++) {
            if (groups[i] != FixedDiagonal.FREE) {
              multipliers[groups[i]] -= perRow[k][i];
            }
          }
        },
        (k, from, to) -> {
          fillDiagonal(k, from, to, perRow[k]);
          kernels(u, k).addScaledRows(u.panel(k), perRow[k], from, to, gradient);
        });
  }

  /**
   * Takes the inner products of U's rows with those of {@code other}, lets {@code gather} add them
   * into the groups' totals, and then runs {@code change}. Larger groups are gathered by one
   * thread.
   */
  private void sweep(Factors u, double[] other, double[] totals, Step gather, Step change) {
    Arrays.fill(totals, 0);
    inRuns(
        u,
        (k, from, to) -> {
          kernels(u, k).rowDots(u.panel(k), other, from, to, perRow[k]);
          if (singletons) {
            gather.run(k, from, to);
            change.run(k, from, to);
          }
        });
    if (!singletons) {
      for (int k = 0; k < perRow.length; k++) {
        gather.run(k, 0, perRow[k].length);
      }
      inRuns(u, change);
    }
  }

  private void inRuns(Factors u, Step step) {
    for (int k = 0; k < perRow.length; k++) {
      int block = k;
      Panel panel = u.panel(k);
      int rows = Math.max(1, RUN / panel.stride());
      context
          .workers()
          .forRange(
              panel.rows(),
              2L * panel.length(),
              (from, to) -> {
                for (int i = from; i < to; i += rows) {
                  step.run(block, i, Math.min(to, i + rows));
                }
              });
    }
  }

  private RowKernels kernels(Factors u, int block) {
    return context.rows(u.panel(block).stride());
  }
}
