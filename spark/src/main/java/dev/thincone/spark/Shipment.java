package dev.thincone.spark;

import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.matrix.Panel;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * A matrix on its way to the executors, slice by slice, so that each fetches only what its tasks
 * need.
 */
record Shipment(Grid grid, List<Broadcast<Wire>> slices, int columns) implements Serializable {
  static Shipment of(Panel u, Grid grid, JavaSparkContext spark) {
    return new Shipment(
        grid,
        grid.slices().stream().map(slice -> spark.broadcast(Wire.of(slice.of(u)))).toList(),
        u.columns());
  }

  /** On an executor: a block's two slices, one above the other, padded for the kernels. */
  Panel rowsOf(int block) {
    int height = grid.left(block).size();
    int width = grid.right(block).size();
    int stride = RowKernels.strideFor(columns);
    var u =
        new Panel(
            new double[Panel.ALIGNED + (height + width) * stride],
            Panel.ALIGNED,
            height + width,
            columns,
            stride);
    Panel.of(slices.get(grid.leftNumber(block)).value().values(), height, columns).copyTo(u);
    Panel.of(slices.get(grid.rightNumber(block)).value().values(), width, columns)
        .copyTo(new Panel(u.values(), u.at(height), width, columns, stride));
    return u;
  }

  void destroy() {
    slices.forEach(Broadcast::destroy);
  }
}
