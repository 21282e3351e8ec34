package dev.thincone.spark;

import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.lowrank.internal.lagrangian.sharded.Shards;
import dev.thincone.spark.internal.Jobs;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The shards as a cached RDD, one to a partition. A change maps it to the next, so Spark can
 * rebuild a lost partition from the last checkpoint and the shipments since.
 */
final class Blocks implements Shards, AutoCloseable {
  /** Changes between checkpoints; the driver keeps the shipment of each. */
  private static final int LINEAGE = 6;

  private final SparkSession session;
  private final JavaSparkContext spark;
  private final Grid grid;
  private final List<Shipment> lineage = new ArrayList<>();
  private JavaRDD<GridBlock> blocks;
  private @Nullable Path checkpoint;
  private long count;
  private double squares;

  /** What a task sends back; its rows are empty unless they were asked for. */
  private record Reply(double[] sums, Wire rows) implements Serializable {}

  private record Census(long count, double squares, int[] conflict) implements Serializable {}

  private Blocks(SparkSession session, Grid grid, JavaRDD<GridBlock> blocks) {
    this.session = session;
    this.grid = grid;
    this.blocks = blocks;
    spark = JavaSparkContext.fromSparkContext(session.sparkContext());
  }

  /**
   * Shuffles the entries to their blocks, and checkpoints them, so that the source is not read
   * again.
   */
  static Blocks of(Table table, Grid grid, Formulation formulation) {
    JavaRDD<GridBlock> built =
        table
            .entries()
            .javaRDD()
            .mapPartitionsToPair(rows -> EntryBatch.deal(rows, grid))
            .partitionBy(new HashPartitioner(grid.blocks()))
            .mapPartitionsWithIndex(
                (number, batches) ->
                    List.of(GridBlock.of(number, batches, grid, formulation)).iterator(),
                false);
    var blocks = new Blocks(table.entries().sparkSession(), grid, built);
    blocks.keep(built, true);
    for (Census census :
        built
            .map(
                block ->
                    new Census(block.shard().count(), block.shard().squares(), block.conflict()))
            .collect()) {
      if (census.conflict.length > 0) {
        blocks.close();
        throw new IllegalArgumentException(
            "the entry at "
                + table.rows().label(census.conflict[0])
                + ", "
                + table.columns().label(census.conflict[1])
                + " is given with two values");
      }
      blocks.count += census.count;
      blocks.squares += census.squares;
    }
    return blocks;
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public double squares() {
    return squares;
  }

  @Override
  public double[] sweep(Panel u, Pass pass, double @Nullable [] out) {
    Shipment shipment = Shipment.of(u, grid, spark);
    boolean wanted = out != null;
    List<double[]> sums = new ArrayList<>();
    try {
      Jobs.inOrder(
          blocks.map(block -> run(pass, block, shipment, wanted)),
          reply -> {
            int block = sums.size();
            sums.add(reply.sums);
            if (out != null) {
              double[] rows = reply.rows.values();
              grid.left(block).addTo(u.in(out), rows, 0);
              grid.right(block).addTo(u.in(out), rows, grid.left(block).size() * u.columns());
            }
          });
    } finally {
      shipment.destroy();
    }
    return sums.stream().reduce((a, b) -> Vectors.sum(1, a, 1, b)).orElseThrow();
  }

  private static Reply run(Pass pass, GridBlock block, Shipment shipment, boolean wanted) {
    Panel u = shipment.rowsOf(block.number());
    double[] out = new double[wanted ? u.values().length : 0];
    return new Reply(pass.run(block.shard(), u, out), Wire.of(wanted ? u.in(out).packed() : out));
  }

  @Override
  public void change(Panel u, Change change) {
    Shipment shipment = Shipment.of(u, grid, spark);

    JavaRDD<GridBlock> before = blocks;
    keep(
        before.map(
            block -> block.with(change.apply(block.shard(), shipment.rowsOf(block.number())))),
        lineage.size() >= LINEAGE);
    before.unpersist(false);
    // Even a checkpointed RDD refers to its own shipment.
    lineage.add(shipment);
  }

  /** The {@code i}, {@code j} and scaled {@code value} of each entry of the shards' matrices. */
  Dataset<Row> entries(double scale) {
    Grid partition = grid;
    return session.createDataFrame(
        blocks.flatMap(block -> block.entries(partition, scale)),
        StructType.fromDDL("i int, j int, value double"));
  }

  @Override
  public void close() {
    blocks.unpersist(false);
    forgetLineage();
  }

  private void keep(JavaRDD<GridBlock> next, boolean cut) {
    next.persist(StorageLevel.MEMORY_AND_DISK());
    if (cut) {
      next.checkpoint();
    }
    next.count();
    blocks = next;
    if (cut) {
      forgetLineage();
      checkpoint = new Path(next.getCheckpointFile().get());
    }
  }

  private void forgetLineage() {
    lineage.forEach(Shipment::destroy);
    lineage.clear();
    if (checkpoint != null) {
      try {
        checkpoint.getFileSystem(spark.hadoopConfiguration()).delete(checkpoint, true);
      } catch (IOException e) {
        LoggerFactory.getLogger(Blocks.class).warn("an old checkpoint stays at {}", checkpoint, e);
      }
      checkpoint = null;
    }
  }
}
