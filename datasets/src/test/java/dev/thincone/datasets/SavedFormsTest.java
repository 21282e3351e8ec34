package dev.thincone.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thincone.datasets.internal.csv.CsvOutput;
import dev.thincone.datasets.internal.csv.Tables;
import dev.thincone.datasets.internal.io.AtomicFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them, and files made to do harm. */
class SavedFormsTest {
  private static final Map<String, String> PROGRAMS =
      Map.of(
          "dat-s", "1|1|1|2.5D0|0 1 1 1 3|1 1 1 1 1",
          "hslr", "1 1|2.5d0|9|0 SP|1 1 3|1 SP|1 1 1",
          "cbf", "VER|3|OBJSENSE|MIN|VAR|1 1|L+ 1|CON|1 1|L= 1|ACOORD|1|0 0 1|BCOORD|1|0 -25D-1",
          "mps", "NAME|ROWS| N c| E r|COLUMNS| x c 3 r 1|RHS| b r 2.5D0|ENDATA");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void programsInAnyEncodingUnderAnyNameWithoutAFinalNewline(String encoding, boolean marked)
      throws IOException {
    for (String lines : PROGRAMS.values()) {
      for (String extension : List.of("dat-s", "hslr", "cbf", "mps", "mat", "txt")) {
        String text = (marked ? "\ufeff" : "") + lines.replace("|", marked ? "\r\n\r\n" : "\r");
        Path file = Files.write(folder.resolve("p." + extension), text.getBytes(encoding));
        assertThat(ProblemFiles.read(file).rightHandSide(0))
            .as(lines + " as " + extension)
            .isEqualTo(2.5);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "My graph|source,target,weight|1,2,0.5|2,3,2",
        "sep=;|a;b;w|0;1;0,5|1;2;2",
        "\"1\",\"2\",\"5d-1\"|\"2\",\"3\",\"2\"",
        "1\t2\t0,5|2\t3\t2"
      })
  void edgesFromASpreadsheet(String lines) throws IOException {
    Graph graph = Graph.read(write("g.b", lines));
    assertThat(List.of(graph.vertexCount(), graph.edgeCount())).containsExactly(3, 2);
    assertThat(List.of(graph.weight(0), graph.weight(1))).containsExactly(0.5, 2.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Returns, daily|a;b|1,5;2|3;4d1",
        "Returns;;|;;|1,5;2;|3;40;",
        "# a|1.5   2|  3 40",
        "x\ty|1,5\t2|3\t40"
      })
  void tablesFromASpreadsheet(String lines) throws IOException {
    assertThat(Tables.read(write("t", lines))).isDeepEqualTo(new double[][] {{1.5, 2}, {3, 40}});
  }

  @Test
  void aSpreadsheetsFirstEdgeIsNoHeader() throws IOException {
    assertThat(Graph.read(write("g", "from,to|3,2|1,2|1,3")).edgeCount()).isEqualTo(3);
  }

  @Test
  void aTitleMayStandAboveTheHeader() throws IOException {
    Observations read = Observations.read(write("r", "Ratings||who,what,score|a,x,1D1"));
    assertThat(List.of(read.rows().name(0), read.count(), read.value(0)))
        .isEqualTo(List.of("a", 1, 10.0));
  }

  @Test
  void aCommaThatMayMarkThousandsIsRefused() {
    assertThatThrownBy(() -> Graph.read(write("g", "1;2;1,234|2;3;5")))
        .hasMessageContainingAll("line 1", "thousands");
  }

  @Test
  void standardInputIsNamedByADash() throws IOException {
    InputStream real = System.in;
    try {
      System.setIn(new ByteArrayInputStream("a,x,1\nb,x,2".getBytes(StandardCharsets.UTF_8)));
      assertThat(Observations.read(Path.of("-")).value(1)).isEqualTo(2);
      System.setIn(new ByteArrayInputStream("a,x,1\nb,x,?".getBytes(StandardCharsets.UTF_8)));
      assertThatThrownBy(() -> Observations.read(Path.of("-")))
          .hasMessageStartingWith("-: line 2: ");
    } finally {
      System.setIn(real);
    }
  }

  @Test
  void sizesWithoutDataAreRefused() {
    assertThatThrownBy(() -> Graph.read(write("g", "200000000 1|1 2 1")))
        .hasMessageContaining("may be unused");
    assertThatThrownBy(() -> ProblemFiles.read(write("p", "1|1|200000000|1|1 1 1 1 1")))
        .hasMessageContaining("may be unused");
    assertThatThrownBy(
            () ->
                Observations.read(
                    write(
                        "m", "%%MatrixMarket matrix coordinate real general|200000000 2 1|1 1 1")))
        .hasMessageContaining("may be unused");
  }

  @Test
  void compressionBombsAreRefused() throws IOException {
    byte[] blanks = new byte[1 << 20];
    Arrays.fill(blanks, (byte) '\n');
    byte[] member = ProblemText.gzipped(blanks);
    Path bomb = folder.resolve("bomb.gz");
    try (OutputStream out = Files.newOutputStream(bomb)) {
      for (int k = 0; k < 2000; k++) {
        out.write(member);
      }
    }
    assertThatThrownBy(() -> Graph.read(bomb)).hasMessageContaining("compression bomb");
  }

  @Test
  void anInterruptedThreadStopsReading() throws IOException {
    Path file = write("g", "1 2");
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Graph.read(file)).hasMessageContaining("interrupted");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void labelsThatLookLikeFormulasStayText() throws IOException {
    Path file = folder.resolve("out.csv");
    CsvOutput.write(file, List.of("a"), 1, k -> List.of("=1+1", "@x", "-2+3", "-5", -1.5, "a=b"));
    assertThat(Files.readAllLines(file).get(1).replace("\"", ""))
        .isEqualTo("'=1+1,'@x,'-2+3,-5,-1.5,a=b");
  }

  @Test
  void aWriteThatFailsLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = write("kept", "old");
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new IOException("No space left on device");
                    }))
        .hasMessageContaining("kept: cannot be written: No space");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("kept");
  }

  private Path write(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace('|', '\n'));
  }
}
