package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.thincone.cli.internal.plot.Charts;
import dev.thincone.cli.internal.process.ExitCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code complete} with a list of weights, or with {@code auto}. */
class PathTest {
  @TempDir private Path folder;
  private Path noisy;

  @BeforeEach
  void generate() {
    noisy = folder.resolve("noisy.mtx");
    String options =
        "generate completion --rows 40 --columns 50 --rank 2 --entries 1000 --noise 0.5";
    Invocation run =
        Invocation.of(
            Stream.concat(Stream.of(options.split(" ")), Stream.of("--out", noisy)).toArray());
    assertThat(run.code()).as(run.err()).isZero();
  }

  /** The singular values of this matrix are 4 and 1, and shrink by the weight. */
  @Test
  void aListIsSolvedLargestFirst() throws IOException {
    Path diagonal = Files.writeString(folder.resolve("m.csv"), "a,x,4\na,y,0\nb,x,0\nb,y,1\n");
    Invocation run = Invocation.of("complete", diagonal, "--regularization", "2,0.5,8", "--json");
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(values(run, "regularization")).containsExactly("0.5", "8.0", "2.0", "0.5");
    assertThat(values(run, "rank")).containsExactly("0", "1", "2", "2");
    assertThat(values(run, "status")).containsOnly("optimal").hasSize(4);

    Invocation text = Invocation.of("complete", diagonal, "--regularization", "2,0.5,8");
    assertThat(text.out().lines().limit(5).map(line -> line.strip().split(" +", -1)[0]))
        .containsExactly("regularization", "8", "2", "0.5", "");
  }

  @Test
  void aChosenWeightIsPlottedRecordedAndVerified() throws IOException {
    Path out = folder.resolve("out.npz");
    Path plot = folder.resolve("path.png");
    Invocation run =
        Invocation.of(
            "complete",
            noisy,
            "--regularization",
            "auto",
            "--holdout",
            0.1,
            "--out",
            out,
            "--plot",
            plot,
            "--certify",
            "--json");
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(values(run, "validation_rmse")).hasSizeGreaterThan(3);
    assertThat(values(run, "holdout_rmse")).hasSize(1);
    double objective = Double.parseDouble(values(run, "primal_objective").get(0));
    assertThat(Double.parseDouble(values(run, "certified_bound").get(0)))
        .isBetween(0.9999 * objective, objective);
    assertThat(ImageIO.read(plot.toFile()).getWidth()).isEqualTo(Charts.WIDTH);

    Invocation verified = Invocation.of("verify", noisy, out, "--holdout", 0.1, "--json");
    verified.assertOptimal(objective);
    assertThat(verified.json().get("note")).contains("regularization");
    assertThat(Invocation.of("verify", noisy, out, "--holdout", 0.1, "--regularization", 1).code())
        .isEqualTo(ExitCode.REJECTED);
  }

  @Test
  void aCompletionOfRankZeroIsWrittenAndRead() {
    Path out = folder.resolve("zero.npz");
    Invocation run =
        Invocation.of("complete", noisy, "--regularization", 1000, "--out", out, "--json");
    assertThat(run.json()).containsEntry("status", "optimal").containsEntry("rank", "0");
    assertThat(Invocation.of("verify", noisy, out).code()).isZero();
    assertThat(Invocation.of("complete", noisy, "--regularization", 3, "--warm-start", out).code())
        .isZero();
  }

  @Test
  void badWeightsAreRefused() {
    Invocation.of("complete", noisy, "--regularization", "5,,3").assertRefused("5,,3");
    Invocation.of("complete", noisy, "--regularization", "5,0").assertRefused("positive");
    Invocation.of("complete", noisy, "--regularization", "auto", "--noise-bound", 1)
        .assertRefused("not both");
    Invocation.of("complete", noisy, "--regularization", "1,2", "--trace-bound", 9, "--quiet")
        .assertRefused("--trace-bound");
    Invocation.of("phase", noisy, "--regularization", "auto").assertRefused("one number");
  }

  /** The values of a key at any depth of the JSON output, in order. */
  private static List<String> values(Invocation run, String key) throws IOException {
    List<String> values = new ArrayList<>();
    try (JsonParser parser = new JsonFactory().createParser(run.out())) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue() && key.equals(parser.currentName())) {
          values.add(parser.getText());
        }
      }
    }
    return values;
  }
}
