package dev.thincone.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as pandas, R, NumPy and spreadsheets save them. A bar stands for the end of a line. */
class TableReaderTest {
  @TempDir Path folder;

  private final List<String> notes = new ArrayList<>();
  private final TableReader reader = TableReader.defaults().withNotes(notes::add);

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",userId,movieId,rating|0,1,7,4|1,1,8,2.5|2,2,7,5",
        "Unnamed: 0.1,Unnamed: 0,user,item,score|0,0,1,7,4|1,1,1,8,2.5|2,2,2,7,5",
        "\"user\" \"item\" \"rating\"|\"1\" 1 7 4|\"2\" 1 8 2.5|\"3\" 2 7 5",
        "id,user_id,book_id,rating|11,1,7,4|12,1,8,2.5|13,2,7,5",
        "userId,movieId,timestamp,rating|1,7,964982703,4|1,8,964982704,2.5|2,7,964982705,5",
        "timestamp,rating,who,what|964982703,4,1,7|964982704,2.5,1,8|964982705,5,2,7",
        "Nutzer;Film;Note;Zeit|1;7;4;964982703|1;8;2,5;964982704|2;7;5;964982705",
        "who,what,day,mark|1,7,20200101,4|1,8,20200102,2.5|2,7,20200103,5",
        "rating,user,item,|4,1,7,0|2.5,1,8,1|5,2,7,2",
        "1::7::4::964982703|1::8::2.5::964982704|2::7::5::964982705",
        "1\t7\t4\t964982703|1\t8\t2.5\t964982704|2\t7\t5\t964982705",
        "3,7,NA|1,7,4|1,8,2.5|2,8,|2,9,#N/A|2,7,5|1,9,nan",
        "1,7,4|1.0,8,2.5|2,7.0,5",
        "col,row,value|7,1,4|8,1,2.5|7,2,5",
        "# user,item,timestamp,rating|1,7,5,4|1,8,5,2.5|2,7,5,5",
        "Export,,|Rows:,3,||,,|user,item,rating|1,7,4|1,8,2.5|2,7,5",
        "userId,7,8|1,4,2.5|2,5,"
      })
  void ratingsInAnyLayout(String lines) throws IOException {
    assertThat(describe(reader.observations(write(lines))))
        .isEqualTo("2x2: 1 7 4.0, 1 8 2.5, 2 7 5.0");
    assertThat(notes.get(0)).matches("read \\d records.*column.*");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "user,Alien,Heat,Up|ann,5,3,|bob,,NA,1@ 2x3: ann Alien 5.0, ann Heat 3.0, bob Up 1.0",
        "user,Alien,1917,Up|ann,5,3,|bob,,NA,1@ 2x3: ann Alien 5.0, ann 1917 3.0, bob Up 1.0",
        ",a,b,c|x,5,3,|y,1,2,@ 2x3: x a 5.0, x b 3.0, y a 1.0, y b 2.0",
        ",0,1,2|0,5.5,,3|1,,2.5,@ 2x3: 0 0 5.5, 0 2 3.0, 1 1 2.5",
        "userId,1,2,3|1,4,2,|2,,,3@ 2x3: 1 1 4.0, 1 2 2.0, 2 3 3.0",
        ",1,2,3|1,4,2,|2,,,3@ 2x3: 1 1 4.0, 1 2 2.0, 2 3 3.0",
        "0,1,2|0,0,4|1,0,3|1,1,5|2,1,1@ 3x2: 0 1 2.0, 0 0 4.0, 1 0 3.0, 1 1 5.0, 2 1 1.0",
        "x,y,z|0.5,0.5,1|0.5,1.5,2|1.5,0.5,3@ 2x2: 0.5 0.5 1.0, 0.5 1.5 2.0, 1.5 0.5 3.0",
        "1.00e+00 1.20e+01 4.0e+00@ 1x1: 1 12 4.0",
        "land,2001,2002,2003|fr,1,,3|de,,5,@ 2x3: fr 2001 1.0, fr 2003 3.0, de 2002 5.0",
        "0.5,,1|,,|nan,2.5,@ 3x3: 1 1 0.5, 1 3 1.0, 3 2 2.5",
        "%%MatrixMarket matrix array real general|2 2|1|nan|3|0@ 2x2: 1 1 1.0, 1 2 3.0, 2 2 0.0",
        "'#tag,x,1|#other,x,2'@ 2x1: #tag x 1.0, #other x 2.0"
      })
  void matricesWithGaps(String lines, String entries) throws IOException {
    assertThat(describe(reader.observations(write(lines)))).isEqualTo(entries);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "1,7,964982703,4|1,8,964982704,2@ 1@ timestamps",
        "1,7,2020-01-01,4|1,8,2020-01-02,2@ 1@ --columns",
        "user,item,timestamp|1,7,964982703|1,8,964982704@ 1@ --columns",
        "0,1,7,4|1,1,8,2|2,2,7,5@ 1@ counts the records",
        "name,math,score,art|a,1,2,3|b,2,3,4@ 1@ --wide",
        "x,y,z|0.5,0.5,1|0.5,1.5,NA|1.5,0.5,3@ 1@ --wide",
        "0,1,2|1,7,4|1,8,2|2,7,5|2,8,1@ 1@ --no-header",
        "0,1,2|0,0,4.0|1,0,2.5|1,1,5.0|2,1,1.0@ 1@ --no-header",
        ",a,b,c|0,1,7,4|1,1,8,2@ 1@ --wide",
        "user,item,rating|NA,7,4|1,8,2@ 2@ row label is missing",
        "ann,x,1|#N/A,y,2|bob,x,3@ 2@ row label is missing",
        "ann,x,high|bob,x,3|ann,y,2@ 1@ 'high'",
        "user,item,rating|ann,y,high|bob,x,3@ 2@ 'high'",
        "1,7,4|1,8,2,5@ 2@ has 4 fields",
        "user,a,b,c|ann,1,2,3|bob,4,5,6|Total,5,7,9@ 4@ sum up",
        "user,item,rating|1,7,NA@ 2@ only missing values"
      })
  void doubtfulRatingsAreRefusedByLine(String lines, int line, String cause) {
    assertThatThrownBy(() -> reader.observations(write(lines)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line " + line + ":", cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",x,y|0,1,2|1,3,0|2,5,6",
        ",0,1|0,1,2|1,3,0|2,5,6",
        "id,x,y|7,1,2|9,3,0|4,5,6",
        "city,x,y,note|Rome,1,2,far|Oslo,3,0,|Bern,5,6,near",
        "\"x\" \"y\"|\"1\" 1 2|\"2\" 3 0|\"3\" 5 6",
        "My points,,|,x,y|,1,2|,3,0|,5,6",
        "Position,|x,y|1,2|# a remark|3,0|5,6",
        "%%MatrixMarket matrix coordinate real general|3 2 5|1 1 1|1 2 2|2 1 3|3 1 5|3 2 6",
        "% by hand|%%MatrixMarket matrix array integer general|3 2|1|3|5|2|0|6"
      })
  void pointsInAnyLayout(String lines) throws IOException {
    assertThat(reader.points(write(lines))).isDeepEqualTo(new double[][] {{1, 2}, {3, 0}, {5, 6}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "x,y|0,0|#N/A,50|1,1@ 3@ '#N/A'",
        "'#DIV/0!,50|1,1'@ 1@ '#DIV/0!'",
        "NA,2|1,1|2,3@ 1@ 'NA'",
        "NA,NA|1,1|2,3@ 1@ 'NA'",
        "about 2,2|1,1|2,3@ 1@ 'about 2'",
        ",2|3,4|5,6@ 1@ field 1",
        ",2,3,4|7,6,7,8|9,1,2,3@ 1@ field 1",
        "1,|3,4|5,6@ 1@ field 2",
        "0,1|10,10|12,10|11,11|11,9@ 1@ --header",
        "x,y,kind|1,2,red|3,4,blue@ 2@ --columns",
        "x,y,radius|1,2,3@ 1@ --radii",
        "%%MatrixMarket matrix array real general|2 1|1|nan@ 4@ missing",
        "%%MatrixMarket matrix coordinate real general|2 1 2|1 1 1|1 1 2@ 4@ another value"
      })
  void doubtfulPointsAreRefusedByLine(String lines, int line, String cause) {
    assertThatThrownBy(() -> reader.points(write(lines)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line " + line + ":", cause);
  }

  @Test
  void theUserSettlesWhetherThereIsAHeader() throws IOException {
    Path file = write("0,1|10,10|12,10");
    assertThat(reader.withHeader(TableReader.Header.PRESENT).points(file)).hasDimensions(2, 2);
    assertThat(reader.withHeader(TableReader.Header.ABSENT).points(file)).hasDimensions(3, 2);
    assertThat(
            describe(
                reader.withWideLayout().withHeader(TableReader.Header.ABSENT).observations(file)))
        .startsWith("3x2: 1 1 0.0, 1 2 1.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b,c|1,2,9|3,4,8",
        "response,a,b|9,1,2|8,3,4",
        "y,x1,x2|9,1,2|8,3,4",
        ",a,Target,b|0,1,9,2|1,3,8,4",
        "# y a b|9 1 2|8 3 4"
      })
  void theResponseIsLastUnlessItsTitleSaysOtherwise(String lines) throws IOException {
    TableReader.Split samples = reader.samples(write(lines));
    assertThat(samples.leading()).isDeepEqualTo(new double[][] {{1, 2}, {3, 4}});
    assertThat(samples.last()).containsExactly(9, 8);
  }

  @Test
  void columnsAreChosenByTitleNumberOrRange() throws IOException {
    Path file = write("x,y,z,2020|1,2,3,4");
    assertThat(reader.samples(file).last()).containsExactly(4);
    assertThat(notes)
        .anyMatch(note -> note.contains("may also be 'y'") && note.contains("--columns"));
    assertThat(reader.withColumns("2020", "2-3", "X").points(file)[0]).containsExactly(4, 2, 3, 1);
    assertThat(reader.withColumns("3", "x").balls(file).last()).containsExactly(1);
    assertThat(notes)
        .last()
        .isEqualTo(
            "read 1 record: centres in column 'z', radius in column 'x'; not used: columns 'y', '2020'");
    assertThatThrownBy(() -> reader.withColumns("w").points(file))
        .hasMessageContaining("no column 'w'; the columns are 'x', 'y'");
    assertThatThrownBy(() -> reader.withColumns("x", "1").points(file))
        .hasMessageContaining("twice");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",a,b|a,1,0.5|b,0.5,2",
        ",a,b|b,0.5,2|a,1,0.5",
        "name,id,b|id,1,0.5|b,0.5,2",
        "a b|a 1 0.5|b 0.5 2",
        "0,1|1,0.5|0.5,2",
        ",7,9|7,1,0.5|9,0.5,2",
        "%%MatrixMarket matrix array real symmetric|2 2|1|0.5|2"
      })
  void squareMatricesWithAndWithoutLabels(String lines) throws IOException {
    assertThat(reader.squareMatrix(write(lines)))
        .isDeepEqualTo(new double[][] {{1, 0.5}, {0.5, 2}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "weight,u,v|5,1,2|7,2,3@ ''",
        "id,a,b,strength|8,1,2,5|9,2,3,7@ ''",
        "a,b,timestamp,cost|1,2,964982703,5|2,3,964982704,7@ ''",
        "source,target,km,min|1,2,9,5|2,3,9,7@ source target min",
        "who,whom,km,min|ann,bob,9,5|bob,cy,9,7@ Who whom 4",
        "5 1 2|7 2 3@ 2-3 1"
      })
  void theColumnsOfEdges(String lines, String columns) throws IOException {
    Graph graph =
        (columns.isEmpty() ? reader : reader.withColumns(columns.split(" "))).graph(write(lines));
    assertThat(List.of(graph.vertexCount(), graph.edgeCount(), graph.weight(0), graph.weight(1)))
        .isEqualTo(List.of(3, 2, 5.0, 7.0));
    assertThat(notes.get(0)).startsWith("read 2 records").contains("weights in column");
  }

  @Test
  void anEdgeFromZeroToOneMayBeAHeader() throws IOException {
    Path file = write("0,1|1,2|2,3");
    assertThat(reader.graph(file).edgeCount()).isEqualTo(3);
    assertThat(notes).anyMatch(note -> note.contains("--header"));
    assertThat(reader.withHeader(TableReader.Header.PRESENT).graph(file).edgeCount()).isEqualTo(2);
    assertThat(reader.graph(write("0,1|ann,bob|bob,cy")).edgeCount()).isEqualTo(2);
  }

  @Test
  void labelsThatLookAlikeAreJoinedOrNamed() throws IOException {
    assertThat(
            reader.observations(write("Zo\u00e9,x,1|Zoe\u0301,y,2|ann,x,3|Ann,y,4")).rows().count())
        .isEqualTo(3);
    assertThat(notes).contains("'ann' and 'Ann' look alike, but are read as two rows");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,1,1|1,0,0|1,0,0",
        ",a,b,c|a,0,1,1|b,1,0,0|c,1,0,0",
        "p,q,r,s|0,1,0,1|1,0,1,0|0,1,0,1|1,0,1,0"
      })
  void anAdjacencyMatrixIsNotTakenForEdges(String lines) {
    assertThatThrownBy(() -> reader.graph(write(lines)))
        .hasMessageContainingAll("adjacency matrix", "Matrix Market");
  }

  @Test
  void vertexWeightsInMatrixMarket() throws IOException {
    assertThat(
            Graph.hamming(1)
                .readVertexWeights(write("%%MatrixMarket matrix array real general|2 1|3|4")))
        .containsExactly(3, 4);
  }

  /** Whatever the order of the columns, the delimiter and the index, the same entries come back. */
  @Test
  void shuffledRatingsWithGapsKeepTheirEntries() throws IOException {
    var random = new Random(19);
    for (int trial = 0; trial < 60; trial++) {
      List<String> order = new ArrayList<>(List.of("row", "col", "rating", "timestamp"));
      Collections.shuffle(order, random);
      String delimiter = List.of(",", ";", "\t", "::").get(random.nextInt(4));
      boolean indexed = random.nextBoolean();
      var text = new StringBuilder((indexed ? delimiter : "") + String.join(delimiter, order));
      List<String> expected = new ArrayList<>();
      for (int k = 0, count = 1 + random.nextInt(150); k < count; k++) {
        boolean observed = k == count - 1 || random.nextInt(4) > 0;
        String rating =
            observed
                ? Double.toString(random.nextInt(10) / 2.0)
                : List.of("NA", "", "#N/A").get(k % 3);
        List<String> cells = List.of("" + k / 7, "m" + k % 7, rating, "" + (964982703 + k));
        text.append('|')
            .append(indexed ? k + delimiter : "")
            .append(
                order.stream()
                    .map(
                        title ->
                            cells.get(List.of("row", "col", "rating", "timestamp").indexOf(title)))
                    .collect(Collectors.joining(delimiter)));
        if (observed) {
          expected.add(String.join(" ", cells.subList(0, 3)));
        }
      }
      assertThat(describe(reader.observations(write(text.toString()))))
          .as(text.toString())
          .endsWith(": " + String.join(", ", expected));
    }
  }

  private Path write(String lines) throws IOException {
    return Files.writeString(folder.resolve("table.csv"), lines.replace('|', '\n'));
  }

  static String describe(Observations entries) {
    return entries.rows().count()
        + "x"
        + entries.columns().count()
        + ": "
        + IntStream.range(0, entries.count())
            .mapToObj(
                k ->
                    entries.rows().name(entries.row(k))
                        + " "
                        + entries.columns().name(entries.column(k))
                        + " "
                        + entries.value(k))
            .collect(Collectors.joining(", "));
  }
}
