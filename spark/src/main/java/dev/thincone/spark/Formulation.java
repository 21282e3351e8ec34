package dev.thincone.spark;

import dev.thincone.Completion;
import dev.thincone.CompletionOptions;
import dev.thincone.MaxCut;
import dev.thincone.Noise;
import dev.thincone.Theta;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.Hints;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.Observations;
import dev.thincone.lowrank.internal.lagrangian.sharded.Shard;
import dev.thincone.lowrank.internal.lagrangian.sharded.ShardedObjective;
import dev.thincone.lowrank.internal.lagrangian.sharded.ShardedRows;
import java.util.Arrays;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** Each problem is that of one machine on no edges or observations, plus its blocks. */
enum Formulation {
  THETA,
  MAXCUT,
  COMPLETION;

  Table table(Dataset<Row> data) {
    return switch (this) {
      case THETA ->
          Table.ofEdges(Table.leading(data, "i", "j").withColumn("value", functions.lit(0)));
      case MAXCUT ->
          Table.ofEdges(
              data.columns().length == 2
                  ? Table.leading(data, "i", "j").withColumn("value", functions.lit(1))
                  : data);
      case COMPLETION -> Table.ofEntries(data);
    };
  }

  Shard shard(OffDiagonalCsr entries) {
    return this == MAXCUT
        ? Shard.ofMatrix(
            new OffDiagonalCsr(entries.pattern(), Vectors.scaled(-0.25, entries.values())))
        : Shard.ofTargets(entries);
  }

  ProblemData problem(Table table, Blocks blocks, Noise noise) {
    int[] none = {};
    int height = table.rows().size();
    return switch (this) {
      case THETA ->
          ProblemData.of(Theta.of(Graph.of(height, none, none)).problem())
              .withRemote(new ShardedRows(blocks));
      case MAXCUT ->
          withLaplacian(
              ProblemData.of(MaxCut.of(Graph.of(height, none, none)).problem()),
              new ShardedObjective(blocks));
      case COMPLETION -> {
        Observations empty =
            Observations.of(height, table.columns().size(), none, none, new double[0]);
        ProblemData local =
            ProblemData.of(
                Completion.of(empty, CompletionOptions.defaults().withNoise(noise)).problem());
        // At this rank the factors have half as many entries as there are observations.
        long highRank = Math.max(local.hints().highRank(), blocks.count() / local.order(0) / 2);
        yield local
            .with(
                local.misfit(),
                new Hints(Double.POSITIVE_INFINITY, null, (int) highRank, local.hints().advice()))
            .withRemote(new ShardedRows(blocks));
      }
    };
  }

  /** The diagonal, which makes each row of L add up to zero, stays on the driver. */
  private static ProblemData withLaplacian(ProblemData edgeless, ShardedObjective offDiagonal) {
    double[] ones = new double[edgeless.order(0)];
    Arrays.fill(ones, 1);
    double[] sums = offDiagonal.times(Panel.of(ones, ones.length, 1));
    var diagonal = new Entries.Builder();
    for (int v = 0; v < sums.length; v++) {
      diagonal.add(Entries.OBJECTIVE, v, v, -sums[v]);
    }
    return edgeless.withObjective(diagonal.build(), 0).withImplicit(offDiagonal);
  }
}
