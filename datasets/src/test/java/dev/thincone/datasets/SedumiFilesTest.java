package dev.thincone.datasets;

import static dev.thincone.datasets.MatBytes.DOUBLE;
import static dev.thincone.datasets.MatBytes.DOUBLE_CLASS;
import static dev.thincone.datasets.MatBytes.INT16;
import static dev.thincone.datasets.MatBytes.UINT8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SedumiFilesTest {
  private static final MatBytes MAT = new MatBytes(ByteOrder.LITTLE_ENDIAN);
  private static final byte[] A = MAT.dense("A", 1, DOUBLE, 1, 2);
  private static final byte[] B = MAT.dense("b", 1, DOUBLE, 3);
  private static final byte[] C = MAT.dense("c", 1, DOUBLE, 4, 5);
  private static final byte[] K = MAT.cones("l=2");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "true, false, At, p.mat",
    "false, true, At, p.mat.gz",
    "true, true, A, unnamed.gz",
    "false, false, A, unnamed"
  })
  void everyEncodingGivesTheSameProblem(
      boolean bigEndian, boolean compressed, String matrix, String name) throws IOException {
    var mat = new MatBytes(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    byte[][] variables = {
      mat.array("note", MatBytes.CHAR_CLASS, 1, 1, mat.numbers(UINT8, 'x')),
      mat.cones("s=2,0 r=2 q=0,2 l=1 f=1 xcomplex="),
      mat.sparse(
          matrix,
          10,
          new double[] {0, 7, 3, 7, 8, 9, -1},
          new double[] {0, 2, 6},
          1,
          3,
          2,
          4,
          6,
          7),
      mat.dense("b", 1, UINT8, 0, 200),
      mat.dense("c", 10, INT16, 0, -300, 0, 0, 0, 1, 2, 0, 8, 0),
      mat.dense("c_mult", 1, DOUBLE, 9)
    };
    for (int k = 0; compressed && k < variables.length; k++) {
      variables[k] = mat.compressed(variables[k]);
    }

    assertThat(read(name, mat.file(variables)))
        .isEqualTo(
            """
        FREE 1
        NONNEGATIVE 1
        SECOND_ORDER 2
        ROTATED_SECOND_ORDER 2
        SEMIDEFINITE 2
        MINIMIZE 0 -300@1:0 1@3:1 2@4:0,0 4@4:0,1
        [0,0] 1@0:0 1.5@4:0,1
        [200,200] 2@2:1 5@4:0,1 7@4:1,1
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {"A# 1@0:0 3@0:1", "At# 1@0:0 2@0:1"})
  void aSquareMatrixIsReadAsItsNameSays(String name, String firstRow) throws IOException {
    byte[] file =
        MAT.file(
            MAT.dense(name, 2, DOUBLE, 1, 2, 3, 4),
            MAT.dense("b", 2, DOUBLE, 5, 6),
            MAT.dense("c", 1, DOUBLE, 0),
            K);

    assertThat(read("p.mat", file)).contains("MINIMIZE 0\n[5,5] " + firstRow);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "l=3# variable 'A': is 1 x 2, but K describes 3",
        "l=0# describes no variables",
        "l=1,1# variable 'K.l': must be one number",
        "q=1.5# whole number",
        "l=1 r=1# at least 2",
        "s=100000# more entries",
        "l=2 scomplex=1# 'K.scomplex': an index must be",
        "l=2 xcomplex=1# cannot be complex",
        "l=1 s=1 rank=0.5# rank constraints",
        "l=2 ep=1# exponential cones"
      })
  void faultyConesAreRefused(String fields, String cause) {
    assertRefused(MAT.file(A, B, C, MAT.cones(fields)), cause);
  }

  @Test
  void faultyVariablesAreNamed() {
    byte[] one = MAT.numbers(DOUBLE, 1);
    assertRefused(MAT.file(A, C, K), "'b': is missing");
    assertRefused(MAT.file(A, B, B, C, K), "'b': is given twice");
    assertRefused(MAT.file(A, MAT.dense("At", 2, DOUBLE, 1, 2), B, C, K), "also holds A");
    assertRefused(
        MAT.file(A, B, MAT.dense("c", 1, DOUBLE, 1, 2, 3), K), "'c': must be a vector of length 2");
    assertRefused(
        MAT.file(A, MAT.dense("b", 1, DOUBLE, Double.NaN), C, K),
        "'b': entry (1, 1) must be a finite");
    assertRefused(MAT.file(B, C), "holds no problem");
    assertRefused(
        MAT.file(MAT.array("A", DOUBLE_CLASS, 40_000, 40_000, one)), "'A': holds 1 values");
    assertRefused(
        MAT.file(MAT.sparse("A", 1, new double[] {1}, new double[] {0, 1}, 1)), "'A': a row index");
    assertRefused(
        MAT.file(
            MAT.sparse("A", 2_000_000_000, new double[0], new double[3]),
            MAT.dense("b", 1, DOUBLE, 0),
            C,
            K),
        "have no data");
  }

  @Test
  void deepNestingIsRefusedWhereItIsWantedAndSkippedElsewhere() throws IOException {
    byte[] nest = MAT.dense("", 1, DOUBLE, 1);
    for (int depth = 0; depth < 5000; depth++) {
      nest = MAT.array("", MatBytes.CELL_CLASS, 1, 1, nest);
    }
    assertRefused(MAT.file(A, C, K, MAT.array("b", MatBytes.CELL_CLASS, 1, 1, nest)), "'b': ");
    assertThat(
            read(
                "p.mat", MAT.file(A, B, C, K, MAT.array("notes", MatBytes.CELL_CLASS, 1, 1, nest))))
        .contains("[3,3]");
  }

  @Test
  void otherVersionsAreRefusedWithAdvice() {
    assertRefused(MAT.header(0x0200), "v7.3 (HDF5) is not supported; save it again");
    assertRefused(
        "# Created by Octave".getBytes(StandardCharsets.US_ASCII), "not a MAT v5 file; save");
  }

  @Test
  void aFileCutAnywhereIsRefused() throws IOException {
    byte[] whole = MAT.file(K, MAT.compressed(A), B, MAT.compressed(C));
    for (int length = 0; length < whole.length; length++) {
      assertRefused(Arrays.copyOf(whole, length), "");
    }
  }

  private void assertRefused(byte[] bytes, String cause) {
    assertThatThrownBy(() -> read("p.mat", bytes))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("p.mat: ", cause);
  }

  private String read(String name, byte[] bytes) throws IOException {
    Path file =
        Files.write(
            folder.resolve(name), name.endsWith(".gz") ? ProblemText.gzipped(bytes) : bytes);
    return ProblemText.of(ProblemFiles.read(file));
  }
}
