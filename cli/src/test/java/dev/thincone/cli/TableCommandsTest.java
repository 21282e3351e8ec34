package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options and notes on a table's layout, in each command that reads one. A bar ends a line. */
class TableCommandsTest {
  @TempDir Path folder;

  @Test
  void chosenColumnsServeSolvingAndVerifying() throws IOException {
    Path points = file("points.csv", "x,mass,y|0,70,0|6,80,0|0,90,8");
    Path out = folder.resolve("ball.npz");
    Invocation run = Invocation.of("ball", points, "--columns", "x,3", "--out", out, "--json");
    run.assertOptimal(5);
    assertThat(run.json().get("note"))
        .contains("read 3 records: coordinates in columns 'x', 'y'; not used: column 'mass'");
    Invocation.of("verify", points, out, "--columns", "x,y", "--json").assertOptimal(5);
  }

  @Test
  void aDoubtfulHeaderNamesTheOptionThatSettlesIt() throws IOException {
    Path points = file("points.csv", "0,1|6,9|6,7|5,8|5.5,8");
    Invocation.of("ball", points).assertRefused("line 1", "--header", "--no-header");
    Invocation.of("ball", points, "--header", "--json").assertOptimal(1);
    Invocation.of("ball", points, "--no-header", "--json").assertOptimal(5);
  }

  @Test
  void aFirstPointLikeTheOthersIsKeptWithANote() throws IOException {
    Invocation run = Invocation.of("ball", file("points.csv", "0,1|6,9|6,1|3,4|2,2"), "--json");
    run.assertOptimal(5);
    assertThat(run.json().get("note")).contains("read 5 records", "line 1", "--header");
  }

  @Test
  void aSolvePlotsInTheFormatOfTheName() throws IOException {
    Path svg = folder.resolve("progress.svg");
    Invocation.of("ball", file("points.csv", "0,0|6,8"), "--plot", svg, "--json").assertOptimal(5);
    assertThat(Files.readString(svg)).contains("<svg");
  }

  /** The nuclear norm of the 2 by 3 matrix of ones is √6. */
  @Test
  void aWideMatrixIsCompleted() throws IOException {
    Invocation.of("complete", file("ones.csv", "1,1,1|1,1,1"), "--wide", "--json")
        .assertOptimal(Math.sqrt(6));
  }

  @Test
  void queriesAreMatchedByTitle() throws IOException {
    Path predictions = folder.resolve("predictions.csv");
    Path ratings = file("ratings.csv", ",userId,movieId,rating|0,1,7,4|1,1,8,2|2,2,7,2");
    Path wanted = file("wanted.csv", ",movieId,userId|0,8,1|1,7,2");
    assertThat(
            Invocation.of("complete", ratings, "--predict", wanted, "--predictions", predictions)
                .code())
        .isZero();
    assertThat(Files.readAllLines(predictions))
        .map(line -> line.substring(0, line.lastIndexOf(',')))
        .containsExactly("row,column", "1,8", "2,7");
  }

  /** Only the entry of a and b is out of range: both copies move by 2, with the weight 2. */
  @Test
  void correlationWeightsAreMatchedByTitle() throws IOException {
    Path target = file("g.csv", ",a,b,c|a,1,3,0|b,3,1,0|c,0,0,1");
    Path weights = file("h.csv", ",c,b,a|c,1,1,1|b,1,1,2|a,1,2,1");
    Invocation run =
        Invocation.of("correlation", target, "--weights", weights, "--json", "--quiet");
    run.assertOptimal(16);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void edgesComeFromTheChosenColumns() throws IOException {
    Path edges = file("edges.csv", "day,a,b|9,1,2|9,2,3|9,3,4|9,4,5|9,5,1");
    Invocation.of("theta", edges, "--columns", "a,b", "--json").assertOptimal(Math.sqrt(5));
    Invocation.of("theta", "hamming:2", "--columns", "1,2").assertRefused("not a table");
  }

  private Path file(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace('|', '\n'));
  }
}
