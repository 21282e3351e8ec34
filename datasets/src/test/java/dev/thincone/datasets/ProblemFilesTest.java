package dev.thincone.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.Sense;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemFilesTest {
  @TempDir Path folder;

  @Test
  void sdpaHeadersMayBeDecoratedAndWrapped() throws IOException {
    Problem problem =
        read(
            "p.dat-s",
            "\"a title, 7 words|* more|2 =mdim|2=nblocks|(2, -3) = sizes|{+4.0,|-9e0}|0 1 2 1 .5|2 2 3 3 1D1");

    assertThat(problem.sense()).isEqualTo(Sense.MAXIMIZE);
    assertThat(List.of(problem.cone(0), problem.cone(1)))
        .containsExactly(Cone.SEMIDEFINITE, Cone.NONNEGATIVE);
    assertThat(List.of(problem.rightHandSide(0), problem.rightHandSide(1)))
        .containsExactly(4.0, -9.0);
    assertThat(dense(problem, 0, Entries.OBJECTIVE)).containsExactly(0, 0.5, 0.5, 0);
    assertThat(dense(problem, 1, 1)).containsExactly(0, 0, 0, 0, 0, 0, 0, 0, 10);
  }

  @Test
  void hslrMatricesAreSparsePlusLowRank() throws IOException {
    Problem problem =
        read("no-extension", "1 2|7|5||0 SP|1 2 10|0 LR|1 0 ; 1 2|1 1; 2 3|1 LR|1 SP|2 2 1e1");

    assertThat(problem.sense()).isEqualTo(Sense.MINIMIZE);
    assertThat(problem.traceBound()).hasValue(5);
    // P = [1 1; 0 1] and D = [1 2; 2 3] give P D Pᵀ = [8 5; 5 3].
    assertThat(dense(problem, 0, Entries.OBJECTIVE))
        .containsExactly(new double[] {8, 15, 15, 3}, within(1e-13));
    assertThat(dense(problem, 0, 0)).containsExactly(0, 0, 0, 10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "p.dat-s# 1|1|2|1|0 1 1 2 1|1 1 1 1 1|0 1 2 1 3# 7# already given on line 5",
        "p.dat-s# 1|1|2|1|1 1 1 1 inf# 5# finite number",
        "p.dat-s# 1|1|2|1|1 1 1 3 1# 5# between 1 and 2",
        "p.dat-s# 1|1|2|1|2 1 1 1 1# 5# the matrix number",
        "p.dat-s# 1|1|2|1|1 2 1 1 1# 5# the block number",
        "p.dat-s# 1|1|2|1|1 1 1# 5# the line ends",
        "p.dat-s# 1|1|-2|1|1 1 1 2 1# 5# off the diagonal",
        "p.dat-s# 1|1|0|1# 3# size 0",
        "p.dat-s# 2|1|2|1|0 1 1 1 1# 5# does not have the 2 values",
        "p.dat-s# 999999999|1|2|1# 4# the file ends",
        "p.hslr# 1 2|1|-1# 3# trace bound must be positive",
        "p.hslr# 1 2|1|1|1 1 1# 4# section header",
        "p.hslr# 1 2|1|1|0 XX# 4# SP or LR",
        "p.hslr# 1 2|1|1|0 LR|1 1 1 ; 1# 5# 3 entries, not 2",
        "p.hslr# 1 2|1|1|0 LR|1 1 1# 5# needs a ';'",
        "p.hslr# 1 2|1|1|0 LR|1 1 ; 1 0# 4# a row of D has 2",
        "p.hslr# 1 2|1|1|0 LR|1 1 ; 1 0|1 0 ; 2 1# 4# not symmetric",
        "p.hslr# 1 2|1|1|1 SP|1 2 1|2 1 1# 6# duplicate entry"
      })
  void faultsAreNamedByFileLineAndCause(String name, String lines, int line, String cause) {
    assertThatThrownBy(() -> read(name, lines))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name + ": line " + line + ":", cause);
  }

  private Problem read(String name, String lines) throws IOException {
    return ProblemFiles.read(Files.writeString(folder.resolve(name), lines.replace('|', '\n')));
  }

  private static double[] dense(Problem problem, int k, int wanted) {
    Block block = ProblemData.of(problem).blocks().get(k);
    int n = block.order();
    double[] matrix = new double[n * n];
    (wanted == Entries.OBJECTIVE ? block.objective() : block.entries())
        .forEach(
            (row, i, j, value) -> {
              if (row == wanted) {
                matrix[i * n + j] = value;
                matrix[j * n + i] = value;
              }
            });
    for (RankOne term : block.rankOnes()) {
      double weight = term.row() == wanted ? term.weight() : 0;
      Arrays.setAll(
          matrix, at -> matrix[at] + weight * term.vector()[at / n] * term.vector()[at % n]);
    }
    return matrix;
  }
}
