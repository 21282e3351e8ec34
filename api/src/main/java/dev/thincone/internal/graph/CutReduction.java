package dev.thincone.internal.graph;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.CutShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A max-cut problem as the sum of those on its biconnected components.
 *
 * <p>Turning all vectors of a block alike leaves its value as it is, so blocks can be turned to
 * agree at the vertices that they share, and their multipliers add. The ends of a bridge are equal
 * or opposite, which disposes of trees. A part holds its own copy of each shared vertex.
 */
final class CutReduction implements GraphReduction {
  private final ProblemData problem;
  private final CutShape shape;
  private final OffDiagonalCsr w;
  private final List<int[]> blocks;

  /** The block that a vertex is in other than as its first, and its place there; −1 for a root. */
  private final int[] home;

  private final int[] placeAtHome;

  /** By block: its Σ|Wᵢⱼ|, its part, and its first row there. */
  private final double[] masses;

  private final int[] partOf;
  private final int[] firstRow;

  /** The blocks of each part. */
  private final List<List<Integer>> parts;

  /**
   * What a part's objective gets of the constant, for each unit of its Σ|Wᵢⱼ|. Its optimum is then
   * its own cut, and a relative gap means for it what it does for the whole.
   */
  private final double constantPerMass;

  /** Receives an edge by the places of its ends in its block. */
  @FunctionalInterface
  private interface EdgeVisitor {
    void visit(int block, int first, int second, double weight);
  }

  private CutReduction(ProblemData problem, CutShape shape, OffDiagonalCsr w, List<int[]> blocks) {
    this.problem = problem;
    this.shape = shape;
    this.w = w;
    this.blocks = blocks;
    home = new int[shape.order()];
    placeAtHome = new int[shape.order()];
    Arrays.fill(home, -1);
    for (int b = 0; b < blocks.size(); b++) {
      for (int k = 1; k < vertices(b).length; k++) {
        home[vertices(b)[k]] = b;
        placeAtHome[vertices(b)[k]] = k;
      }
    }
    masses = new double[blocks.size()];
    forEdges((b, first, second, weight) -> masses[b] += Math.abs(weight));
    constantPerMass = shape.constant() / (Arrays.stream(masses).sum() + Double.MIN_NORMAL);
    List<Integer> cyclic =
        IntStream.range(0, blocks.size()).filter(b -> !isBridge(b)).boxed().toList();
    parts = Parts.gather(cyclic, b -> vertices(b).length);
    partOf = new int[blocks.size()];
    firstRow = new int[blocks.size()];
    for (int p = 0; p < parts.size(); p++) {
      int row = 0;
      for (int b : parts.get(p)) {
        partOf[b] = p;
        firstRow[b] = row;
        row += vertices(b).length;
      }
    }
  }

  static Optional<GraphReduction> of(
      ProblemData problem, CutShape shape, BooleanSupplier mustStop) {
    OffDiagonalCsr w = OffDiagonalCsr.of(shape.order(), shape::listEntries);
    if (mustStop.getAsBoolean()) {
      return Optional.empty();
    }
    List<int[]> blocks = BiconnectedComponents.of(w.pattern());
    return Parts.isWorthwhile(blocks, shape.order()) && !mustStop.getAsBoolean()
        ? Optional.of(new CutReduction(problem, shape, w, blocks))
        : Optional.empty();
  }

  @Override
  public List<ProblemData> parts() {
    List<ProblemBuilder> builders = new ArrayList<>();
    for (int p = 0; p < parts.size(); p++) {
      ProblemBuilder builder = Problem.builder(problem.sense());
      int order = rows(p).length;
      builder.addBlock(Cone.SEMIDEFINITE, order);
      double diagonal = problem.sign() * diagonal(p);
      for (int i = 0; i < order; i++) {
        builder.addEntry(builder.addRow(Relation.EQUAL, 1), 0, i, i, 1);
        builder.addObjectiveEntry(0, i, i, diagonal);
      }
      builders.add(builder);
    }
    forEdges(
        (b, first, second, weight) -> {
          if (!isBridge(b)) {
            builders
                .get(partOf[b])
                .addObjectiveEntry(
                    0, firstRow[b] + first, firstRow[b] + second, problem.sign() * weight);
          }
        });
    return builders.stream().map(builder -> ProblemData.of(builder.build())).toList();
  }

  @Override
  public double constant() {
    double least = shape.constant();
    for (int b = 0; b < blocks.size(); b++) {
      least -= (isBridge(b) ? 2 : constantPerMass) * masses[b];
    }
    return problem.quadratic().constant() + problem.sign() * least;
  }

