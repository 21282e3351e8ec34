package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.datasets.Graph;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Completion, phase retrieval, the generators and the plots, from the command line. */
class ApplicationsTest {
  private static final Path RATINGS = Path.of("..", "examples", "ratings.csv");

  @TempDir Path folder;

  @Test
  void generatedMatrixIsCompletedVerifiedAndPlotted() throws IOException {
    assumeFonts();
    Path input = folder.resolve("m.mtx");
    Path out = folder.resolve("m.npz");
    Invocation.of(
        "generate", "completion", "--rows", 60, "--columns", 90, "--rank", 2, "--out", input);
    Invocation run =
        Invocation.of(
            "complete",
            input,
            "--holdout",
            0.05,
            "--truth",
            folder.resolve("m.truth.npz"),
            "--out",
            out,
            "--plot",
            folder.resolve("p.png"),
            "--json");

    assertThat(run.json()).containsEntry("status", "optimal").containsEntry("rank", "2");
    assertThat(run.number("recovery_error")).isLessThan(1e-3);
    assertThat(run.number("holdout_rmse")).isLessThan(1e-3);
    assertThat(Invocation.of("verify", input, out, "--holdout", 0.05).code()).isZero();
    assertThat(colours(folder.resolve("p.png"))).contains(0x0072b2, 0xd55e00, 0x009e73);
  }

  /** The example is the matrix of rank one with rows (1, 2, 1, 2) and columns (1, 2, 2, 1.5). */
  @Test
  void labelledEntriesArePredicted() throws IOException {
    Path wanted =
        Files.writeString(
            folder.resolve("wanted.csv"), "user,film\nu1,f4\nu4,f1\n\"new, user\",f1\n");
    Path predictions = folder.resolve("predictions.csv");
    Path factors = folder.resolve("factors.csv");
    assertThat(
            Invocation.of(
                    "complete",
                    RATINGS,
                    "--predict",
                    wanted,
                    "--predictions",
                    predictions,
                    "--factors",
                    factors)
                .code())
        .isZero();

    List<String> lines = Files.readAllLines(predictions);
    assertThat(lines)
        .hasSize(4)
        .startsWith("row,column,prediction")
        .endsWith("\"new, user\",f1,0.0");
    assertThat(Double.parseDouble(lines.get(1).replace("u1,f4,", ""))).isCloseTo(1.5, within(1e-2));
    assertThat(Double.parseDouble(lines.get(2).replace("u4,f1,", ""))).isCloseTo(2, within(1e-2));
    assertThat(Files.readString(factors))
        .startsWith("side,label,offset,factor1")
        .contains("\nrow,u1,0.0,", "\ncolumn,f4,0.0,")
        .hasLineCount(9);
  }

  @Test
  void noisySolutionVerifiesOnlyWithItsNoise() {
    Path out = folder.resolve("noisy.npz");
    assertThat(
            Invocation.of("complete", RATINGS, "--noise-bound", 1, "--center", "--out", out).code())
        .isZero();
    assertThat(Invocation.of("verify", RATINGS, out, "--noise-bound", 1, "--center").code())
        .isZero();
    assertThat(Invocation.of("verify", RATINGS, out, "--noise-bound", 0.5, "--center").code())
        .isEqualTo(1);
  }

