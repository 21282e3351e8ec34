package dev.thincone.cli.internal.tools;

import dev.thincone.cli.internal.options.SharedOptions.JsonOption;
import dev.thincone.cli.internal.options.SharedOptions.SeedOption;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Problem;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.PlantedMatrix;
import dev.thincone.datasets.PlantedProgram;
import dev.thincone.datasets.PlantedSignal;
import dev.thincone.datasets.ProblemFiles;
import dev.thincone.datasets.internal.format.sdpa.SdpaWriter;
import dev.thincone.datasets.internal.generate.ConicGenerators;
import dev.thincone.datasets.internal.generate.InstanceWriter;
import dev.thincone.datasets.internal.npz.NpzWriter;
import dev.thincone.datasets.internal.phase.Intensities;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code thincone generate}, with a method for each kind of instance. */
@Command(description = "Writes a seeded test instance.")
public final class GenerateCommand {
  private final Console console;

  /** The options of every kind. */
  static final class Target {
    @Option(
        names = "--out",
        required = true,
        paramLabel = "FILE",
        description = "The file to write.")
    private Path out = Path.of("");

    @Mixin private SeedOption seed = new SeedOption();

    @Mixin private JsonOption json = new JsonOption();

    /** The file's name with .truth.npz in place of its extension. */
    Path truth() {
      return out.resolveSibling(
          String.valueOf(out.getFileName()).replaceFirst("\\.[^.]*$", "") + ".truth.npz");
    }
  }

  public GenerateCommand(Console console) {
    this.console = console;
  }

  @Command(
      description =
          "Entries of a random low-rank matrix, as Matrix Market; its factors go to a .truth.npz file.")
  int completion(
      @Option(names = "--rows", required = true, paramLabel = "N") int rows,
      @Option(names = "--columns", required = true, paramLabel = "N") int columns,
      @Option(names = "--rank", required = true, paramLabel = "R") int rank,
      @Option(
              names = "--entries",
              paramLabel = "M",
              description = "Default: R^2 (n - R) ln n, where n = rows + columns.")
          @Nullable Integer entries,
      @Option(
              names = "--noise",
              paramLabel = "S",
              description =
                  "The noise's standard deviation, relative to the entries' (default: 0).")
          double noise,
      @Mixin Target target)
      throws IOException {
    double n = (double) rows + columns;
    int count =
        entries != null
            ? entries
            : (int)
                Math.min(
                    (double) rows * columns, Math.ceil(Math.log(n) * rank * rank * (n - rank)));
    PlantedMatrix planted =
        PlantedMatrix.random(rows, columns, rank, count, noise, target.seed.value());
    InstanceWriter.write(target.out, planted.observations());
    new NpzWriter()
        .matrix("left", planted.left())
        .matrix("right", planted.right())
        .write(target.truth());
    return print(
        new Report()
            .add("truth", target.truth().toString())
            .add("entries", count)
            .add("noise_norm", planted.noiseNorm()),
        target);
  }

  @Command(
      description =
          "Coded diffraction patterns of a random signal or of an image, as .npz; the signal goes to a .truth.npz file.")
  int phase(
      @Option(names = "--size", paramLabel = "N", description = "The length of a random signal.")
          @Nullable Integer size,
      @Option(
              names = "--image",
              paramLabel = "FILE",
              description = "A PNG or JPEG file, taken in grey.")
          @Nullable Path image,
      @Option(
              names = "--masks",
              paramLabel = "L",
              defaultValue = "12",
              description = "Default: 12.")
          int masks,
      @Option(
              names = "--noise",
              paramLabel = "S",
              description =
                  "The noise's standard deviation, relative to the mean intensity (default: 0).")
          double noise,
      @Mixin Target target)
      throws IOException {
    PlantedSignal planted;
    if (size != null && image == null) {
      planted = PlantedSignal.random(size, masks, noise, target.seed.value());
    } else if (image != null && size == null) {
      planted = PlantedSignal.ofImage(image, masks, noise, target.seed.value());
    } else {
      throw new IllegalArgumentException("give either --size or --image");
    }
    double[] signal = planted.signal();
    ((Intensities) planted.data()).write(target.out);
    new NpzWriter().complexes("x", k -> signal[k], planted.data().shape()).write(target.truth());
    return print(
        new Report()
            .add("truth", target.truth().toString())
            .add("measurements", planted.data().count())
            .add("noise_norm", planted.noiseNorm()),
        target);
  }

  @Command(description = "The hypercube, as a Gset edge list.")
  int hamming(
      @Option(names = "--dimension", required = true, paramLabel = "D") int dimension,
      @Mixin Target target)
      throws IOException {
    return write(Graph.hamming(dimension), target);
  }

  @Command(description = "A uniformly random graph, as a Gset edge list.")
  int graph(
      @Option(names = "--vertices", required = true, paramLabel = "N") int vertices,
      @Option(names = "--edges", required = true, paramLabel = "M") int edges,
      @Mixin Target target)
      throws IOException {
    return write(Graph.random(vertices, edges, target.seed.value()), target);
  }

  @Command(description = "A sparse semidefinite program with a known optimum, as an SDPA file.")
  int sdp(
      @Option(names = "--size", required = true, paramLabel = "N") int size,
      @Option(names = "--constraints", required = true, paramLabel = "M") int constraints,
      @Option(
              names = "--rank",
              required = true,
              paramLabel = "R",
              description = "The rank of the planted solution.")
          int rank,
      @Mixin Target target)
      throws IOException {
    PlantedProgram planted = PlantedProgram.random(size, constraints, rank, target.seed.value());
    SdpaWriter.write(target.out, planted.problem(), "planted optimum " + planted.optimum());
    return print(new Report().add("optimum", planted.optimum()), target);
  }

  @Command(
      description =
          "The relaxation of a random tensor's best rank-one approximation, as an SDPA file.")
  int tensor(
      @Option(names = "--side", required = true, paramLabel = "K") int side,
      @Option(
              names = "--order",
              required = true,
              paramLabel = "D",
              description = "X has order K^(D - 1).")
          int order,
      @Mixin Target target)
      throws IOException {
    Problem problem = ConicGenerators.randomRankOneApproximation(side, order, target.seed.value());
    SdpaWriter.write(target.out, problem, "");
    return print(
        new Report().add("order", problem.order(0)).add("constraints", problem.rowCount()), target);
  }

  @Command(
      description =
          "The smallest ball around Liang, Sun and Toh's pseudo-random balls, as CBF or .mat.")
  int ball(
      @Option(names = "--balls", required = true, paramLabel = "M") int balls,
      @Option(names = "--dimension", required = true, paramLabel = "D") int dimension,
      @Mixin Target target)
      throws IOException {
    Problem problem = ConicGenerators.enclosingBall(balls, dimension);
    ProblemFiles.write(target.out, problem);
    return print(new Report().add("constraints", problem.rowCount()), target);
  }

  private int write(Graph graph, Target target) throws IOException {
    InstanceWriter.write(target.out, graph);
    return print(
        new Report().add("vertices", graph.vertexCount()).add("edges", graph.edgeCount()), target);
  }

  private int print(Report report, Target target) throws IOException {
    report.add("file", target.out.toString());
    target.json.print(report, console);
    return ExitCode.SUCCESS;
  }
}
