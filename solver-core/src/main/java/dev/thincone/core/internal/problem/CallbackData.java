package dev.thincone.core.internal.problem;

import dev.thincone.core.BlockOperator;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.parallel.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A user's callbacks, applied one column at a time. */
record CallbackData(BlockOperator operator, int order, int rowCount)
    implements ImplicitData, ImplicitData.Action {
  /** Random probes of the row norms; 16 put the estimates within a factor of about two. */
  private static final int PROBES = 16;

  /** Fixed, because what a problem's rows are measured against must not vary between solves. */
  private static final long PROBE_SEED = 1;

  @Override
  public Action action(Workers workers) {
    return this;
  }

  @Override
  public long work() {
    return (long) order + rowCount;
  }

  @Override
  public double addValues(Panel u, double[] values) {
    double[] column = new double[order];
    double[] product = new double[order];
    double[] rows = new double[rowCount];
    double objective = 0;
    for (int c = 0; c < u.columns(); c++) {
      u.copyColumn(c, column);
      operator.evaluateRows(column, rows);
      VectorKernels.scalar().axpy(1, rows, 0, values, 0, rowCount);
      operator.applyObjective(column, product);
      objective += VectorKernels.scalar().dot(column, 0, product, 0, order);
    }
    return objective;
  }

  @Override
  public void addProduct(double c, double[] w, Panel u, double[] out) {
    double[] column = new double[order];
    double[] product = new double[order];
    double[] weights = w.length == rowCount ? w : Arrays.copyOf(w, rowCount);
    for (int k = 0; k < u.columns(); k++) {
      u.copyColumn(k, column);
      operator.applyObjective(column, product);
      u.in(out).addToColumn(k, c, product);
      operator.applyAdjoint(weights, column, product);
      u.in(out).addToColumn(k, 1, product);
    }
  }

  /** For independent normal g and h, gᵀAg − hᵀAh has mean zero and variance 4‖A‖_F². */
  @Override
  public void addSquaredRowNorms(double[] squares) {
    var random = new SplittableRandom(PROBE_SEED);
    double[] probe = new double[order];
    double[][] values = new double[2][rowCount];
    for (int p = 0; p < PROBES; p++) {
      for (double[] value : values) {
        Arrays.setAll(probe, i -> random.nextGaussian());
        operator.evaluateRows(probe, value);
      }
      for (int row = 0; row < rowCount; row++) {
        double difference = values[0][row] - values[1][row];
        squares[row] += difference * difference / (4 * PROBES);
      }
    }
  }

  @Override
  public boolean mayHaveObjective() {
    return true;
  }

  /** The largest entry in a few evenly spaced columns. */
  @Override
  public double objectiveEntryBound() {
    double[] product = new double[order];
    double largest = 0;
    int columns = Math.min(order, PROBES);
    for (int p = 0; p < columns; p++) {
      double[] unit = new double[order];
      unit[Workers.boundary(order, p, columns)] = 1;
      operator.applyObjective(unit, product);
      for (double entry : product) {
        largest = Math.max(largest, Math.abs(entry));
      }
    }
    return largest;
  }
}