  @Test
  void imageComesBackPixelForPixel() throws IOException {
    var picture = new BufferedImage(24, 15, BufferedImage.TYPE_BYTE_GRAY);
    int[] pixels = new SplittableRandom(1).ints(24 * 15, 0, 256).toArray();
    picture.getRaster().setPixels(0, 0, 24, 15, pixels);
    ImageIO.write(picture, "png", folder.resolve("in.png").toFile());
    Path patterns = folder.resolve("patterns.npz");
    Path out = folder.resolve("signal.npz");

    Invocation.of("generate", "phase", "--image", folder.resolve("in.png"), "--out", patterns);
    Invocation run =
        Invocation.of(
            "phase",
            patterns,
            "--image",
            folder.resolve("out.png"),
            "--truth",
            folder.resolve("patterns.truth.npz"),
            "--out",
            out,
            "--json");

    run.assertOptimal(Arrays.stream(pixels).mapToDouble(p -> p * p / (255.0 * 255)).sum());
    assertThat(run.number("recovery_error")).isLessThan(1e-3);
    assertThat(
            ImageIO.read(folder.resolve("out.png").toFile())
                .getRaster()
                .getPixels(0, 0, 24, 15, (int[]) null))
        .isEqualTo(pixels);
    assertThat(Invocation.of("verify", patterns, out).code()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void plantedProgramsReachTheirOptimum(int seed) {
    Path file = folder.resolve("p.dat-s");
    double optimum =
        Invocation.of(
                "generate",
                "sdp",
                "--size",
                150,
                "--constraints",
                200,
                "--rank",
                3,
                "--seed",
                seed,
                "--out",
                file,
                "--json")
            .number("optimum");
    Invocation.of("solve", file, "--json").assertOptimal(optimum);
  }

  @Test
  void graphsAreSeeded() throws IOException {
    List<String> texts = new ArrayList<>();
    for (int seed : new int[] {1, 1, 2}) {
      Invocation.of(
          "generate",
          "graph",
          "--vertices",
          30,
          "--edges",
          100,
          "--seed",
          seed,
          "--out",
          folder.resolve("g.txt"));
      assertThat(Graph.read(folder.resolve("g.txt")).edgeCount()).isEqualTo(100);
      texts.add(Files.readString(folder.resolve("g.txt")));
    }
    assertThat(texts.get(0)).isEqualTo(texts.get(1)).isNotEqualTo(texts.get(2));
    Invocation.of("generate", "hamming", "--dimension", 5, "--out", folder.resolve("cube.txt"));
    Invocation.of("theta", folder.resolve("cube.txt"), "--json").assertOptimal(16);
  }

  @Test
  void sweepResumesToTheSameTableOnAnyNumberOfThreads() throws IOException {
    assumeFonts();
    Path table = folder.resolve("sweep.csv");
    Function<Integer, Invocation> sweep =
        threads ->
            Invocation.of(
                "sweep",
                "--size",
                30,
                "--rank",
                "1,2",
                "--rate",
                "0.05,0.8",
                "--noise",
                "0,0.05",
                "--trials",
                2,
                "--threads",
                threads,
                "--out",
                table,
                "--json");
    assertThat(sweep.apply(2).json())
        .containsEntry("trials", "16")
        .containsEntry("optimal", "16")
        .containsEntry("recovered", "8");
    String whole = Files.readString(table);

    Files.writeString(table, whole.substring(0, whole.indexOf("30,2,0.8,0.0,1") + 12));
    assertThat(sweep.apply(1).json()).containsEntry("resumed", "6");
    assertThat(withoutSeconds(Files.readString(table))).isEqualTo(withoutSeconds(whole));
    assertThat(colours(folder.resolve("sweep.png"))).contains(0xfff7fb, 0x2b8cbe);
  }

  @Test
  void badUsageGetsOneLineAndChangesNothing() throws IOException {
    Path foreign = Files.writeString(folder.resolve("mine.csv"), "my,own,data");
    Invocation.of("sweep", "--size", 9, "--rank", 1, "--rate", 0.5, "--out", foreign)
        .assertRefused("mine.csv: line 1");
    assertThat(foreign).hasContent("my,own,data");
    Invocation.of("sweep", "--size", 9, "--rank", 1, "--rate", 5, "--out", foreign)
        .assertRefused("sampling rate");
    Invocation.of("complete", RATINGS, "--noise-bound", 1, "--regularization", 1)
        .assertRefused("not both");
    Invocation.of("complete", RATINGS, "--predict", RATINGS).assertRefused("--predictions");
    Invocation.of("complete", RATINGS, "--holdout", 1).assertRefused("share");
    Invocation.of("phase", RATINGS).assertRefused("not a NumPy");
    Invocation.of("generate", "phase", "--image", RATINGS, "--out", folder.resolve("p.npz"))
        .assertRefused("not a PNG");
    Invocation.of("generate", "graph", "--vertices", 3, "--edges", 9, "--out", folder.resolve("g"))
        .assertRefused("between 0 and 3");
    Invocation.of("generate").assertRefused("subcommand");
  }

  /** A headless JDK may come without the libraries and fonts that plots need. */
  private static void assumeFonts() {
    try {
      new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics().drawString("x", 0, 0);
    } catch (LinkageError | InternalError | RuntimeException e) {
      Assumptions.abort("this JDK cannot draw text: " + e);
    }
  }

  private static String withoutSeconds(String table) {
    return table.replaceAll(",[^,\n]*\n", "\n");
  }

  private static int[] colours(Path file) throws IOException {
    BufferedImage image = ImageIO.read(file.toFile());
    return Arrays.stream(
            image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
        .map(rgb -> rgb & 0xffffff)
        .distinct()
        .toArray();
  }
}
