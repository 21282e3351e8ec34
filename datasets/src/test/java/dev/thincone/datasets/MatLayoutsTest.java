package dev.thincone.datasets;

import static dev.thincone.datasets.internal.mat.MatWriter.cells;
import static dev.thincone.datasets.internal.mat.MatWriter.row;
import static dev.thincone.datasets.internal.mat.MatWriter.string;
import static dev.thincone.datasets.internal.mat.MatWriter.struct;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.datasets.internal.format.Svec;
import dev.thincone.datasets.internal.mat.MatWriter;
import dev.thincone.datasets.internal.mat.MatWriter.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SDPT3's and SDPNAL+'s variables, and SeDuMi's as YALMIP and others save them. */
class MatLayoutsTest {
  private static final double ROOT = Math.sqrt(2);
  private static final double INF = Double.POSITIVE_INFINITY;

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  @Test
  void sdpt3CellsMayHoldSeveralBlocks() throws IOException {
    Map<String, Value> sdp =
        Map.of(
            "blk",
                cells(
                    3,
                    List.of(string("s"), string("q"), string("u"), row(1, 2), row(2, 1), row(1))),
            "At", cells(3, List.of(matrix(4, 1, 2, 3 * ROOT, 4), row(5, 0, 6), row())),
            "C", cells(1, List.of(matrix(3, 7, 0, 0, 0, 0, 2, 0, 4, 0), row(), row(8))),
            "b", row(9));
    String expected =
        """
        SEMIDEFINITE 1
        SEMIDEFINITE 2
        SECOND_ORDER 2
        SECOND_ORDER 1
        FREE 1
        MINIMIZE 0 7@0:0,0 3@1:0,1 8@4:0
        [9,9] 1@0:0,0 2@1:0,0 3@1:0,1 4@1:1,1 5@2:0 6@3:0
        """;
    assertThat(read(sdp)).isEqualTo(expected);
    assertThat(read(Map.of("SDP", struct(sdp), "b", row(1, 2)))).isEqualTo(expected);
    assertThatThrownBy(() -> read(Map.of("one", struct(sdp), "two", struct(sdp))))
        .hasMessageContaining("several problems");
  }

  @Test
  void sdpt3RowsMayBeMatrices() throws IOException {
    assertThat(
            read(
                with(
                    oneBlock(),
                    "At",
                    null,
                    "b",
                    row(1, 2),
                    "A",
                    cells(1, List.of(matrix(2, 1, 0, 0, 1), matrix(2, 0, 3, 3, 0))))))
        .endsWith("[1,1] 1@0:0,0 1@0:1,1\n[2,2] 3@0:0,1\n");
  }

  /** V = [1 1; 0 2] and D = [3 1; 1 0] give V D Vᵀ = [5 2; 2 0]. */
  @Test
  void sdpt3RowsMayHaveLowRank() throws IOException {
    Value listed = matrix(3, 1, 1, 1, 1, 1, 2, 1, 2, 1, 3, 1, 1);
    Path file =
        write(
            with(
                oneBlock(),
                "blk",
                cells(1, List.of(string("s"), row(2), row(2))),
                "b",
                row(1, 2),
                "At",
                cells(1, List.of(matrix(3, 1, 0, 1), matrix(2, 1, 0, 1, 2), listed))));
    ProblemFiles.write(folder.resolve("p.cbf"), ProblemFiles.read(file));
    assertThat(ProblemText.of(ProblemFiles.read(folder.resolve("p.cbf"))))
        .endsWith("[2,2] 5@0:0,0 2@0:0,1\n");
  }

  @Test
  void sdpnalAddsInequalitiesAndThenBounds() throws IOException {
    Map<String, Value> sdp =
        Map.of(
            "blk",
                cells(3, List.of(string("s"), string("l"), string("symm"), row(2), row(2), row(4))),
            "At", cells(3, List.of(matrix(3, 1, 0, 1), row(), matrix(4, 0, 1, 2, 0))),
            "C", cells(3, List.of(row(), row(), row())),
            "b", row(1),
            "Bt", cells(1, List.of(matrix(3, 0, ROOT, 0, 0, 0, 1), matrix(2, 4, 0, 0, 0), row())),
            "l", row(-INF, 2),
            "u", row(3),
            "L", cells(3, List.of(row(0), row(-1, 1), row())),
            "U", cells(3, List.of(matrix(2, 6, INF, INF, INF), row(), matrix(2, INF, 8, 7, INF))));
    assertThat(read(sdp))
        .isEqualTo(
            """
        SEMIDEFINITE 2
        BOX 2 [0,inf] [1,inf]
        BOX 3 [-inf,inf] [-inf,7] [-inf,inf]
        MINIMIZE 0
        [1,1] 1@0:0,0 1@0:1,1 3@2:1
        [-inf,3] 1@0:0,1 4@1:0
        [2,3] 1@0:1,1
        [-inf,6] 1@0:0,0
        [0,inf] 0.5@0:0,1
        """);
  }

  @Test
  void sdpt3FaultsNameTheVariable() {
    assertRefused(with(oneBlock(), "At", cells(1, List.of(row(1, 2)))), "'At{1}': is 1 x 2");
    assertRefused(with(oneBlock(), "C", null), "'C': is missing");
    assertRefused(
        with(oneBlock(), "blk", cells(1, List.of(string("e"), row(3)))), "'blk{1}': the kind 'e'");
    assertRefused(
        with(oneBlock(), "blk", cells(1, List.of(string("s"), row(1, 1)))), "outside the blocks");
    assertRefused(with(oneBlock(), "L", row(1, 2, 3)), "'L': is 1 x 3");
    assertRefused(
        with(oneBlock(), "OPTIONS", struct(Map.of("parbarrier", row(1)))), "log-determinant");
  }

