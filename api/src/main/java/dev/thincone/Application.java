package dev.thincone;

import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.DensePoint;
import dev.thincone.datasets.internal.format.ResultVariables;
import dev.thincone.datasets.internal.format.sdpa.CsdpSolutionWriter;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.io.Spool;
import dev.thincone.datasets.internal.npz.ArrayExport;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.datasets.internal.npz.NpzWriter;
import dev.thincone.datasets.internal.peers.Output;
import dev.thincone.datasets.internal.peers.OutputFiles;
import dev.thincone.internal.compare.Remeasurement;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/**
 * A question that a conic program answers. Instances are immutable.
 *
 * @param <R> the answer
 */
public abstract class Application<R extends Result> {
  private final Problem problem;

  Application(Problem problem) {
    this.problem = problem;
  }

  /** The conic program. */
  public final Problem problem() {
    return problem;
  }

  /** The method that {@link #solve} takes when the settings leave the choice open. */
  public Method defaultMethod() {
    return Method.AUTO;
  }

  /** Solves from scratch. */
  public final R solve(Settings settings) {
    return interpret(Thincone.solve(problem, chosen(settings)), settings);
  }

  /** Solves from a point of {@link #problem}. */
  public final R solve(Settings settings, Point start) {
    return interpret(Thincone.solve(problem, chosen(settings), start), settings);
  }

  /** Turns a solution of {@link #problem} into the answer, with the settings' seed. */
  public abstract R interpret(Solution solution, Settings settings);

  /**
   * Reads a point of {@link #problem} from an archive of {@link Result#write}, or from a solution
   * file of CSDP, SDPA, SDPT3, SeDuMi or MOSEK. A solution that release 0.1.0 stored for an edge
   * list with unused ids, which it counted as vertices, is restricted to the vertices that occur.
   *
   * @throws dev.thincone.datasets.InputException if it is malformed or belongs to another problem
   */
  public final Point read(Path file) throws IOException {
    return Spool.read(file, this::readRegular);
  }

  private Point readRegular(Path file) throws IOException {
    try {
      return readAsStated(file);
    } catch (InputException misfit) {
      if (ProblemData.of(problem).hints().predecessor() instanceof FormerGraphProblem<?> former) {
        return former.read(file, misfit);
      }
      throw misfit;
    }
  }

  private Point readAsStated(Path file) throws IOException {
    List<Output> outputs = OutputFiles.read(file);
    if (!outputs.isEmpty()) {
      Output.Points points = outputs.get(0).points();
      if (points == null) {
        throw new InputException(
            file, "is a log of " + outputs.get(0).solver() + ", and holds no solution");
      }
      List<DensePoint> readings = points.readings(problem);
      return readings.size() == 1
          ? readings.get(0).factored(problem).point()
          : Remeasurement.best(problem, readings, Settings.defaults()).point();
    }
    try (NpzReader archive = NpzReader.open(file)) {
      return read(archive);
    }
  }

  Point read(NpzReader archive) throws IOException {
    return BlockArchive.read(problem, archive);
  }

  private Settings chosen(Settings settings) {
    return settings.method() == Method.AUTO ? settings.withMethod(defaultMethod()) : settings;
  }

  /** Writes a solution in the format that the file's name asks for. */
  final void write(Path file, Solution solution, Supplier<NpzWriter> archive) throws IOException {
    if (InputFiles.isCsdpSolution(file)) {
      CsdpSolutionWriter.write(file, problem, solution);
    } else {
      ArrayExport.write(file, archive.get(), () -> ResultVariables.of(problem, solution));
    }
  }
}
