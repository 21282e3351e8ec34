package dev.thincone.internal.graph;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.ThetaShape;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A theta problem as the sum of those on the components of its {@link ThetaKernel}.
 *
 * <p>Points travel in the terms of {@link ThetaStep}. Row i of U is a multiple of vᵢzᵢ, and the
 * slack is a multiple of tNᵢⱼ/(vᵢvⱼ) − vᵢvⱼ. All parts share the columns of U.
 */
final class ThetaReduction implements GraphReduction {
  private final ProblemData problem;
  private final ThetaShape shape;
  private final SimpleGraph graph;
  private final ThetaKernel kernel;
  private final List<Part> parts;

  /**
   * Some components of the kernel. Constraint e of its problem is edge e, and the last the trace.
   *
   * @param v the roots of the weights
   * @param from with {@code to}, the ends of each edge, as places in {@code vertices}
   * @param edges the constraints of the whole problem that the edges stand for
   */
  private record Part(int[] vertices, double[] v, int[] from, int[] to, int[] edges) {}

  private ThetaReduction(
      ProblemData problem,
      ThetaShape shape,
      SimpleGraph graph,
      ThetaKernel kernel,
      List<int[]> components) {
    this.problem = problem;
    this.shape = shape;
    this.graph = graph;
    this.kernel = kernel;
    int[] places = new int[graph.order()];
    parts =
        Parts.gather(components, component -> component.length).stream()
            .map(group -> group.stream().flatMapToInt(Arrays::stream).sorted().toArray())
            .map(vertices -> part(vertices, places))
            .toList();
  }

  static Optional<GraphReduction> of(
      ProblemData problem, ThetaShape shape, BooleanSupplier mustStop) {
    var graph = SimpleGraph.of(problem.length(0), problem.blocks().get(0).entries());
    if (mustStop.getAsBoolean()) {
      return Optional.empty();
    }
    double[] weights = shape.v().clone();
    Arrays.setAll(weights, v -> weights[v] * weights[v]);
    ThetaKernel kernel = ThetaKernel.of(graph, weights, mustStop);
    if (mustStop.getAsBoolean()) {
      return Optional.empty();
    }
    List<int[]> components = kernel.components();
    return Parts.isWorthwhile(components, graph.order()) && !mustStop.getAsBoolean()
        ? Optional.of(new ThetaReduction(problem, shape, graph, kernel, components))
        : Optional.empty();
  }

  @Override
  public List<ProblemData> parts() {
    return parts.stream().map(this::formulate).toList();
  }

  @Override
  public double constant() {
    return problem.quadratic().constant() + shape.scale() * shape.trace() * kernel.value();
  }

  @Override
  public PointData lift(@Nullable PointData[] points) {
    Panel z = Parts.zeros(graph.order(), points);
    double[] n = new double[problem.rowCount()];
    double theta = kernel.value();
    for (int k = 0; k < points.length; k++) {
      Part part = parts.get(k);
      PointData point = points[k];
      if (point != null) {
        placePrimal(part, Parts.factor(point), z);
      }
      theta += point == null ? Norms.squared(part.v) : placeDual(part, point.y(), n);
    }
    for (int k = kernel.steps().size() - 1; k >= 0; k--) {
      kernel.steps().get(k).liftPrimal(z);
    }
    liftDual(n);
    RowKernels.scalar().scaleRows(z, shape.v(), 0, z.rows());
    double trace = Norms.squared(z.values());
    Vectors.combine(
        trace > 0 ? Math.sqrt(shape.trace() / trace) : 0, z.values(), 0, z.values(), z.values());
    return Parts.point(z, toMultipliers(n, theta));
  }

  @Override
  public @Nullable PointData[] restrict(PointData whole) {
    Panel u = Parts.factor(whole);
    double theta = Norms.squared(image(u, shape.v())) / Norms.squared(u.values());
    double[] ofSteps = new double[problem.rowCount()];
    liftDual(ofSteps);
    double[] n = new double[problem.rowCount()];
    edgesAndTrace()
        .forEach(
            (row, i, j, value) -> {
              if (i != j) {
                n[row] =
                    whole.y()[row] * value * product(i, j) / shape.scale() / theta - ofSteps[row];
              }
            });
    @Nullable PointData[] points = new PointData[parts.size()];
    for (int k = 0; k < points.length && theta > 0; k++) {
      points[k] = restrict(parts.get(k), u, n);
    }
    return points;
  }

