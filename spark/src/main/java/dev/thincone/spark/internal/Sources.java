package dev.thincone.spark.internal;

import dev.thincone.core.internal.problem.Checks;
import java.util.List;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The tables that the command line names. */
final class Sources {
  private static final String HAMMING = "hamming:";
  private static final int MAX_DIMENSION = 27;
  private static final List<String> DELIMITERS = List.of("\t", ";", ",", "|");
  private static final String NUMBER = "(?i)[-+.\\d].*|na|n/a|nan|inf(inity)?|null|none|";

  private Sources() {}

  /**
   * Reads {@code hamming:D}, CSV or Parquet.
   *
   * @param numeric the field that holds a number, and in a header a word; if there is no such
   *     field, a first record is data
   */
  static Dataset<Row> read(SparkSession spark, String name, int numeric) {
    if (name.startsWith(HAMMING)) {
      return hamming(spark, name.substring(HAMMING.length()));
    }
    if (!name.matches("(?i).*\\.[ct]sv(\\.gz)?/?")) {
      return spark.read().parquet(name);
    }
    List<String> start = spark.read().textFile(name).where("trim(value) != ''").takeAsList(1);
    Checks.that(!start.isEmpty(), "the number of records must be positive", 0);
    String line = start.get(0).replaceAll("\"[^\"]*\"", "");
    String delimiter = DELIMITERS.stream().filter(line::contains).findFirst().orElse(" ");
    DataFrameReader reader =
        spark
            .read()
            .option("sep", delimiter)
            .option("escape", "\"")
            .option("mode", "FAILFAST")
            .option("ignoreLeadingWhiteSpace", true)
            .option("ignoreTrailingWhiteSpace", true);
    Row first = reader.csv(name).head();
    boolean header =
        numeric < first.size()
            && !first.isNullAt(numeric)
            && !first.getString(numeric).matches(NUMBER);
    return reader.option("header", header).csv(name);
  }

  /**
   * Rows and columns to predict. Any text may be a label, so of two fields only "row" and "column"
   * are a header.
   */
  static Dataset<Row> places(SparkSession spark, String name) {
    Dataset<Row> places = read(spark, name, 2);
    int width = places.columns().length;
    Checks.that(width >= 2, "the number of columns must be at least 2", width);
    return places.columns()[0].equals("_c0")
        ? places.where("not (lower(_c0) <=> 'row' and lower(_c1) <=> 'column')")
        : places;
  }

  private static Dataset<Row> hamming(SparkSession spark, String text) {
    int dimension = text.matches("\\d{1,2}") ? Integer.parseInt(text) : 0;
    Checks.that(
        dimension >= 1 && dimension <= MAX_DIMENSION,
        "the dimension must lie between 1 and " + MAX_DIMENSION,
        text);
    return spark
        .range(1L << dimension)
        .selectExpr("id", "explode(sequence(0, " + (dimension - 1) + ")) as bit")
        .selectExpr("id as i", "id ^ shiftleft(1L, bit) as j")
        .where("i < j");
  }
}
