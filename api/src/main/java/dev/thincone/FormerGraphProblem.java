package dev.thincone;

import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.internal.problem.Predecessor;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.graph.FormerNumbering;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The theta or max-cut problem that release 0.1.0 made of an edge list with unused ids, each of
 * which was a vertex. It lets the solutions and checkpoints of that release start today's solve.
 *
 * @param application states the problem of a graph
 * @param restriction turns a point of the former application into one of today's problem
 */
record FormerGraphProblem<A extends Application<?>>(
    FormerNumbering numbering,
    Function<Graph, A> application,
    BiFunction<A, Point, Point> restriction)
    implements Predecessor {

  /** Restricts a point of the former application to the vertices that occur. */
  @FunctionalInterface
  interface Restriction<A> {
    Point apply(A former, Point point, VertexOrder order);
  }

  /** The problem of a graph, with its predecessor if it has one. */
  static <A extends Application<?>> Problem attach(
      Problem problem, Graph graph, Function<Graph, A> application, Restriction<A> restriction) {
    FormerNumbering numbering = FormerNumbering.of(graph).orElse(null);
    if (numbering == null) {
      return problem;
    }
    var order =
        new VertexOrder(IntStream.range(0, graph.vertexCount()).map(numbering::indexOf).toArray());
    var former =
        new FormerGraphProblem<A>(
            numbering, application, (larger, point) -> restriction.apply(larger, point, order));
    ProblemData data = ProblemData.of(problem);
    return data.with(data.misfit(), data.hints().after(former));
  }

  /**
   * Reads a solution of the former problem as a point of today's.
   *
   * @param misfit why it is no solution of today's, which is thrown if it is not of the former
   *     either
   */
  Point read(Path file, InputException misfit) throws IOException {
    try {
      if (numbering.mayHaveWritten(file)) {
        A former = build();
        return restriction.apply(former, former.read(file));
      }
    } catch (InputException neither) {
      misfit.addSuppressed(neither);
    }
    throw misfit;
  }

  @Override
  public int order() {
    return numbering.vertexCount();
  }

  @Override
  public ProblemData problem() {
    return ProblemData.of(build().problem());
  }

  @Override
  public Point translate(Point point) {
    return restriction.apply(build(), point);
  }

  private A build() {
    return application.apply(numbering.graph());
  }
}
