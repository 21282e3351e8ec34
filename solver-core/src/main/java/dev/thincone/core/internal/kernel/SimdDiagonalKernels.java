package dev.thincone.core.internal.kernel;

import static dev.thincone.core.internal.kernel.SimdLanes.LANES;
import static dev.thincone.core.internal.kernel.SimdLanes.SPECIES;
import static dev.thincone.core.internal.kernel.SimdLanes.fma;
import static dev.thincone.core.internal.kernel.SimdLanes.load;
import static dev.thincone.core.internal.kernel.SimdLanes.sumLanes;
import static dev.thincone.core.internal.matrix.Diagonals.HEIGHT;

import dev.thincone.core.internal.matrix.Columns;
import dev.thincone.core.internal.matrix.Diagonals;
import dev.thincone.core.internal.matrix.Panel;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link DiagonalKernels} on the Vector API, with a row of U in each lane. The loop over the rows
 * from i on is a method of its own, and leaves its sums in an array: the compiler boxes a vector
 * that outlives a call.
 */
final class SimdDiagonalKernels implements DiagonalKernels {
  private static final VectorSpecies<Long> LONGS = SPECIES.withLanes(long.class);

  /** Where the rows' values start in the array of sums, after the sums of U's two columns. */
  private static final int VALUES = 2 * LANES;

  /** Reads the eight {@link WeightLevels} of a piece of a diagonal as one long. */
  private static final VarHandle PIECE =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** The shifts that bring each of a piece's levels to the lowest byte. */
  private static final long[] SHIFTS =
      LongStream.range(0, HEIGHT).map(k -> Byte.SIZE * k).toArray();

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void products(Columns u, Diagonals pattern, int from, int to, double[] out) {
    for (int i = from; i < Diagonals.wholeSlices(to); i += LANES) {
      multiply(u, pattern, i, out, i % HEIGHT - pattern.slotsBefore(from));
    }
  }

  @Override
  public void accumulate(
      Columns u, Diagonals pattern, int from, int to, double[] weights, int at, Panel out) {
    int shift = at - pattern.slotsBefore(from);
    double[] sums = new double[VALUES];
    for (int i = from; i < to; i += LANES) {
      sum(u, pattern, i, weights, i % HEIGHT + shift, sums);
      add(sums, i, out);
    }
  }

  @Override
  public double addGradient(
      Columns u, Diagonals pattern, int from, int to, Penalty penalty, Panel out) {
    double[] sums = new double[VALUES + LANES];
    for (int i = from; i < to; i += LANES) {
      penalise(u, pattern, i, penalty, sums);
      add(sums, i, out);
    }
    return sumLanes(sums, VALUES) / 2;
  }

  private static void multiply(Columns u, Diagonals pattern, int i, double[] out, int shift) {
    double[] x = u.values();
    int[] column = pattern.column();
    int first = u.first() + i % HEIGHT;
    int second = u.last() + i % HEIGHT;
    DoubleVector u0 = load(x, u.first() + i);
    DoubleVector u1 = load(x, u.secondOrZeros(i));
    int end = pattern.start()[i / HEIGHT + 1];
    for (int p = pattern.start()[i / HEIGHT]; p < end; p++) {
      fma(u1, load(x, second + column[p]), u0.mul(load(x, first + column[p])))
          .intoArray(out, HEIGHT * p + shift);
    }
  }

  private static void sum(
      Columns u, Diagonals pattern, int i, double[] weights, int shift, double[] sums) {
    double[] x = u.values();
    int[] column = pattern.column();
    int first = u.first() + i % HEIGHT;
    int second = u.last() + i % HEIGHT;
    DoubleVector s0 = load(x, Columns.ZEROS);
    DoubleVector s1 = s0;
    int end = pattern.start()[i / HEIGHT + 1];
    for (int p = pattern.start()[i / HEIGHT]; p < end; p++) {
      DoubleVector weight = load(weights, HEIGHT * p + shift);
      s0 = fma(weight, load(x, first + column[p]), s0);
      s1 = fma(weight, load(x, second + column[p]), s1);
    }
    s0.intoArray(sums, 0);
    s1.intoArray(sums, LANES);
  }

  private static void penalise(
      Columns u, Diagonals pattern, int i, Penalty penalty, double[] sums) {
    double[] x = u.values();
    int[] column = pattern.column();
    double[] multipliers = penalty.multipliers();
    byte[] levels = penalty.levels();
    double factor = penalty.table()[WeightLevels.ONE];
    int lane = i % HEIGHT;
    int first = u.first() + lane;
    int second = u.last() + lane;
    LongVector shifts = LongVector.fromArray(LONGS, SHIFTS, lane);
    DoubleVector u0 = load(x, u.first() + i);
    DoubleVector u1 = load(x, u.secondOrZeros(i));
    DoubleVector s0 = load(x, Columns.ZEROS);
    DoubleVector s1 = s0;
    DoubleVector value = load(sums, VALUES);
    int end = pattern.start()[i / HEIGHT + 1];
    for (int p = pattern.start()[i / HEIGHT]; p < end; p++) {
      DoubleVector stiffness =
          LongVector.broadcast(LONGS, (long) PIECE.get(levels, HEIGHT * p))
              .lanewise(VectorOperators.LSHR, shifts)
              .and(0xff)
              .lanewise(VectorOperators.LSHL, WeightLevels.SHIFT)
              .reinterpretAsDoubles()
              .mul(WeightLevels.SCALE)
              .mul(factor);
      DoubleVector x0 = load(x, first + column[p]);
      DoubleVector x1 = load(x, second + column[p]);
      DoubleVector residual = fma(u1, x1, u0.mul(x0));
      DoubleVector multiplier = load(multipliers, HEIGHT * p + lane);
      DoubleVector weight = fma(stiffness, residual, multiplier);
      value = fma(multiplier.add(weight), residual, value);
      s0 = fma(weight, x0, s0);
      s1 = fma(weight, x1, s1);
    }
    s0.intoArray(sums, 0);
    s1.intoArray(sums, LANES);
    value.intoArray(sums, VALUES);
  }

  private static void add(double[] sums, int i, Panel out) {
    double[] x = out.values();
    int at = out.at(i);
    int rows = Math.min(LANES, out.rows() - i);
    if (out.columns() == 1) {
      for (int k = 0; k < rows; k++) {
        x[at + k * out.stride()] += sums[k];
      }
      return;
    }
    for (int k = 0; k < rows; k++) {
      x[at + 2 * k] += sums[k];
      x[at + 2 * k + 1] += sums[LANES + k];
    }
  }
}