  private @Nullable PointData restrict(Part part, Panel whole, double[] n) {
    Panel u = Parts.rows(whole, part.vertices, k -> part.v[k] / shape.v()[part.vertices[k]]);
    double trace = Norms.squared(u.values());
    double theta = Norms.squared(image(u, part.v)) / trace;
    if (!(theta > 0)) {
      return null;
    }
    Vectors.combine(Math.sqrt(shape.trace() / trace), u.values(), 0, u.values(), u.values());
    double[] y = new double[part.edges.length + 1];
    Arrays.fill(y, shape.scale() * theta);
    for (int e = 0; e < part.edges.length; e++) {
      y[e] *= 2 * n[part.edges[e]] / (part.v[part.from[e]] * part.v[part.to[e]]);
    }
    return Parts.point(u, y);
  }

  /** Sets the part's rows of Z, turned so that Uᵀv lies along e₁. */
  private static void placePrimal(Part part, Panel u, Panel z) {
    double[] image = Arrays.copyOf(image(u, part.v), z.columns());
    double[] first = new double[z.columns()];
    first[0] = 1;
    var reflection = new Reflection(image, first);
    double scale = Norms.of(image) / (Norms.squared(u.values()) + Double.MIN_NORMAL);
    for (int k = 0; k < part.vertices.length; k++) {
      reflection.map(scale / part.v[k], u, k, z, part.vertices[k]);
    }
  }

  /** Sets the part's entries of N, and returns their value. */
  private double placeDual(Part part, double[] y, double[] n) {
    double ofTrace = y[part.edges.length];
    if (!(ofTrace / shape.scale() > 0)) {
      return Norms.squared(part.v);
    }
    for (int e = 0; e < part.edges.length; e++) {
      n[part.edges[e]] = y[e] / 2 / ofTrace * part.v[part.from[e]] * part.v[part.to[e]];
    }
    return ofTrace / shape.scale();
  }

  private void liftDual(double[] n) {
    for (int k = kernel.steps().size() - 1; k >= 0; k--) {
      kernel.steps().get(k).liftDual(graph, n);
    }
  }

  /** Turns N of this value into y, in its own array. */
  private double[] toMultipliers(double[] n, double theta) {
    edgesAndTrace()
        .forEach(
            (row, i, j, value) -> {
              if (i == j) {
                n[row] = shape.scale() * theta / value;
              } else if (n[row] != 0) {
                n[row] = n[row] / product(i, j) * shape.scale() * theta / value;
              }
            });
    return n;
  }

  private Entries edgesAndTrace() {
    return problem.blocks().get(0).entries();
  }

  private double product(int i, int j) {
    return shape.v()[i] * shape.v()[j];
  }

  /** Returns Uᵀv. */
  private static double[] image(Panel u, double[] v) {
    double[] image = new double[u.columns()];
    RowKernels.scalar().addWeightedSum(u, v, 0, v.length, image);
    return image;
  }

  /** The part on these vertices; {@code places} is workspace. */
  private Part part(int[] vertices, int[] places) {
    IntStream.Builder from = IntStream.builder();
    IntStream.Builder to = IntStream.builder();
    IntStream.Builder edges = IntStream.builder();
    for (int k = 0; k < vertices.length; k++) {
      places[vertices[k]] = k;
    }
    for (int v : vertices) {
      for (int slot = graph.start()[v]; slot < graph.start()[v + 1]; slot++) {
        int w = graph.neighbour()[slot];
        if (w > v && kernel.isLeft(w)) {
          from.add(places[v]);
          to.add(places[w]);
          edges.add(graph.edge()[slot]);
        }
      }
    }
    return new Part(
        vertices,
        Arrays.stream(vertices).mapToDouble(v -> Math.sqrt(kernel.weight(v))).toArray(),
        from.build().toArray(),
        to.build().toArray(),
        edges.build().toArray());
  }

  private ProblemData formulate(Part part) {
    ProblemBuilder builder = Problem.builder(problem.sense());
    int block = builder.addBlock(Cone.SEMIDEFINITE, part.vertices.length);
    builder.addObjectiveRankOne(block, shape.scale(), part.v);
    for (int e = 0; e < part.edges.length; e++) {
      builder.addEntry(builder.addRow(Relation.EQUAL, 0), block, part.from[e], part.to[e], 0.5);
    }
    int trace = builder.addRow(Relation.EQUAL, shape.trace());
    for (int k = 0; k < part.vertices.length; k++) {
      builder.addEntry(trace, block, k, k, 1);
    }
    return ProblemData.of(builder.build());
  }
}