  @Test
  void svecRoundTripsIntegersAndPositions() {
    var random = new Random(2);
    for (int trial = 0; trial < 10_000; trial++) {
      int j = 1 + random.nextInt(65_000);
      int i = random.nextInt(j);
      int position = (int) Svec.position(i, j);
      assertThat(new int[] {Svec.row(position), Svec.column(position)}).containsExactly(i, j);
      double entry = (random.nextInt(20_001) - 10_000) / 4.0;
      assertThat(Svec.unscaled(i, j, Svec.scaled(i, j, entry))).isEqualTo(entry);
    }
  }

  @Test
  void yalmipsEmptyFieldsAreIgnoredAndItsFullOnesRefused() throws IOException {
    Map<String, Value> k =
        Map.of(
            "s",
            row(1),
            "l",
            row(1),
            "rank",
            row(1),
            "m",
            row(0),
            "sos",
            struct(Map.of("type", string(""), "weight", row())));
    Map<String, Value> model = Map.of("A", row(1, 2), "b", row(3), "C", row(4, 5), "K", struct(k));
    assertThat(read(Map.of("model", struct(model))))
        .isEqualTo(
            "NONNEGATIVE 1\nSEMIDEFINITE 1\nMINIMIZE 0 4@0:0 5@1:0,0\n[3,3] 1@0:0 2@1:0,0\n");
    assertRefused(
        with(model, "K", struct(with(k, "sos", struct(Map.of("type", string("1")))))),
        "special ordered sets");
  }

  @Test
  void withoutKAllVariablesAreNonnegative() throws IOException {
    for (Value a : List.of(row(1, 2), matrix(2, 1, 2))) {
      assertThat(read(Map.of("A", a, "b", row(3), "c", row(4))))
          .isEqualTo("NONNEGATIVE 2\nMINIMIZE 0 4@0:0 4@0:1\n[3,3] 1@0:0 2@0:1\n");
    }
    assertThat(notes)
        .anyMatch(note -> note.contains("no K"))
        .anyMatch(note -> note.contains("one number"));
  }

  /**
   * (1 + 2i)(p + qi) = 3 + 4i is p − 2q = 3 and 2p + q = 4; the cost Re(conj(5 + 6i)x) is 5p + 6q.
   */
  @ParameterizedTest
  @CsvSource({"A, 1, 2", "At, 2, -2"})
  void complexScalarsGetImaginaryParts(String name, int rows, double imaginary) throws IOException {
    Map<String, Value> model =
        Map.of(
            name,
            MatWriter.dense(at -> 1 - at, at -> (1 - at) * imaginary, rows, 2 / rows),
            "b",
            MatWriter.dense(at -> 3, at -> 4, 1, 1),
            "c",
            MatWriter.dense(at -> 5, at -> 6 - 6 * at, 2, 1),
            "K",
            struct(Map.of("f", row(1), "l", row(1), "xcomplex", row(1), "ycomplex", row(1))));
    assertThat(read(model))
        .isEqualTo(
            "FREE 2\nNONNEGATIVE 1\nMINIMIZE 0 5@0:0 6@0:1 5@1:0\n[3,3] 1@0:0 -2@0:1\n[4,4] 2@0:0 1@0:1\n");
    assertThat(notes).isEmpty();
    read(with(model, "K", struct(Map.of("l", row(2)))));
    assertThat(notes).singleElement().asString().contains("imaginary parts have no effect");
  }

  @Test
  void aHermitianBlockKeepsItsOrientation() throws IOException {
    double[] imaginary = {0, -4, 4, 0};
    Map<String, Value> model =
        Map.of(
            "A",
            row(1, 0, 0, 1),
            "b",
            row(1),
            "c",
            MatWriter.dense(at -> at % 3 == 0 ? 0 : 3, at -> imaginary[at], 4, 1),
            "K",
            struct(Map.of("s", row(2), "scomplex", row(1))));
    ProblemBuilder expected = Problem.builder(Sense.MINIMIZE);
    expected.addBlock(Cone.HERMITIAN, 2);
    expected.addRow(Relation.EQUAL, 1);
    expected.addEntry(0, 0, 0, 0, 1).addEntry(0, 0, 1, 1, 1).addObjectiveEntry(0, 0, 1, 3, 4);
    assertThat(read(model)).isEqualTo(ProblemText.of(expected.build()));
  }

  private static Map<String, Value> oneBlock() {
    return Map.of(
        "blk", cells(1, List.of(string("s"), row(2))),
        "At", cells(1, List.of(matrix(3, 1, 0, 1))),
        "C", cells(1, List.of(matrix(2, 2, 1, 1, 2))),
        "b", row(1));
  }

  /** The variables with some replaced, given as names and values; a null value removes one. */
  private static Map<String, Value> with(
      Map<String, Value> variables, @Nullable Object... changes) {
    Map<String, Value> changed = new HashMap<>(variables);
    for (int k = 0; k < changes.length; k += 2) {
      Object value = changes[k + 1];
      changed.compute((String) changes[k], (name, old) -> (Value) value);
    }
    return changed;
  }

  private static Value matrix(int rows, double... byColumns) {
    return MatWriter.dense(at -> byColumns[at], null, rows, byColumns.length / rows);
  }

  private void assertRefused(Map<String, Value> variables, String cause) {
    assertThatThrownBy(() -> read(variables))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  private Path write(Map<String, Value> variables) throws IOException {
    MatWriter.write(folder.resolve("p.mat"), variables);
    return folder.resolve("p.mat");
  }

  private String read(Map<String, Value> variables) throws IOException {
    return ProblemText.of(ProblemFiles.read(write(variables), notes::add));
  }
}
