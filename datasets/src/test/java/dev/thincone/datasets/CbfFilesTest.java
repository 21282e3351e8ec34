package dev.thincone.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CbfFilesTest {
  private static final String START = "VER|4|OBJSENSE|MIN|";

  @TempDir Path folder;

  @Test
  void scalarChunksBecomeBlocksRowsAndSlacks() throws IOException {
    String file =
        "# title|VER|1||OBJSENSE|MAX|VAR|11 8|F 1|F 1|L+ 1|L- 1|L= 1|Q 2|Q 2|QR 2|INT|0|"
            + "CON|8 6|L= 1|L+ 1|L- 1|F 1|Q 2|QR 2|OBJACOORD|2|10 3|1 2|OBJBCOORD|-7|"
            + "ACOORD|4|7 8 4|# note|0 1 1|0 0 5|2 3 6|BCOORD|3|5 1|1 -2|2 3|";

    assertThat(read("unnamed.gz", file))
        .isEqualTo(
            """
        FREE 2
        NONNEGATIVE 1
        BOX 1 [-inf,0]
        BOX 1 [0,0]
        SECOND_ORDER 2
        SECOND_ORDER 2
        ROTATED_SECOND_ORDER 2
        FREE 1
        SECOND_ORDER 2
        ROTATED_SECOND_ORDER 2
        MAXIMIZE -7 2@0:1 3@6:1
        [0,0] 5@0:0 1@0:1
        [2,inf]
        [-inf,-3] 6@2:0
        [0,0] -1@7:0
        [0,0] -1@8:0
        [-1,-1] -1@8:1
        [0,0] -1@9:0
        [0,0] 4@5:1 -1@9:1
        """);
  }

  /** The order is (0,0), (1,0), (2,0), (1,1), (2,1), (2,2), with √2 off the diagonal. */
  @Test
  void svecpsdIsTheLowerTriangleByColumns() throws IOException {
    String root = Double.toString(Math.sqrt(2));
    assertThat(
            read(
                "p.cbf", START + "VAR|7 2|F 1|SVECPSD 6|OBJACOORD|3|3 " + root + "|4 7|5 -" + root))
        .isEqualTo("FREE 1\nSEMIDEFINITE 3\nMINIMIZE 0 1@1:0,2 7@1:1,1 -1@1:1,2\n");
    assertThat(read("p.cbf", START + "VAR|1 1|F 1|CON|3 1|SVECPSD 3|ACOORD|1|2 0 4|BCOORD|1|1 5"))
        .matches(
            "(?s)FREE 1\nSEMIDEFINITE 2\n.*] -1@1:0,0\n\\[-5,-5] -0.70710678\\d+@1:0,1\n\\[0,0] 4@0:0 -1@1:1,1\n");
  }

  @Test
  void matrixConstraintsFollowTheScalarOnes() throws IOException {
    String file =
        START
            + "PSDVAR|1|2|VAR|2 1|F 2|PSDCON|2|3|1|CON|1 1|F 1|OBJFCOORD|1|0 1 0 2|"
            + "FCOORD|2|0 0 1 1 4|0 0 0 1 3|HCOORD|3|1 0 0 0 9|0 1 2 1 5|0 0 2 0 6|DCOORD|2|1 0 0 8|0 2 1 7|";

    assertThat(read("p.cbf", file))
        .isEqualTo(
            """
        FREE 2
        SEMIDEFINITE 2
        FREE 1
        SEMIDEFINITE 3
        SEMIDEFINITE 1
        MINIMIZE 0 2@1:0,1
        [0,0] 3@1:0,1 4@1:1,1 -1@2:0
        [0,0] -1@3:0,0
        [0,0] -0.5@3:0,1
        [0,0] 6@0:0 -0.5@3:0,2
        [0,0] -1@3:1,1
        [-7,-7] 5@0:1 -0.5@3:1,2
        [0,0] -1@3:2,2
        [-8,-8] 9@0:0 -1@4:0,0
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "VAR|1 1|F 1|INT|1|0|# 8# integer variables",
        "VAR|3 1|EXP 3|# 7# exponential cones",
        "VAR|3 1|@0:POW 3|# 7# power cone",
        "POWCONES|1 2|# 5# power cones",
        "VAR|4 1|SVECPSD 4|# 7# n(n + 1)/2",
        "PSDVAR|1|2|PSDVARRANK1|1|0|# 8# rank-1",
        "VAR|1 1|F 1|CHANGE|# 8# CHANGE",
        "OTHER|# 5# OTHER",
        "VAR|0 0|# 6# no variables",
        "VAR|2 1|F 1|# 6# promises 2",
        "VAR|2 1|F 3|# 7# more than the 2",
        "VAR|1 1|QR 1|# 7# at least 2",
        "VAR|1 1|F 1|VAR|# 8# given twice",
        "VAR|1 1|F 1|OBJACOORD|1|1 1|# 10# between 0 and 0",
        "VAR|1 1|F 1|ACOORD|1|0 0 1|# 10# none is declared",
        "VAR|2 1|F 2|OBJACOORD|1|0 1|1 1|# 11# a keyword is expected",
        "VAR|1 1|F 1|OBJACOORD|999999999|0 1|# 10# the file ends",
        "PSDVAR|1|2|OBJFCOORD|2|0 1 0 1|0 0 1 1|# 11# already given on line 10",
        "VAR|1 1|F 1|CON|200000000 1|L= 200000000|# 10# the limit is",
        "VAR|200000000 1|L- 200000000|# 7# the limit is",
        "VAR|1 1|F 1|PSDCON|1|200000000|# 10# the limit is"
      })
  void faultsAreNamedByFileLineAndCause(String lines, int line, String cause) {
    assertThatThrownBy(() -> read("p.cbf", START + lines))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("p.cbf: line " + line + ":", cause);
  }

  @ParameterizedTest
  @CsvSource({"VER|5|, between 1 and 4", "VAR|, must start with VER", "VER|1|, without OBJSENSE"})
  void theHeaderIsChecked(String lines, String cause) {
    assertThatThrownBy(() -> read("p.cbf", lines))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  private String read(String name, String lines) throws IOException {
    byte[] bytes = lines.replace("|", "\n").getBytes(StandardCharsets.UTF_8);
    Path file =
        Files.write(
            folder.resolve(name), name.endsWith(".gz") ? ProblemText.gzipped(bytes) : bytes);
    return ProblemText.of(ProblemFiles.read(file));
  }
}
