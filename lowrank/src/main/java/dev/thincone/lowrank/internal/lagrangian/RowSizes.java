package dev.thincone.lowrank.internal.lagrangian;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Panel;
import java.util.Arrays;

/** The squared lengths of U's rows as the weights see them, and their mean. */
public record RowSizes(double[] values, double mean) {
  /** Adds {@code extra} to each, and then moves it this share of the way to the mean. */
  public static RowSizes of(Panel u, double evenness, double extra, SolveContext context) {
    double[] sizes = new double[u.rows()];
    context.rows(u.stride()).rowDots(u, u.values(), 0, sizes.length, sizes);
    double mean = Arrays.stream(sizes).sum() / sizes.length + extra;
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = (1 - evenness) * (sizes[i] + extra) + evenness * mean;
    }
    return new RowSizes(sizes, mean);
  }
}
