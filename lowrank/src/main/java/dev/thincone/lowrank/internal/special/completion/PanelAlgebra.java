package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.ProductKernels;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.parallel.Workers;

/** Dense algebra on panels whose rows are padded with zeros to whole cache lines. */
final class PanelAlgebra {
  /** Rows of a tall panel taken at a time, so that they stay in cache while each column visits. */
  private static final int TILE = 64;

  private final SolveContext context;

  PanelAlgebra(SolveContext context) {
    this.context = context;
  }

  /** The padded length of a row with this many columns. */
  static int stride(int columns) {
    return (columns + RowKernels.WIDE - 1) / RowKernels.WIDE * RowKernels.WIDE;
  }

  static Panel zeros(int rows, int columns) {
    int stride = stride(columns);
    int length = Math.addExact(Panel.ALIGNED, Math.multiplyExact(rows, stride));
    return new Panel(new double[length], Panel.ALIGNED, rows, columns, stride);
  }

  /** A padded copy of any panel. */
  static Panel padded(Panel source) {
    Panel copy = zeros(source.rows(), source.columns());
    source.copyTo(copy);
    return copy;
  }

  /** A view of the columns [from, to), for copying and for reading entries; it is not padded. */
  static Panel columns(Panel a, int from, int to) {
    return new Panel(a.values(), a.offset() + from, a.rows(), to - from, a.stride());
  }

  /** The matrix [A B]. */
  static Panel joined(Panel a, Panel b) {
    Panel both = zeros(a.rows(), a.columns() + b.columns());
    a.copyTo(both);
    b.copyTo(columns(both, a.columns(), both.columns()));
    return both;
  }

  static Panel transposed(Panel a) {
    Panel result = zeros(a.columns(), a.rows());
    for (int i = 0; i < a.rows(); i++) {
      for (int c = 0; c < a.columns(); c++) {
        result.values()[result.at(c) + i] = a.values()[a.at(i) + c];
      }
    }
    return result;
  }

  /** A + weight·B, for panels of one shape. */
  static Panel sum(Panel a, double weight, Panel b) {
    Panel result = padded(a);
    VectorKernels.scalar()
        .axpy(weight, b.values(), b.offset(), result.values(), result.offset(), b.length());
    return result;
  }

  /** ‖A‖_F². */
  static double squaredNorm(Panel a) {
    return VectorKernels.scalar().dot(a.values(), a.offset(), a.values(), a.offset(), a.length());
  }

  /** AB. */
  Panel product(Panel a, Panel b) {
    Panel result = zeros(a.rows(), b.columns());
    addProduct(a, b, result);
    return result;
  }

  /** Adds AB to a panel with B's stride. */
  void addProduct(Panel a, Panel b, Panel out) {
    ProductKernels kernels = kernels();
    Workers.Range rows =
        (from, to) -> {
          for (int i = from; i < to; i += TILE) {
            Panel tile = out.rows(i, Math.min(to, i + TILE));
            kernels.addProduct(a.values(), a.at(i), a.stride(), 1, b, 0, tile);
          }
        };
    context.workers().forRange(a.rows(), (long) a.rows() * b.length(), rows);
  }

  /** AᵀB. */
  Panel transposedProduct(Panel a, Panel b) {
    return sumOverRows(a, b, false);
  }

  /** AᵀA, of which only the upper triangle is sure to be filled. */
  Panel upperGram(Panel a) {
    return sumOverRows(a, a, true);
  }

  private Panel sumOverRows(Panel a, Panel b, boolean upper) {
    ProductKernels kernels = kernels();
    Panel shape = zeros(a.columns(), b.columns());
    Workers.RangeSums rows =
        (from, to, sums) -> {
          for (int i = from; i < to; i += TILE) {
            Panel tile = b.rows(i, Math.min(to, i + TILE));
            for (int c = 0; c < a.columns(); c += RowKernels.WIDE) {
              Panel out = shape.in(sums).rows(c, Math.min(a.columns(), c + RowKernels.WIDE));
              kernels.addProduct(a.values(), a.at(i) + c, 1, a.stride(), tile, upper ? c : 0, out);
            }
          }
        };
    long work = (long) a.rows() * shape.length();
    return shape.in(context.workers().sums(a.rows(), work, shape.values().length, rows));
  }

  /** The products change to the Vector API when the solve's other kernels do. */
  private ProductKernels kernels() {
    return context.vectors() == VectorKernels.scalar()
        ? ProductKernels.scalar()
        : ProductKernels.fastest();
  }
}
