package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.cli.internal.csdp.CsdpParameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stand-in for CSDP. The expected codes and values are those of CSDP 6.2.0. */
class CsdpTest {
  private static final Path LYAPUNOV = Path.of("../examples/lyapunov.dat-s");

  @TempDir Path folder;

  @Test
  void printsAndWritesAsCsdpDoes() throws IOException {
    Path solution = folder.resolve("out");
    Invocation run = Invocation.of("csdp", LYAPUNOV, solution);
    assertThat(run.code()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .startsWith("CSDP 6.2.0\nIter:  0 Ap: ")
        .contains("\nSuccess: SDP solved\nPrimal objective value: 2.0000000e+00 \n")
        .containsPattern("DIMACS error measures:( -?\\d\\.\\d\\de[-+]\\d\\d){6}\n$");
    List<String> lines = Files.readAllLines(solution);
    assertThat(lines.get(0)).matches("(\\d\\.\\d{18}e[-+]\\d\\d ){3}");
    assertThat(lines.subList(1, lines.size()))
        .hasSize(6)
        .allMatch(line -> line.matches("[12] 1 [12] [12] \\S+ "));
    assertThat(Invocation.of("csdp", LYAPUNOV, folder.resolve("again"), solution).out())
        .contains("SDP solved")
        .doesNotContain("Iter:");
  }

  @ParameterizedTest
  @CsvSource({
    "contradicting-rows, 1",
    "outside-cone, 1",
    "unbounded, 2",
    "cut-short, 201",
    "duplicate-entry, 201",
    "index-too-large, 201",
    "no-rows, 201",
    "empty-row, 206",
    "empty-row-infeasible, 206",
    "not-a-number, 9",
    "mixed-blocks, 0",
    "repeated-row, 0",
    "large-trace, 0"
  })
  void exitCodes(String name, int code) {
    Invocation run = Invocation.of("csdp", SharedData.file("cases/" + name + ".dat-s"));
    assertThat(run.code()).as(run.out()).isEqualTo(code);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void badArgumentsAndFiles() throws IOException {
    Path missing = folder.resolve("no/such");
    assertThat(Invocation.of("csdp").code()).isEqualTo(200);
    assertThat(Invocation.of("csdp", 1, 2, 3, 4).code()).isEqualTo(200);
    assertThat(Invocation.of("csdp", missing).code()).isEqualTo(201);
    assertThat(Invocation.of("csdp", LYAPUNOV, folder.resolve("out"), missing).code())
        .isEqualTo(202);
    assertThat(Invocation.of("csdp", LYAPUNOV, missing).code()).isEqualTo(204);
    Path trailing =
        Files.writeString(folder.resolve("trailing.txt"), Files.readString(LYAPUNOV) + "the end\n");
    assertThat(Invocation.of("csdp", trailing).code()).isZero();
  }

  @Test
  void parametersAreReadInAnyCaseAndOrder() throws IOException {
    List<String> skipped = new ArrayList<>();
    Path file =
        Files.writeString(
            folder.resolve("param.csdp"),
            "printlevel=0\r\n AxTol = 1.0e-04\r\nmaxiter=100\r\n\r\ncolour=3\r\n");
    var parameters = new CsdpParameters(file, skipped::add);
    assertThat(Stream.of("printlevel", "axtol", "objtol").map(parameters::get))
        .containsExactly(0.0, 1e-4, 1e-8);
    assertThat(skipped).singleElement().asString().contains("colour");
  }

  /** The second graph is the one by which Sage probes for the program. */
  @ParameterizedTest
  @CsvSource({
    "5;5;1 2;2 3;3 4;4 5;5 1, 2.2360680e+00",
    "2;1;1 1, 1.0000000e+00",
    "4 3 2 2 2 3 3 4, 2.0000000e+00"
  })
  void theta(String graph, String number) throws IOException {
    Invocation run =
        Invocation.of(
            "csdp-theta", Files.writeString(folder.resolve("graph"), graph.replace(';', '\n')));
    assertThat(run.code()).isZero();
    assertThat(run.out()).endsWith("The Lovasz Theta Number is " + number + " \n");
  }
}
