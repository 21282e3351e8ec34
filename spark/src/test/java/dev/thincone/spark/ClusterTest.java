package dev.thincone.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.Completion;
import dev.thincone.Noise;
import dev.thincone.Thincone;
import dev.thincone.core.Point;
import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.datasets.Observations;
import dev.thincone.datasets.PlantedMatrix;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two executors in their own JVMs, on loopback. */
class ClusterTest {
  private static final Settings SETTINGS = Settings.defaults();
  private static final Cluster CLUSTER = Cluster.defaults();

  @TempDir static Path checkpoints;
  private static SparkSession spark;

  @BeforeAll
  static void start() throws IOException {
    Path home = Path.of(System.getenv("SPARK_HOME"));
    Files.createDirectories(home.resolve("jars"));
    Files.writeString(home.resolve("RELEASE"), "");
    spark =
        SparkSession.builder()
            .master("local-cluster[2,1,1024]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.locality.wait", "100ms")
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .getOrCreate();
    spark.sparkContext().setCheckpointDir(checkpoints.toString());
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  /**
   * With a loop and a repeat; for theta, with unused ids. The best y is (5 − √5)/2 on each edge.
   */
  @Test
  void thetaAndMaxCutOfThePentagon() {
    Dataset<Row> edges = spark.sql("values (1, 2), (2, 3), (3, 4), (4, 5), (5, 1), (2, 1), (3, 3)");
    try (ClusterSolution theta =
        CLUSTER.theta(edges.selectExpr("100 + 3 * col1", "100 + 3 * col2"), SETTINGS)) {
      assertOptimal(theta, Math.sqrt(5));
      assertThat(theta.factors().selectExpr("sum(vertex)").head().getLong(0)).isEqualTo(545);
      assertThat(theta.multipliers().collectAsList())
          .hasSize(5)
          .allSatisfy(
              row -> assertThat(row.getDouble(2)).isCloseTo((5 - Math.sqrt(5)) / 2, within(1e-2)));
    }
    try (ClusterSolution cut = CLUSTER.maxCut(edges, SETTINGS)) {
      assertOptimal(cut, 2.5 * (1 + Math.cos(Math.PI / 5)));
      assertThat(cut.multipliers().selectExpr("sum(multiplier)").head().getDouble(0))
          .isCloseTo(cut.solution().measures().dualObjective(), within(1e-9));
      assertThat(cut.factors().selectExpr("sum(vertex)").head().getLong(0)).isEqualTo(15);
    }
  }

  /**
   * The multipliers must survive: the judge on one machine accepts them, and no outer iteration is
   * lost.
   */
  @Test
  void aCompletionSurvivesTheLossOfAnExecutor() {
    PlantedMatrix planted = PlantedMatrix.random(40, 50, 1, 900, 0, 1);
    Observations seen = planted.observations();
    List<Row> rows =
        IntStream.range(0, seen.count())
            .mapToObj(k -> RowFactory.create(seen.row(k), seen.column(k), seen.value(k)))
            .toList();
    Dataset<Row> entries =
        spark.createDataFrame(rows, StructType.fromDDL("i int, j int, v double"));
    var killed = new AtomicBoolean();
    Settings settings =
        SETTINGS.withListener(
            progress -> {
              if (progress.iteration() == 3) {
                killed.set(killAnExecutor());
              }
            });
    try (ClusterSolution answer =
        CLUSTER.withGrid(2, 2).complete(entries, Noise.none(), settings)) {
      assertThat(killed).isTrue();
      assertOptimal(
          answer, Norms.of(planted.left().toArray()) * Norms.of(planted.right().toArray()));
      double[] y =
          answer.multipliers().sort("row", "column").collectAsList().stream()
              .mapToDouble(row -> row.getDouble(2))
              .toArray();
      Point whole = Point.of(answer.solution().point().blocks(), y);
      assertThat(Thincone.measure(Completion.of(seen).problem(), whole, SETTINGS).within(1e-5))
          .isTrue();
      assertThat(answer.solution().iterations())
          .isLessThanOrEqualTo(Completion.of(seen).solve(SETTINGS).solution().iterations() + 1);
    }
    assertThat(Path.of(URI.create(spark.sparkContext().getCheckpointDir().get())))
        .isEmptyDirectory();
  }

  /** The star has four leaves, so ϑ is 4; the unused id 4 is no vertex. */
  @Test
  void aLimitGivesATrueBound() {
    Dataset<Row> star = spark.sql("values (0, 1), (0, 2), (0, 3), (0, 5)");
    try (ClusterSolution theta =
        CLUSTER.withGrid(1, 99).theta(star, SETTINGS.withIterationLimit(1))) {
      assertThat(theta.solution().status()).isEqualTo(Status.ITERATION_LIMIT);
      assertThat(theta.solution().measures().dualObjective()).isBetween(4.0, 5.001);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(1, 2, 1), (2, 1, 3)|the entry at 1, 2 is given with two values",
        "(1, 2.5, 1)|whole number",
        "(1, 2, double('nan'))|finite number, but a record begins 1, 2, NaN",
        "(1)|columns must be at least 3"
      })
  void badDataIsRefused(String records, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CLUSTER.maxCut(spark.sql("values " + records), SETTINGS))
        .withMessageContaining(cause);
  }

  /** Only a child of this test's own JVM. */
  private static boolean killAnExecutor() {
    return ProcessHandle.current()
        .children()
        .findFirst()
        .map(ProcessHandle::destroyForcibly)
        .orElse(false);
  }

  private static void assertOptimal(ClusterSolution answer, double optimum) {
    assertThat(answer.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(answer.solution().measures().dualObjective())
        .isCloseTo(optimum, within(5e-5 * optimum));
  }
}
