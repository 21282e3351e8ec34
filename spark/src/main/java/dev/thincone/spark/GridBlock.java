package dev.thincone.spark;

import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.lowrank.internal.lagrangian.sharded.Shard;
import java.io.Serializable;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import scala.Tuple2;

/**
 * What an executor keeps of one block of the grid.
 *
 * @param conflict the two rows of U of an entry that was given with two values, or nothing
 */
record GridBlock(int number, Shard shard, int[] conflict) implements Serializable {
  static GridBlock of(
      int number,
      Iterator<Tuple2<Integer, EntryBatch>> batches,
      Grid grid,
      Formulation formulation) {
    Slice left = grid.left(number);
    Slice right = grid.right(number);
    EntryBatch entries = gathered(batches).distinct(left.size());
    int[] conflict =
        entries.repeat().stream()
            .flatMap(k -> IntStream.of(left.index(entries.row(k)), right.index(entries.column(k))))
            .toArray();
    return new GridBlock(
        number, formulation.shard(entries.couplings(left.size(), right.size())), conflict);
  }

  private static EntryBatch gathered(Iterator<Tuple2<Integer, EntryBatch>> batches) {
    var all = new EntryBatch();
    batches.forEachRemaining(batch -> all.addAll(batch._2()));
    return all;
  }

  GridBlock with(Shard next) {
    return new GridBlock(number, next, conflict);
  }

  /** The i, j and scaled value of each entry of the shard's matrix. */
  Iterator<Row> entries(Grid grid, double scale) {
    OffDiagonalCsr matrix = shard.matrix();
    int[] start = matrix.pattern().start();
    Slice left = grid.left(number);
    Slice right = grid.right(number);
    return IntStream.range(0, left.size())
        .boxed()
        .flatMap(
            i ->
                IntStream.range(start[i], start[i + 1])
                    .mapToObj(
                        e ->
                            RowFactory.create(
                                left.index(i),
                                right.index(matrix.pattern().column()[e] - left.size()),
                                scale * matrix.values()[e])))
        .iterator();
  }
}
