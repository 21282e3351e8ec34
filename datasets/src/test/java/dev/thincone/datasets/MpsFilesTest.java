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

class MpsFilesTest {
  private static final String START = "ROWS| N c| L r|COLUMNS| x r 1| y r 2|";

  @TempDir Path folder;

  @Test
  void fixedFormAllowsBlanksInNames() throws IOException {
    String file =
        """
        * comment
        NAME          A TITLE
        ROWS
         N  COST
         G  ROW 1
         E  2
        COLUMNS
            X 2 1     ROW 1               1.   COST               -.5
            X 2 1     2                  1D1
            Y         2                   3.
        RHS
                      ROW 1               4.   COST                 7
        BOUNDS
         PL           X 2 1
        ENDATA
        """;

    assertThat(read("unnamed.gz", file.replace("\n", "\r\n")))
        .isEqualTo(
            """
        NONNEGATIVE 2
        MINIMIZE -7 -0.5@0:0
        [4,inf] 1@0:0
        [0,0] 10@0:0 3@0:1
        """);
  }

  @Test
  void freeFormHasASenseAnObjectiveAndRanges() throws IOException {
    String file =
        "NAME|OBJSENSE| MAX|OBJNAME gain|ROWS| N other| L l| G g| N gain| E up| E down| L open|"
            + "COLUMNS|\t*x\tother 9 gain 2| *x l 1 open 5|RHS| l 4 g 4| up 4 down 4| other 3 open 1e30|"
            + "RANGES| set l -1 g -2| set up 3 down -3|ENDATA";

    assertThat(read("p.mps", file))
        .isEqualTo(
            """
        NONNEGATIVE 1
        MAXIMIZE 0 2@0:0
        [3,4] 1@0:0
        [4,6]
        [4,7]
        [1,4]
        [-inf,1]
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "UP b x 3# [0,3]",
        "UP x 0# [0,0]",
        "UP b x -3# [-inf,-3]",
        "UP b x -3| LO b x -5# [-5,-3]",
        "FX b x 2# [2,2]",
        "FR x# [-inf,inf]",
        "UP b x 4| MI b x# [-inf,4]",
        "LO b x -1e20| UP b x Inf# [-inf,inf]"
      })
  void boundsMakeABox(String lines, String interval) throws IOException {
    assertThat(read("p.mps", START + "BOUNDS| " + lines + "|ENDATA"))
        .startsWith("BOX 2 " + interval + " [0,inf]\n");
  }

  @ParameterizedTest
  @CsvSource({
    "QUADOBJ| x x 4| y x 3",
    "QUADOBJ| x x 4 y 3",
    "QMATRIX| y x 3| x x 4| x y 3",
    "QSECTION c| x x 4| x y 3| y x 3",
    "QSECTION c| x x 4| y x 3",
    "QSECTION| x x 4| x y 3"
  })
  void quadraticSectionsAgree(String lines) throws IOException {
    assertThat(read("p.qps", START + lines + "|ENDATA")).contains("MINIMIZE 0 4@Q:0,0 3@Q:0,1\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      ignoreLeadingAndTrailingWhitespace = false,
      value = {
        " z r 1#7#where ENDATA should be",
        " z c 1 r 1| x r 3|ENDATA#8#already given on line 5",
        " z s 1#7#the row 's' is not declared",
        " z r 1f#7#must be a number",
        " z r 1e999#7#finite",
        " z r#7#where a value should be",
        " z r 1 c 1 r#7#too many fields",
        " m 'MARKER' 'INTORG'#7#integer variables",
        "BOUNDS| BV b x#8#integer variables",
        "BOUNDS| SC b x 1#8#semi-continuous",
        "BOUNDS| XX b x 1#8#bound type",
        "BOUNDS| UP b z 1#8#the column 'z' is not declared",
        "BOUNDS| LO b x 1e30| UP b x -1|ENDATA#9#cross",
        "RHS| a r 1| a r 1#9#already given on line 8",
        "RHS| a r 1| b c 1#9#a second RHS set",
        "RHS| a r -1e30|ENDATA#8#infinite right-hand side",
        "SOS#7#special ordered sets",
        "QCMATRIX r#7#quadratic constraints",
        "QSECTION r#7#quadratic constraints",
        "CSECTION k 0 RQUAD| x|ENDATA#7#needs at least 2",
        "CSECTION k 0 PEXP#7#exponential cones",
        "CSECTION k 0 QUAD| z#8#the column 'z' is not declared",
        " z r 1|QSECTION| x y 1| y x 1| x z 1|ENDATA#11#no equal mirror",
        "QUADOBJ| x y 1| y x 1|ENDATA#9#already given on line 8",
        "QMATRIX| x y 1|ENDATA#8#no equal mirror",
        "OBJSENSE|ENDATA#8#MIN or MAX",
        "ENDATA|QUADOBJ#8#after ENDATA"
      })
  void faultsAreNamedByFileLineAndCause(String lines, int line, String cause) {
    assertThatThrownBy(() -> read("p.mps", START + lines))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("p.mps: line " + line + ":", cause);
  }

  @Test
  void aDollarStartsARemarkUnlessItStartsAName() throws IOException {
    String file =
        "ROWS $ rows| N c $ cost| L $r|$ alone|COLUMNS| $x c 1 $r 2 $first| $ nothing| y $r 3 $ c 9|RHS| $set $r 4|BOUNDS| UP $b $x 5 $ cap|ENDATA";
    assertThat(read("p.mps", file))
        .isEqualTo("BOX 2 [0,5] [0,inf]\nMINIMIZE 0 1@0:0\n[-inf,4] 2@0:0 3@0:1\n");
  }

  @Test
  void conesAndCrossedBoundsAddRows() throws IOException {
    assertThat(
            read(
                "p.mps",
                START
                    + "BOUNDS| LO b x 5| UP b x 2|CSECTION k 0.0 RQUAD| y| x|CSECTION j QUAD| y|ENDATA"))
        .isEqualTo(
            """
        BOX 2 [5,inf] [0,inf]
        ROTATED_SECOND_ORDER 2
        SECOND_ORDER 1
        MINIMIZE 0
        [-inf,0] 1@0:0 2@0:1
        [-inf,2] 1@0:0
        [0,0] 1@0:1 -1@1:0
        [0,0] 1@0:0 -1@1:1
        [0,0] 1@0:1 -1@2:0
        """);
  }

  @Test
  void aLineWithTwoMeaningsIsRefusedUnlessTheFormIsKnown() throws IOException {
    String rest = "|COLUMNS|    x c 1     r         2|ENDATA";

    assertThat(read("p.mps", "ROWS| N c| L r" + rest)).contains("MINIMIZE 0 1@0:0");
    assertThatThrownBy(() -> read("p.mps", "ROWS| N  c| L  r" + rest))
        .hasMessageContaining("another in free form");
  }

  private String read(String name, String lines) throws IOException {
    byte[] bytes = lines.replace("|", "\n").getBytes(StandardCharsets.UTF_8);
    Path file =
        Files.write(
            folder.resolve(name), name.endsWith(".gz") ? ProblemText.gzipped(bytes) : bytes);
    return ProblemText.of(ProblemFiles.read(file));
  }
}
