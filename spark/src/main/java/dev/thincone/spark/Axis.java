package dev.thincone.spark;

import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;

/**
 * The rows or the columns of a table, which own a run of U's rows.
 *
 * @param labels two columns: each label, and its index among U's rows
 */
record Axis(Dataset<Row> labels, int first, int size) {
  /** As for a file on one machine: a factor of rank 8 still fits one Java array. */
  static final int MAX_ORDER = 250_000_000;

  /** Rows of a matrix that go to the executors in one task. */
  private static final int ROWS_PER_TASK = 100_000;

  /** Vertices that count from this base. */
  static Axis ofVertices(SparkSession spark, long base, int count) {
    return new Axis(
        spark.range(count).selectExpr("id + " + base + " as label", "int(id) as index"), 0, count);
  }

  /** The distinct values of a column, in order, so that a lost part is numbered the same again. */
  static Axis ofLabels(Dataset<Row> data, String column, int first) {
    Dataset<Row> distinct = data.select(column).toDF("label").distinct().sort("label");
    JavaRDD<Row> numbered =
        distinct
            .javaRDD()
            .zipWithIndex()
            .map(pair -> RowFactory.create(pair._1().get(0), (int) (first + pair._2())));
    Dataset<Row> labels =
        data.sparkSession()
            .createDataFrame(numbered, distinct.schema().add("index", DataTypes.IntegerType))
            .cache();
    long count = labels.count();
    Checks.that(
        first + count <= MAX_ORDER,
        "the number of rows and columns must be at most " + MAX_ORDER,
        first + count);
    return new Axis(labels, first, (int) count);
  }

  /**
   * Each {@code label} with its row of a matrix that has U's rows, as the array {@code numbers}.
   */
  Dataset<Row> beside(Panel matrix) {
    List<Tuple2<Slice, double[]>> parts = new ArrayList<>();
    for (int from = first; from < first + size; from += ROWS_PER_TASK) {
      var slice = new Slice(from, Math.min(first + size, from + ROWS_PER_TASK), 1);
      parts.add(new Tuple2<>(slice, slice.of(matrix)));
    }
    int width = matrix.columns();
    SparkSession spark = labels.sparkSession();
    JavaRDD<Row> rows =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(parts, parts.size())
            .flatMap(
                part ->
                    IntStream.range(0, part._1().size())
                        .mapToObj(
                            k ->
                                RowFactory.create(
                                    part._1().index(k),
                                    Arrays.copyOfRange(part._2(), k * width, (k + 1) * width)))
                        .iterator());
    return spark
        .createDataFrame(rows, StructType.fromDDL("index int, numbers array<double>"))
        .join(labels, "index")
        .select("label", "numbers");
  }

  String label(int index) {
    return String.valueOf(labels.where("index = " + index).head().get(0));
  }
}