  @Override
  public PointData lift(@Nullable PointData[] points) {
    return Parts.point(liftPrimal(points), shape.multipliers(liftDual(points)));
  }

  /** The sweeps derive their multipliers from U, so none are passed on. */
  @Override
  public @Nullable PointData[] restrict(PointData whole) {
    @Nullable PointData[] points = new PointData[parts.size()];
    for (int p = 0; p < points.length; p++) {
      int[] rows = rows(p);
      Panel u = Parts.rows(Parts.factor(whole), rows, k -> 1 / shape.length(rows[k]));
      points[p] = Parts.point(u, new double[rows.length]);
    }
    return points;
  }

  private Panel liftPrimal(@Nullable PointData[] points) {
    Panel u = Parts.zeros(shape.order(), points);
    for (int v = 0; v < home.length; v++) {
      u.values()[u.at(v)] = home[v] < 0 ? 1 : 0;
    }
    for (int b = 0; b < blocks.size(); b++) {
      int[] vertices = vertices(b);
      PointData point = isBridge(b) ? null : points[partOf[b]];
      if (point == null) {
        followFirstVertex(vertices, u);
        continue;
      }
      Panel own = Parts.factor(point);
      var reflection =
          new Reflection(row(own, firstRow[b], u.columns()), row(u, vertices[0], u.columns()));
      for (int k = 1; k < vertices.length; k++) {
        reflection.map(1, own, firstRow[b] + k, u, vertices[k]);
      }
    }
    double[] lengths = new double[shape.order()];
    Arrays.setAll(lengths, shape::length);
    RowKernels.scalar().scaleRows(u, lengths, 0, u.rows());
    return u;
  }

  /** Puts each vertex on the better side of the first; for a bridge that is the optimum. */
  private void followFirstVertex(int[] vertices, Panel u) {
    for (int k = 1; k < vertices.length; k++) {
      int v = vertices[k];
      double weight = 0;
      for (int slot = w.pattern().start()[v]; slot < w.pattern().start()[v + 1]; slot++) {
        weight += w.pattern().column()[slot] == vertices[0] ? w.values()[slot] : 0;
      }
      VectorKernels.scalar()
          .axpy(
              weight > 0 ? -1 : 1, u.values(), u.at(vertices[0]), u.values(), u.at(v), u.columns());
    }
  }

  /** The μ of {@link CutShape#multipliers}. A block without a point is made diagonally dominant. */
  private double[] liftDual(@Nullable PointData[] points) {
    double[] mu = new double[shape.order()];
    forEdges(
        (b, first, second, weight) -> {
          if (isBridge(b) || points[partOf[b]] == null) {
            mu[vertices(b)[first]] -= Math.abs(weight);
            mu[vertices(b)[second]] -= Math.abs(weight);
          }
        });
    for (int p = 0; p < points.length; p++) {
      PointData point = points[p];
      int[] rows = rows(p);
      double diagonal = diagonal(p);
      for (int k = 0; point != null && k < rows.length; k++) {
        mu[rows[k]] += problem.sign() * point.y()[k] - diagonal;
      }
    }
    return mu;
  }

  /** Of the homes of an edge's two ends, the later block holds it. */
  private void forEdges(EdgeVisitor visitor) {
    shape.listEntries(
        (i, j, weight) -> {
          if (i != j) {
            int b = Math.max(home[i], home[j]);
            visitor.visit(
                b, home[i] == b ? placeAtHome[i] : 0, home[j] == b ? placeAtHome[j] : 0, weight);
          }
        });
  }

  /** Each diagonal entry of a part's objective, as a minimisation. */
  private double diagonal(int part) {
    double mass = parts.get(part).stream().mapToDouble(b -> masses[b]).sum();
    return constantPerMass * mass / rows(part).length;
  }

  /** The vertex that each row of a part is a copy of. */
  private int[] rows(int part) {
    return parts.get(part).stream().flatMapToInt(b -> Arrays.stream(vertices(b))).toArray();
  }

  private int[] vertices(int block) {
    return blocks.get(block);
  }

  private boolean isBridge(int block) {
    return vertices(block).length == 2;
  }

  /** A row, padded with zeros. */
  private static double[] row(Panel u, int i, int length) {
    double[] row = new double[length];
    System.arraycopy(u.values(), u.at(i), row, 0, u.columns());
    return row;
  }
}
