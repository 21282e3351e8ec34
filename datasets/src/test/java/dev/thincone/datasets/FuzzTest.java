package dev.thincone.datasets;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.thincone.core.Problem;
import dev.thincone.datasets.internal.csv.Tables;
import dev.thincone.datasets.internal.npz.NpzWriter;
import dev.thincone.datasets.internal.observations.Queries;
import dev.thincone.datasets.internal.peers.Output;
import dev.thincone.datasets.internal.peers.OutputFiles;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Mutations of a valid file must end in a parse, or in a refusal that names the file. The long run
 * is {@code -Dthincone.mutations=100000}.
 */
class FuzzTest {
  private static final int MUTATIONS = Integer.getInteger("thincone.mutations", 300);
  private static final long MAX_NANOS = 5_000_000_000L;
  private static final long MAX_ALLOCATED_BYTES = 256L << 20;

  private static final List<String> TOKENS =
      List.of(
          "0",
          "-1",
          "1",
          "7",
          "1000000",
          "250000000",
          "999999999",
          "2147483647",
          "2147483648",
          "1e308",
          "-1e308",
          "1e-320",
          "1d3",
          "NaN",
          "1,5",
          ";",
          "\"",
          "\n",
          " ",
          "\t",
          "%",
          "#",
          "e",
          "p",
          "\u00ff\u00fe",
          "\0",
          "\u00ff\u00ff\u00ff\u007f");

  private static final String SDPA =
      "\"a\n2\n2\n{2, -1}\n1 2\n0 1 1 2 1.5\n0 2 1 1 -1\n1 1 1 1 1\n1 1 2 2 1\n2 2 1 1 2\n";

  @TempDir Path folder;

