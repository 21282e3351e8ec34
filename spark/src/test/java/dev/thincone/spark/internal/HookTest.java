package dev.thincone.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.Noise;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.internal.SparkHook;
import dev.thincone.internal.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HookTest {
  private static final Settings SETTINGS =
      Settings.defaults().withThreads(1).withTimeLimit(Duration.ofMinutes(1));

  @TempDir Path folder;

  @Test
  void trialsGiveWhatTheyGiveLocally() throws IOException {
    List<Trial> trials =
        IntStream.rangeClosed(1, 4).mapToObj(k -> new Trial(20, 1, 0.2 * k, 0, k, 7)).toList();
    List<Trial.Outcome> outcomes = new ArrayList<>();
    SparkHook.load().runTrials("local[2]", trials, SETTINGS, outcomes::add);
    assertThat(outcomes)
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("seconds")
        .containsExactlyInAnyOrderElementsOf(
            trials.stream().map(trial -> trial.run(SETTINGS)).toList());
  }

  /** The matrix of twos has the singular value 4, which the weight shrinks to 3. */
  @Test
  void aNoisyCompletionFromCsvToParquet() throws IOException {
    Path input =
        Files.writeString(folder.resolve("in.csv"), "who;what;score\na;x;2\na;y;2\nb;x;2\nb;y;2\n");
    Path wanted = Files.writeString(folder.resolve("wanted.csv"), "row,column\nb,x\nc,x\n");
    String out = folder.resolve("out").toString();
    var job =
        new SparkHook.Job(
            SparkHook.Kind.COMPLETE,
            input.toString(),
            Noise.regularization(1),
            wanted.toString(),
            out,
            "local[2]",
            folder.toString(),
            List.of());
    List<Solution> found = new ArrayList<>();
    SparkHook.load().solve(job, SETTINGS, found::add);
    assertThat(found.get(0).measures().dualObjective()).isCloseTo(3.5, within(1e-4));
    assertThatThrownBy(() -> SparkHook.load().solve(job, SETTINGS, found::add))
        .hasMessageContaining("exists already");
    try (SparkSession spark =
        SparkSession.builder().master("local").config("spark.ui.enabled", false).getOrCreate()) {
      List<Row> predictions =
          spark.read().parquet(out + "/predictions").sort("row").collectAsList();
      assertThat(predictions.stream().mapToDouble(row -> row.getDouble(2)).toArray())
          .containsExactly(new double[] {1.5, 0}, within(1e-2));
      assertThat(spark.read().parquet(out + "/factors").count()).isEqualTo(4);
    }
  }

  @ParameterizedTest
  @CsvSource({"g.csv, 3 2|1 2 1|2 3 1, Malformed", "g.txt, 1 2, Parquet"})
  void aBadFileIsNamed(String name, String lines, String cause) throws IOException {
    String input = Files.writeString(folder.resolve(name), lines.replace('|', '\n')).toString();
    var job =
        new SparkHook.Job(
            SparkHook.Kind.THETA,
            input,
            Noise.none(),
            null,
            null,
            "local",
            folder.toString(),
            List.of());
    assertThatThrownBy(() -> SparkHook.load().solve(job, SETTINGS, solution -> {}))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith(input + ": ")
        .hasMessageContaining(cause);
  }
}
