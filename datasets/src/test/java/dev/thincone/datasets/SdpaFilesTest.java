package dev.thincone.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways in which one SDPA problem may be written, and what must not pass for one. */
class SdpaFilesTest {
  private static final String HEADER = "1|2|2 -2|4|";
  private static final String ENTRIES = "0 1 1 1 2|0 1 1 2 1|1 1 2 2 3|1 2 2 2 5";
  private static final String PROBLEM =
      "SEMIDEFINITE 2\nNONNEGATIVE 2\nMAXIMIZE 0 2@0:0,0 1@0:0,1\n[4,4] 3@0:1,1 5@1:1\n";

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "p.dat-s# " + HEADER + "0 1 1 1 2 0 1 1 2 1|1 1 2 2 3 1 2 2 2 5#",
        "p.dat-s# "
            + HEADER
            + "0 1|1 1 2|0 1 1 2|1 1 1 2 2 3 1 2 2 2 5# line 5 ends within an entry",
        "p.dat-s# " + HEADER + "0 2 1 2 0|0 1 1 1 0.0|" + ENTRIES + "#",
        "p.dat-s# 1mDIM|2nBLOCK|(2,-2)|{4}|" + ENTRIES + "|*INTEGER|* none#",
        "p.dat-s# " + HEADER + ENTRIES + "|Written in 2026 by 2 people# from line 9",
        "p.dat-s# 1|2|2 -2|4 0 0|" + ENTRIES + "# the rest are ignored",
        "p.dat# " + HEADER + ENTRIES + "#",
        "p.dat-s# " + HEADER + "{0,1,1,1,2}|{0,1,1,2,1}|{1,1,2,2,3}|{1,2,2,2,5}#",
        "p.dat-s# " + HEADER + "{|{ {2,1},|{1,0} }|{0,0}|}|{|{{0,0},{0,3}}|{0,5}|}#",
        "p# " + HEADER + "2 1|1 0|0 0|* second|0 0|0 3|0 5# dense format"
      })
  void everyFormIsTheSameProblem(String name, String lines, @Nullable String note)
      throws IOException {
    assertThat(read(name, lines)).isEqualTo(PROBLEM);
    assertThat(notes)
        .hasSize(note == null ? 0 : 1)
        .allMatch(text -> text.contains(String.valueOf(note)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "p.dat-s# " + HEADER + ENTRIES + "|*INTEGER|*1# 9# integer variables",
        "p.dat-s# " + HEADER + ENTRIES + "|the end|*INTEGER*|*1# 10# integer variables",
        "p.dat-s# " + HEADER + ENTRIES + "|*RANK1|*1# 9# rank-1",
        "p.dat-s# " + HEADER + "0 1 1 1 2|remark|1 1 2 2 3# 6# among the entries",
        "p.dat-s# " + HEADER + "0 1 1 1 2|l 1 2 2 3# 6# among the entries",
        "p.dat-s# " + HEADER + "0 1 1 1|1 1 2 2 3|1 2 2 2 5# 5# ends within an entry",
        "p.dat-s# 1|2|2 -2|" + ENTRIES + "# 4# does not have the 1 values",
        "p.dat-s# 1|1|2|1,5|1 1 1 1 1# 4# does not have the 1 values",
        "p.dat-s# " + HEADER + "0 1 1 1 2,5|1 1 2 2 3# 5# a comma parts two numbers",
        "p.dat# 1|1|2|1|0 1 1 1 2|1 1 1# 6# the line ends",
        "p.dat# 1|1|2|1|{{1,2},{3,4}}|{{1,0},{0,1}}# 5# not symmetric",
        "p.dat# 1|1|2|1|{{1,2},{2,4}}|{{1,0}# 6# the file ends",
        "p.dat# 1|1|1|1|{1}|{1}|{1}# 7# more numbers"
      })
  void faultsAreNamedByLineAndCause(String name, String lines, int line, String cause) {
    assertThatThrownBy(() -> read(name, lines))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line " + line + ":", cause);
  }

  /** Small integers make dense rows look as much like sparse entries as they can. */
  @Test
  void randomDenseFilesEqualTheirSparseForms() throws IOException {
    var random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int rows = 1 + random.nextInt(3);
      int n = 1 + random.nextInt(6);
      String header = rows + "|1|" + n + "|" + "1 ".repeat(rows) + "|";
      var dense = new StringBuilder(header);
      var sparse = new StringBuilder(header);
      for (int matrix = 0; matrix <= rows; matrix++) {
        int[] values = random.ints((long) n * n, -1, 3).toArray();
        for (int at = 0; at < n * n; at++) {
          int i = at / n;
          int j = at % n;
          dense.append(values[Math.min(i, j) * n + Math.max(i, j)]).append(j == n - 1 ? "|" : " ");
          sparse.append(
              i > j ? "" : matrix + " 1 " + (i + 1) + " " + (j + 1) + " " + values[at] + "|");
        }
      }
      assertThat(read("p.dat", dense.toString()))
          .as("%s", dense)
          .isEqualTo(read("p.dat", sparse.toString()));
    }
  }

  private String read(String name, String lines) throws IOException {
    Path file = Files.writeString(folder.resolve(name), lines.replace('|', '\n'));
    return ProblemText.of(ProblemFiles.read(file, notes::add));
  }
}
