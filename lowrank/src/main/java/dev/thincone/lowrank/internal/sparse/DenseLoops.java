package dev.thincone.lowrank.internal.sparse;

import dev.thincone.core.internal.kernel.ProductKernels;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.parallel.Workers;
import java.util.Arrays;

/**
 * The products of a {@link SymmetricPattern} that is nearly full, by way of a dense upper triangle.
 * Dense kernels reuse each row of U from registers.
 */
final class DenseLoops {
  /** The rows of a strip. Its diagonal block is stored in full. */
  private static final int STRIP = 2 * RowKernels.WIDE;

  private final CsrPattern upper;
  private final int order;
  private final Panel dense;
  private final Workers workers;

  DenseLoops(CsrPattern upper, Workers workers) {
    this.upper = upper;
    this.workers = workers;
    order = upper.start().length - 1;
    // An odd number of cache lines in a row keeps the columns from sharing a few cache sets.
    int stride = ((order + RowKernels.WIDE - 1) / RowKernels.WIDE | 1) * RowKernels.WIDE;
    dense =
        new Panel(
            new double[Panel.ALIGNED + Math.multiplyExact(order, stride)],
            Panel.ALIGNED,
            order,
            order,
            stride);
  }

  /** As {@link SymmetricPattern#products}. */
  void products(Panel u, double[] v, double[] out) {
    boolean same = v == u.values();
    Panel ofU = transposed(u);
    Panel ofV = same ? ofU : transposed(u.in(v));
    double[] x = dense.values();
    forStrips(
        u,
        (from, to) -> {
          clear(from, to);
          Panel strip = dense.rows(from, to);
          ProductKernels.fastest().addProduct(v, u.at(from), u.stride(), 1, ofU, from, strip);
          if (!same) {
            ProductKernels.fastest()
                .addProduct(u.values(), u.at(from), u.stride(), 1, ofV, from, strip);
          }
          double factor = same ? 2 : 1;
          for (int i = from; i < to; i++) {
            int at = dense.at(i);
            x[at + i] /= 2;
            for (int e = upper.start()[i], end = upper.start()[i + 1]; e < end; e++) {
              out[e] = factor * x[at + upper.column()[e]];
            }
          }
        });
  }

  /** As {@link SymmetricPattern#addProduct}. */
  void addProduct(double[] values, Panel u, double[] out) {
    double[] x = dense.values();
    forStrips(
        u,
        (from, to) -> {
          clear(from, to);
          for (int i = from; i < to; i++) {
            int at = dense.at(i);
            for (int e = upper.start()[i], end = upper.start()[i + 1]; e < end; e++) {
              x[at + upper.column()[e]] = values[e];
            }
            for (int j = from; j < i; j++) {
              x[at + j] = x[dense.at(j) + i];
            }
          }
        });
    forStrips(
        u,
        (from, to) -> {
          Panel strip = u.in(out).rows(from, to);
          ProductKernels kernels = ProductKernels.fastest();
          kernels.addProduct(x, dense.at(0) + from, 1, dense.stride(), u.rows(0, from), 0, strip);
          kernels.addProduct(
              x, dense.at(from) + from, dense.stride(), 1, u.rows(from, order), 0, strip);
        });
  }

  private void clear(int from, int to) {
    for (int i = from; i < to; i++) {
      Arrays.fill(dense.values(), dense.at(i) + from, dense.at(i + 1), 0);
    }
  }

  private Panel transposed(Panel u) {
    var rows =
        new Panel(
            new double[Panel.ALIGNED + u.columns() * dense.stride()],
            Panel.ALIGNED,
            u.columns(),
            order,
            dense.stride());
    for (int i = 0; i < order; i++) {
      for (int c = 0; c < u.columns(); c++) {
        rows.values()[rows.at(c) + i] = u.values()[u.at(i) + c];
      }
    }
    return rows;
  }

  /** Deals the strips out in turn, since the upper ones are longer. */
  private void forStrips(Panel u, Workers.Range body) {
    int parts = workers.parts((long) order * u.length());
    workers.run(
        parts,
        part -> {
          for (int from = part * STRIP; from < order; from += parts * STRIP) {
            body.run(from, Math.min(order, from + STRIP));
          }
        });
  }
}
