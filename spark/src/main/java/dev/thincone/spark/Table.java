package dev.thincone.spark;

import dev.thincone.core.internal.problem.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * A user's edges or observations, checked and numbered.
 *
 * @param entries {@code i} and {@code j}, which are rows of U with i &lt; j, and {@code value}
 * @param count their number, with repeats
 */
record Table(Dataset<Row> entries, Axis rows, Axis columns, long count) implements AutoCloseable {
  private static final String VALUE = "try_cast(value as double)";
  private static final String BAD_VALUE = "not coalesce(abs(" + VALUE + ") < double('inf'), false)";

  /** Takes two vertices and a weight. The vertices are those that occur, in increasing order. */
  static Table ofEdges(Dataset<Row> data) {
    Dataset<Row> given = leading(data, "i", "j", "value");
    refuse(
        given,
        notVertex("i") + " or " + notVertex("j"),
        "a vertex must be a whole number from 0 to " + Axis.MAX_ORDER);
    refuse(given, BAD_VALUE, "a weight must be a finite number");
    Dataset<Row> edges =
        given.selectExpr(
            "int(least(double(i), double(j))) as i",
            "int(greatest(double(i), double(j))) as j",
            VALUE + " as value");
    Row extent = edges.selectExpr("count(*)", "min(i)", "max(j)").head();
    Checks.that(extent.getLong(0) > 0, "the number of edges must be positive", 0);
    Dataset<Row> ids = edges.selectExpr("explode(array(bigint(i), bigint(j))) as id");
    int first = extent.getInt(1);
    int span = extent.getInt(2) + 1 - first;
    Dataset<Row> proper = edges.where("i < j");
    if (ids.distinct().count() == span) {
      Axis vertices = Axis.ofVertices(data.sparkSession(), first, span);
      Dataset<Row> entries =
          proper.selectExpr("i - " + first + " as i", "j - " + first + " as j", "value");
      return new Table(entries, vertices, vertices, extent.getLong(0));
    }
    Axis vertices = Axis.ofLabels(ids, "id", 0);
    Dataset<Row> entries =
        proper
            .toDF("smaller", "larger", "value")
            .join(vertices.labels().toDF("smaller", "i"), "smaller")
            .join(vertices.labels().toDF("larger", "j"), "larger")
            .select("i", "j", "value");
    return new Table(entries, vertices, vertices, extent.getLong(0));
  }

  /** Takes two labels and a value. */
  static Table ofEntries(Dataset<Row> data) {
    Dataset<Row> given = leading(data, "row", "column", "value");
    refuse(given, "row is null or column is null", "a label must not be empty");
    refuse(given, BAD_VALUE, "a value must be a finite number");
    long count = given.count();
    Checks.that(count > 0, "the number of entries must be positive", 0);
    Axis rows = Axis.ofLabels(given, "row", 0);
    Axis columns = Axis.ofLabels(given, "column", rows.size());
    Dataset<Row> entries =
        given
            .join(rows.labels().toDF("row", "i"), "row")
            .join(columns.labels().toDF("column", "j"), "column")
            .selectExpr("i", "j", VALUE + " as value");
    return new Table(entries, rows, columns, count);
  }

  /** The first columns, under these names. */
  static Dataset<Row> leading(Dataset<Row> data, String... names) {
    int width = data.columns().length;
    Checks.that(
        width >= names.length, "the number of columns must be at least " + names.length, width);
    String[] all =
        IntStream.range(0, width)
            .mapToObj(k -> k < names.length ? names[k] : "_" + k)
            .toArray(String[]::new);
    return data.toDF(all).select(Arrays.stream(names).map(functions::col).toArray(Column[]::new));
  }

  @Override
  public void close() {
    rows.labels().unpersist();
    columns.labels().unpersist();
  }

  private static String notVertex(String column) {
    String number = "try_cast(" + column + " as double)";
    return "not coalesce("
        + number
        + " between 0 and "
        + Axis.MAX_ORDER
        + " and "
        + number
        + " % 1 = 0, false)";
  }

  private static void refuse(Dataset<Row> data, String fault, String rule) {
    List<Row> found = data.where(fault).takeAsList(1);
    if (!found.isEmpty()) {
      throw new IllegalArgumentException(
          rule + ", but a record begins " + found.get(0).mkString(", "));
    }
  }
}