  @FunctionalInterface
  private interface Parser {
    Object read(Path file) throws IOException;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "p.hslr@2 3|1 2|5|0 SP|1 2 1|0 LR|1 0 1 ; 2 1|0 1 1 ; 1 3|1 SP|1 1 1|2 SP|3 3 1",
        "p.cbf@VER|3|OBJSENSE|MIN|PSDVAR|1|2|VAR|4 2|Q 3|L- 1|PSDCON|1|2|CON|3 2|L= 1|QR 2|OBJFCOORD|1|0 0 0 1|OBJACOORD|1|0 1|OBJBCOORD|2|FCOORD|1|0 0 1 0 1|ACOORD|2|0 1 1|2 3 2|BCOORD|1|0 -1|HCOORD|1|0 1 1 0 1|DCOORD|1|0 0 0 1",
        "p.mps@NAME a|OBJSENSE| MAX|ROWS| N c| L r| E s|COLUMNS| x c 1 r 2| y r 1 s 3|RHS| b r 4 c 1|RANGES| g s 2|BOUNDS| UP u x 4| MI u y|QUADOBJ| x x -2| x y 1|ENDATA"
      })
  void programs(String name, String lines) throws IOException {
    fuzz(name, text(lines), ProblemFiles::read);
  }

  @Test
  void sdpaPlainAndGzipped() throws IOException {
    fuzz("p.dat-s", text(SDPA), ProblemFiles::read);
    fuzz("p.gz", ProblemText.gzipped(text(SDPA)), ProblemFiles::read);
  }

  /** The variables are unpacked first, or nearly every mutation would end at a checksum. */
  @Test
  void sedumi() throws IOException {
    Path file = folder.resolve("p.mat");
    ProblemFiles.write(file, problem());
    byte[] written = Files.readAllBytes(file);
    var plain = new ByteArrayOutputStream();
    plain.write(written, 0, 128);
    ByteBuffer tags = ByteBuffer.wrap(written).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 128; at < written.length; at += 8 + tags.getInt(at + 4)) {
      var body = new ByteArrayInputStream(written, at + 8, tags.getInt(at + 4));
      plain.write(
          tags.getInt(at) == 15
              ? new InflaterInputStream(body).readAllBytes()
              : Arrays.copyOfRange(written, at, at + 8 + body.available()));
    }
    fuzz("p.mat", plain.toByteArray(), ProblemFiles::read);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "4 3|1 2 1|2 3 -1|3 4 2.5",
        "c a|p edge 4 2|e 1 2|e 3 4",
        "%%MatrixMarket matrix coordinate real symmetric|% a|3 3 2|2 1 1.5|3 2 1",
        "from;to;weight|0;1;0,5|1;2;2",
        "% a|4 2 11 2|1 2 2 5|3 4 1 5 3 6|5 6 2 6|7 8",
        "p edge 3 1|n 1 5|e 1 2",
        "%%MatrixMarket matrix array real symmetric|2 2|0|1.5|0",
        "Title|,Target,Source,Weight|0,\"a, \"\"b\"\"\",c,2|1,c,007,3",
        "(0, 1) b {'weight': 2.0}|b 12345678901 {}",
        "# GMT Thu Jan  1 00:00:00 2026|a b c|b|d",
        "11|p edge 3 2|\0\u0080@"
      })
  void graphs(String lines) throws IOException {
    fuzz("g", text(lines), Graph::read);
  }

  @Test
  void sdpt3Layout() throws IOException {
    Path file = folder.resolve("seed.sdpt3.mat");
    ProblemFiles.write(file, problem());
    fuzz("p.mat", Files.readAllBytes(file), ProblemFiles::read);
  }

  @Test
  void denseSdpa() throws IOException {
    fuzz("p.dat", text("1|2|2 -1|{1}|{{2,1},|{1,2}} {3}|{{1,0},{0,1}}|{1}"), ProblemFiles::read);
  }

  @Test
  void graphsInMatFiles() throws IOException {
    fuzz(
        "g",
        Files.readAllBytes(Path.of("src/test/resources/graphs/unsymmetric.mat")),
        Graph::readUnweighted);
  }

  @ParameterizedTest
  @ValueSource(strings = {"id,weight|0,1.5|1,2", "w|1|2"})
  void vertexWeights(String lines) throws IOException {
    fuzz("w", text(lines), Graph.hamming(1)::readVertexWeights);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%%MatrixMarket matrix coordinate real general|2 3 3|1 1 1.5|2 3 -2|1 2 0",
        "Ratings|who;what;score|\"a;b\";x;1,5|c;y;2"
      })
  void observations(String lines) throws IOException {
    fuzz("m", text(lines), Observations::read);
    Observations known = Observations.read(Files.write(folder.resolve("known"), text(lines)));
    fuzz("q", text(lines), file -> Queries.read(file, known.rows(), known.columns(), note -> {}));
  }

  @Test
  void tables() throws IOException {
    fuzz("t", text("# a|x,y|1,2.5|3,-4e1"), Tables::read);
    fuzz("a", text("2||0 1|1 0||0 3|3 0"), Tables::readAssignment);
  }

  /** An array is mutated before it is zipped, for the same reason. */
  @Test
  void numpyArrays() throws IOException {
    Path file = folder.resolve("a.npz");
    new NpzWriter().complexes("masks", k -> k, 2, 3).reals("b", k -> k, 2, 3).write(file);
    byte[] whole = Files.readAllBytes(file);
    Map<String, byte[]> entries = new HashMap<>();
    try (var zip = new ZipInputStream(new ByteArrayInputStream(whole))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        entries.put(entry.getName(), zip.readAllBytes());
      }
    }
    fuzz("a.npz", whole, PhaseData::read);
    fuzz(
        "b.npz",
        entries.get("masks.npy"),
        masks -> {
          entries.put("masks.npy", Files.readAllBytes(masks));
          try (var zip =
              new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(masks)))) {
            for (String name : List.of("masks.npy", "b.npy")) {
              zip.putNextEntry(new ZipEntry(name));
              zip.write(entries.get(name));
            }
          }
          return PhaseData.read(masks);
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "a.sol@1 -0.5|1 1 1 1 1|1 2 1 1 0|2 1 1 2 0.5|2 2 1 1 1",
        "a.out@phase.value = pdOPT|objValPrimal = 1|objValDual = 1|xVec =|{1,2}|yMat =|{{ {1,0},{0,1} }|{1}}|total time = 1",
        "b.sol@SOLUTION STATUS : OPTIMAL|PRIMAL OBJECTIVE : 1|CONSTRAINTS|0 a EQ 1 1 1 1 0|1 b EQ 2 2 2 0 1|VARIABLES|0 x SB 1 0 NONE 0 0|SYMMETRIC MATRIX VARIABLES|0 X 0 0 1 0|0 X 1 0 0 0|0 X 1 1 1 0",
        "a.log@CSDP 6.2.0|Iter:  1 Ap: 1.00e+00 Pobj: 1.0e+00 Ad: 1.00e+00 Dobj: 1.0e+00|Success: SDP solved|Primal objective value: 1.0e+00|Dual objective value: 1.0e+00|DIMACS error measures: 0 0 0 0 0 0"
      })
  void otherSolversOutputs(String name, String lines) throws IOException {
    Problem problem = problem();
    fuzz(
        name,
        text(lines),
        file -> {
          List<Output> outputs = OutputFiles.read(file);
          for (Output output : outputs) {
            if (output.points() != null) {
              output.points().readings(problem);
            }
          }
          return outputs;
        });
  }

  private Problem problem() throws IOException {
    return ProblemFiles.read(Files.write(folder.resolve("seed"), text(SDPA)));
  }

  private void fuzz(String name, byte[] valid, Parser parser) throws IOException {
    Path file = folder.resolve(name);
    parser.read(Files.write(file, valid));
    var memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    var random = new SplittableRandom(Arrays.hashCode(valid));
    int refused = 0;
    for (int k = 0; k < MUTATIONS; k++) {
      String mutant = mutated(new String(valid, StandardCharsets.ISO_8859_1), random);
      Files.writeString(file, mutant, StandardCharsets.ISO_8859_1);
      long allocated = memory.getCurrentThreadAllocatedBytes();
      long time = memory.getCurrentThreadCpuTime();
      try {
        parser.read(file);
      } catch (InputException refusal) {
        refused++;
        assertThat(refusal.getMessage()).as(mutant).startsWith(file + ": ").hasLineCount(1);
      } catch (IOException | RuntimeException | VirtualMachineError crash) {
        throw new AssertionError(mutant, crash);
      }
      assertThat(memory.getCurrentThreadAllocatedBytes() - allocated)
          .as(mutant)
          .isLessThan(MAX_ALLOCATED_BYTES);
      assertThat(memory.getCurrentThreadCpuTime() - time).as(mutant).isLessThan(MAX_NANOS);
    }
    assertThat(refused > 0 || name.endsWith(".log")).isTrue();
  }

  private static String mutated(String valid, SplittableRandom random) {
    var text = new StringBuilder(valid);
    for (int edits = 1 + random.nextInt(3); edits > 0 && text.length() > 0; edits--) {
      int from = random.nextInt(text.length());
      int to = Math.min(text.length(), from + 1 + random.nextInt(12));
      String token = TOKENS.get(random.nextInt(TOKENS.size()));
      switch (random.nextInt(12)) {
        case 0, 1 -> text.setCharAt(from, (char) (text.charAt(from) ^ (1 << random.nextInt(8))));
        case 2, 3 -> text.setCharAt(from, (char) random.nextInt(256));
        case 4 -> text.delete(from, to);
        case 5 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
        case 6 -> text.setLength(from);
        case 7, 8 -> text.replace(from, from + token.length(), token);
        default -> text.replace(from, from + 1, token);
      }
    }
    return text.toString();
  }

  private static byte[] text(String lines) {
    return (lines.replace('|', '\n') + "\n").getBytes(StandardCharsets.ISO_8859_1);
  }
}
