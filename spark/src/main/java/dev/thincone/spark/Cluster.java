package dev.thincone.spark;

import dev.thincone.Noise;
import dev.thincone.Thincone;
import dev.thincone.core.Method;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.problem.Checks;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Solves by {@link Method#LOWRANK}, with edges or observations and their multipliers on Spark's
 * executors and only the factor on the driver. The context must have a checkpoint directory.
 *
 * <pre>{@code
 * try (ClusterSolution theta = Cluster.defaults().theta(edges, Settings.defaults())) {
 *   theta.factors().write().parquet("factors");
 * }
 * }</pre>
 *
 * <p>Columns count by position, and further ones are ignored. A repeated entry counts once. Bad
 * data throws {@link IllegalArgumentException}; Spark's own failures pass through. Instances are
 * immutable.
 */
public final class Cluster {
  private static final Cluster DEFAULTS = new Cluster(0, 0);
  private static final int MAX_BLOCKS = 1_000_000;

  /** Zero leaves the choice to {@link Grid}. */
  private final int down;

  private final int across;

  private Cluster(int down, int across) {
    this.down = down;
    this.across = across;
  }

  /** About one block for each core, or more if they would be large. */
  public static Cluster defaults() {
    return DEFAULTS;
  }

  /** Cuts the entries into this many blocks down and across. */
  public Cluster withGrid(int down, int across) {
    Checks.that(
        down > 0 && across > 0 && (long) down * across <= MAX_BLOCKS,
        "a grid must have between 1 and " + MAX_BLOCKS + " blocks",
        down + "x" + across);
    return new Cluster(down, across);
  }

  /**
   * The Lovász number of the graph whose edges are in the first two columns. The vertices are the
   * whole numbers that occur there. Loops are dropped.
   */
  public ClusterSolution theta(Dataset<Row> edges, Settings settings) {
    return solve(edges, Formulation.THETA, Noise.none(), settings);
  }

  /** The max-cut bound of such a graph, with weights from a third column if there is one. */
  public ClusterSolution maxCut(Dataset<Row> edges, Settings settings) {
    return solve(edges, Formulation.MAXCUT, Noise.none(), settings);
  }

  /** The completion of least nuclear norm, from columns of row label, column label and value. */
  public ClusterSolution complete(Dataset<Row> entries, Noise noise, Settings settings) {
    return solve(entries, Formulation.COMPLETION, noise, settings);
  }

  private ClusterSolution solve(
      Dataset<Row> data, Formulation formulation, Noise noise, Settings settings) {
    Checks.that(
        settings.method() == Method.AUTO || settings.method() == Method.LOWRANK,
        "on Spark the method must be auto or lowrank",
        settings.method().label());
    if (data.sparkSession().sparkContext().getCheckpointDir().isEmpty()) {
      throw new IllegalArgumentException(
          "the Spark context needs a checkpoint directory that all executors share");
    }
    Table table = formulation.table(data);
    Blocks blocks = null;
    ClusterSolution answer = null;
    try {
      blocks = Blocks.of(table, Grid.of(table, down, across), formulation);
      Solution solution =
          Thincone.solve(
              formulation.problem(table, blocks, noise), settings.withMethod(Method.LOWRANK));
      answer = new ClusterSolution(formulation, table, blocks, solution);
      return answer;
    } finally {
      if (answer == null) {
        table.close();
        Optional.ofNullable(blocks).ifPresent(Blocks::close);
      }
    }
  }
}
