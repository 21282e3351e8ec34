package dev.thincone.datasets;

import static dev.thincone.datasets.TableReaderTest.describe;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObservationsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ann,é,1.5/bo,x,-2/ann,x,3",
        "\ufeffuser,item,rating,time/ann,é,1.5,9/bo,x,-2,9//,,,/ann,x,3e0,9/",
        "\"ann\", é ,\"1.5\"\r/bo,x,-2\r/ann,x,+3",
        "row;column;value/ann;é;1,5/bo;x;-2/ann;x;3,000",
        "ann\té\t1.5/bo\tx\t-2/ann\tx\t3",
        "ann é 1.5/bo x -2/ann x 3"
      })
  void tablesAsPeopleSaveThem(String lines) throws IOException {
    assertThat(describe(read(lines))).isEqualTo("2x2: ann é 1.5, bo x -2.0, ann x 3.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-1", "UTF-16"})
  void otherEncodingsKeepLabelsApart(String encoding) throws IOException {
    Path file = Files.write(folder.resolve("m.csv"), "é,x,1\nè,x,2\n".getBytes(encoding));
    assertThat(describe(Observations.read(file))).isEqualTo("2x1: é x 1.0, è x 2.0");
  }

  @Test
  void matrixMarketKeepsEmptyRowsAndMirrorsSymmetricEntries() throws IOException {
    assertThat(describe(read("%%MatrixMarket matrix coordinate real general/% note/5 7 1/2 3 4")))
        .isEqualTo("5x7: 2 3 4.0");
    assertThat(
            describe(read("%%MatrixMarket matrix coordinate integer symmetric/2 2 2/2 1 4/1 1 3")))
        .isEqualTo("2x2: 2 1 4.0, 1 2 4.0, 1 1 3.0");
    assertThat(describe(read("%%MatrixMarket matrix coordinate real skew-symmetric/2 2 1/2 1 4")))
        .isEqualTo("2x2: 2 1 4.0, 1 2 -4.0");
  }

  @Test
  void agreeingRepeatsAreMarked() throws IOException {
    Observations entries = read("a,x,1/b,x,2/a,x,1.0");
    assertThat(IntStream.range(0, entries.count()).filter(entries::isRepeat)).containsExactly(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "u,i,r/a,x,1//b,x,2/a,x,3# 5# entry (a, x) has another value on line 2",
        "%%MatrixMarket matrix coordinate real general/2 2 2/1 2 1/1 2 2# 4# another value on line 3",
        "%%MatrixMarket matrix coordinate real general/2 2 2/1 2 1# 2# promises 2 entries",
        "%%MatrixMarket matrix coordinate real general/2 2 1/3 2 1# 3# the row index",
        "%%MatrixMarket matrix coordinate pattern general/2 2 0# 2# no values",
        "a,x,Inf/b,x,1# 1# finite number",
        "a,x,1/b,x,high# 2# 'high'",
        "a,x,1/b,x# 2# found 2 fields",
        "a,x,1/,x,2# 2# row label is empty",
        "a;x;1/b;x;1,234# 2# decimals or thousands",
        "a,x,1/\"b,x,2# 2# cannot be read as CSV",
        "user,item,rating# 1# no entries"
      })
  void faultsAreNamedByFileLineAndCause(String lines, int line, String cause) {
    assertThatThrownBy(() -> read(lines))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("m.csv: line " + line + ":", cause);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void tableFromAPipeIsReadWhole() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    Process writer =
        new ProcessBuilder("sh", "-c", "printf 'a,x,1\\nb,x,2' > \"$0\"", pipe.toString()).start();
    assertThat(Observations.read(pipe).count()).isEqualTo(2);
    assertThat(writer.waitFor()).isZero();
  }

  private Observations read(String lines) throws IOException {
    return Observations.read(
        Files.writeString(
            folder.resolve("m.csv"), lines.replace('/', '\n'), StandardCharsets.UTF_8));
  }
}
