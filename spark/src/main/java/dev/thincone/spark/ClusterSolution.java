package dev.thincone.spark;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.matrix.Panel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The answer of a {@link Cluster}. Its multipliers stay on the executors, so its datasets can be
 * read only until it is closed.
 */
public final class ClusterSolution implements AutoCloseable {
  private final Formulation formulation;
  private final Table table;
  private final Blocks blocks;
  private final Solution solution;

  ClusterSolution(Formulation formulation, Table table, Blocks blocks, Solution solution) {
    this.formulation = formulation;
    this.table = table;
    this.blocks = blocks;
    this.solution = solution;
  }

  /**
   * The status and the measures. Its point holds U, but no multiplier of an edge or an observation.
   */
  public Solution solution() {
    return solution;
  }

  /**
   * The rows of U: {@code vertex} and the array {@code factor}. A completion has {@code side},
   * which is "row" or "column", {@code label} as text, and {@code factor}; an entry is the inner
   * product of two.
   */
  public Dataset<Row> factors() {
    if (formulation != Formulation.COMPLETION) {
      return factor(table.rows(), "vertex", "factor");
    }
    return factor(table.rows(), "label", "factor")
        .selectExpr("'row' as side", "string(label) as label", "factor")
        .union(
            factor(table.columns(), "label", "factor")
                .selectExpr("'column'", "string(label)", "factor"));
  }

  /**
   * The y of a solution archive, as {@code multiplier}: beside {@code row} and {@code column} for
   * theta and completion, and beside {@code vertex} for max-cut.
   */
  public Dataset<Row> multipliers() {
    if (formulation == Formulation.MAXCUT) {
      double[] y = solution.point().multipliers();
      return table
          .rows()
          .beside(Panel.of(y, y.length, 1))
          .selectExpr("label as vertex", "numbers[0] as multiplier");
    }
    Dataset<Row> numbered = blocks.entries(formulation == Formulation.THETA ? 1 : -2);
    return numbered
        .join(table.rows().labels().toDF("row", "i"), "i")
        .join(table.columns().labels().toDF("column", "j"), "j")
        .selectExpr("row", "column", "value as multiplier");
  }

  /**
   * The {@code row}, {@code column} and {@code prediction} for labels in the first two columns. A
   * label that was never observed gives zero.
   *
   * @throws IllegalStateException unless this is a completion
   */
  public Dataset<Row> predict(Dataset<Row> places) {
    if (formulation != Formulation.COMPLETION) {
      throw new IllegalStateException("only a completion predicts");
    }
    return Table.leading(places, "row", "column")
        .selectExpr("row", "column", "string(row) as r", "string(column) as c")
        .join(factor(table.rows(), "r", "l").selectExpr("string(r) as r", "l"), "r", "left")
        .join(factor(table.columns(), "c", "u").selectExpr("string(c) as c", "u"), "c", "left")
        .selectExpr(
            "row",
            "column",
            "coalesce(aggregate(zip_with(l, u, (a, b) -> a * b), 0D, (s, t) -> s + t), 0D) as prediction");
  }

  /** Frees the executors' memory, and removes the checkpoint. */
  @Override
  public void close() {
    table.close();
    blocks.close();
  }

  private Dataset<Row> factor(Axis axis, String label, String name) {
    DenseMatrix u = solution.point().blocks().get(0);
    return axis.beside(Panel.of(u.toArray(), u.rows(), u.columns())).toDF(label, name);
  }
}
