package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.thincone.cli.internal.Commands;
import dev.thincone.cli.internal.csdp.CsdpParameters;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.ErrorHandler;
import dev.thincone.core.Cancellation;
import dev.thincone.core.Settings;
import dev.thincone.datasets.Graph;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the command line does about bugs, outputs that would destroy a file, and failed writes. */
class FailuresTest {
  @TempDir Path folder;

  private final StringWriter err = new StringWriter();

  @Test
  void aBugIsAnInternalError() {
    List<ThrowingCallable> bugs =
        List.of(
            () -> Arrays.copyOfRange(new int[3], 2, 1),
            () -> Integer.parseInt("x"),
            () -> List.of().get(0),
            () -> BigInteger.ONE.divide(BigInteger.ZERO),
            () -> {
              throw new StackOverflowError();
            });
    for (ThrowingCallable bug : bugs) {
      assertThat(exitCode(bug)).isEqualTo(70);
      assertThat(err.toString()).startsWith("thincone: internal error").contains("FailuresTest");
    }
  }

  @Test
  void aRefusalIsBadInput() {
    List<ThrowingCallable> refusals =
        List.of(
            () -> Settings.defaults().withTolerance(-1),
            () -> Graph.read(folder.resolve("missing")),
            () -> Math.multiplyExact(1 << 20, 1 << 20));
    for (ThrowingCallable refusal : refusals) {
      assertThat(exitCode(refusal)).isEqualTo(2);
      assertThat(err.toString()).hasLineCount(1);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve kept.mat --out ./kept.mat",
        "convert kept.mat kept.mat",
        "complete kept.csv --factors kept.csv",
        "complete other.csv --predict kept.csv --predictions kept.csv",
        "complete other.csv --out kept.csv --factors kept.csv",
        "correlation other.csv --weights kept.csv --out kept.csv",
        "ball kept.csv --checkpoint kept.csv",
        "theta kept.txt --out kept.txt",
        "maxcut kept.txt --cut kept.txt",
        "phase other.npz --truth kept.npz --out kept.npz",
        "compare other.mat kept.csv --csv kept.csv",
        "generate phase --image kept.png --out kept.png"
      })
  void noOutputOverwritesAnotherFileOfTheCommand(String line) throws IOException {
    Path kept =
        Files.writeString(folder.resolve(line.replaceFirst(".*(kept\\.\\w+)$", "$1")), "1 2");
    Invocation.of(
            Arrays.stream(line.split(" "))
                .map(word -> word.contains(".") ? folder.resolve(word) : word)
                .toArray())
        .assertRefused("kept.", "would overwrite");
    assertThat(kept).hasContent("1 2");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkDoesNotHideTheInput() throws IOException {
    Path points = Files.writeString(folder.resolve("points.csv"), "0,0\n2,0\n");
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), points);
    Invocation.of("ball", points, "--out", link).assertRefused("would overwrite the input");
  }

  @Test
  void csdpKeepsItsProblem() throws IOException {
    Path problem =
        Files.copy(Path.of("src/test/resources/stored/circle.dat-s"), folder.resolve("p"));
    assertThat(Invocation.of("csdp", problem, problem).code()).isEqualTo(204);
    assertThat(problem).hasSameBinaryContentAs(Path.of("src/test/resources/stored/circle.dat-s"));
  }

  @Test
  void aSolutionMayReplaceItsOwnStart() {
    Path out = folder.resolve("cube.npz");
    Invocation.of("theta", "hamming:3", "--out", out, "--json").assertOptimal(4);
    Invocation.of("theta", "hamming:3", "--out", out, "--warm-start", out, "--json")
        .assertOptimal(4);
  }

  @Test
  void aFailedWriteToStandardOutputIsAnError() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    assertThat(Commands.run(console(closed), "theta", "hamming:2", "--quiet")).isEqualTo(2);
    assertThat(err.toString()).contains("standard output cannot be written");
  }

  @Test
  void aRemarkMayFollowACsdpParameter() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("param.csdp"),
            "axtol=1e-3 # loose\nobjtol = 2.5e-4;gap\nprintlevel=0\t(silent)\natytol=1,5e-3\n");
    List<String> complaints = new ArrayList<>();
    var parameters = new CsdpParameters(file, complaints::add);
    assertThat(List.of("axtol", "objtol", "printlevel", "atytol"))
        .map(parameters::get)
        .containsExactly(1e-3, 2.5e-4, 0.0, 1e-8);
    assertThat(complaints).singleElement().asString().contains("atytol");
  }

  private int exitCode(ThrowingCallable work) {
    err.getBuffer().setLength(0);
    return new ErrorHandler(console(Writer.nullWriter())).handle(catchThrowable(work));
  }

  private Console console(Writer out) {
    return new Console(new PrintWriter(out), new PrintWriter(err), new Cancellation(), () -> {});
  }
}
