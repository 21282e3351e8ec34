package dev.thincone;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.graph.VertexArchive;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.datasets.internal.npz.NpzWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The semidefinite program of a theta problem, and its arrays in an archive.
 *
 * @param pairs the pairs whose entries must not be negative; none for the plain bound
 * @param weights the vertices' weights; none if all are 1
 */
record ThetaFormulation(Graph graph, @Nullable Graph pairs, double @Nullable [] weights) {
  /** With this entry a row's value is Xᵢⱼ. An archive's y belongs to an entry of 1. */
  private static final double EDGE_ENTRY = 0.5;

  double weight(int vertex) {
    return weights == null ? 1 : weights[vertex];
  }

  int traceRow() {
    return graph.edgeCount();
  }

  int rowCount() {
    return traceRow() + 1 + (pairs == null ? 0 : pairs.edgeCount());
  }

  Problem problem() {
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    int block = builder.addBlock(Cone.SEMIDEFINITE, graph.vertexCount());
    double[] roots = new double[graph.vertexCount()];
    Arrays.setAll(roots, v -> Math.sqrt(weight(v)));
    builder.addObjectiveRankOne(block, 1, roots);
    for (int e = 0; e < graph.edgeCount(); e++) {
      builder.addEntry(
          builder.addRow(Relation.EQUAL, 0), block, graph.from(e), graph.to(e), EDGE_ENTRY);
    }
    int trace = builder.addRow(Relation.EQUAL, 1);
    for (int v = 0; v < graph.vertexCount(); v++) {
      builder.addEntry(trace, block, v, v, 1);
    }
    for (int e = 0; pairs != null && e < pairs.edgeCount(); e++) {
      builder.boundEntry(block, pairs.from(e), pairs.to(e), 0, Double.POSITIVE_INFINITY);
    }
    return builder.build();
  }

  NpzWriter archive(Point point) {
    var archive = new NpzWriter().matrix("U", point.blocks().get(0));
    store(archive, "edges", "y", graph, point::multiplier);
    if (pairs != null) {
      store(archive, "pairs", "y_pairs", pairs, k -> point.multiplier(traceRow() + 1 + k));
    }
    if (weights != null) {
      archive.reals("weights", this::weight, weights.length);
    }
    return VertexArchive.add(archive, graph.labels());
  }

  private static void store(
      NpzWriter archive, String ends, String name, Graph graph, IntToDoubleFunction y) {
    archive
        .integers(ends, k -> k % 2 == 0 ? graph.from(k / 2) : graph.to(k / 2), graph.edgeCount(), 2)
        .reals(name, e -> EDGE_ENTRY * y.applyAsDouble(e), graph.edgeCount());
  }

  /** The trace's multiplier is left at zero: measuring a point finds the best one. */
  Point read(NpzReader archive) throws IOException {
    DenseMatrix u = archive.matrix("U", graph.vertexCount());
    var order = new VertexOrder(VertexArchive.storedIndices(archive, graph.labels()));
    double[] y = new double[rowCount()];
    load(archive, "edges", "y", graph, order, y, 0);
    if (pairs != null && archive.has("pairs")) {
      load(archive, "pairs", "y_pairs", pairs, order, y, traceRow() + 1);
    }
    return Point.of(List.of(order.rowsOf(u)), y);
  }

  private static void load(
      NpzReader archive,
      String endsName,
      String name,
      Graph graph,
      VertexOrder order,
      double[] y,
      int first)
      throws IOException {
    int[] ends = archive.integers(endsName, 0, graph.vertexCount() - 1, NpzReader.ANY, 2);
    double[] stored = archive.reals(name, ends.length / 2).values();
    int[] vertexAt = order.inverse();
    var edges = new EdgeFinder(graph);
    for (int k = 0; k < stored.length; k++) {
      int edge = edges.find(vertexAt[ends[2 * k]], vertexAt[ends[2 * k + 1]], k);
      if (edge < 0) {
        throw archive.error(
            "the pair ("
                + ends[2 * k]
                + ", "
                + ends[2 * k + 1]
                + ") has a multiplier, but is "
                + (first == 0 ? "no" : "an")
                + " edge of this graph");
      }
      y[first + edge] += stored[k] / EDGE_ENTRY;
    }
  }

  /**
   * The restriction of a point of a larger graph's unweighted problem to this induced subgraph. If
   * the other vertices are isolated, or adjacent to all, an optimal point stays optimal: U is
   * scaled to unit norm, and y by the ratio of the two theta numbers.
   */
  Point restrict(Point point, ThetaFormulation larger, VertexOrder order) {
    DenseMatrix whole = point.blocks().get(0);
    DenseMatrix part = order.rowsOf(whole);
    double[] u = part.toArray();
    double norm = Math.sqrt(Norms.squared(u));
    Arrays.setAll(u, k -> norm > 0 ? u[k] / norm : 1 / Math.sqrt(u.length));
    DenseMatrix factor = DenseMatrix.of(part.rows(), part.columns(), u);
    double ratio = value(factor) / value(whole);
    double scale = ratio < 1 ? ratio : 1;
    double[] y = new double[rowCount()];
    order.forEachEdge(graph, larger.graph(), (e, old) -> y[e] = scale * point.multiplier(old));
    y[traceRow()] = scale * point.multiplier(larger.traceRow());
    Graph largerPairs = larger.pairs();
    if (pairs != null && largerPairs != null) {
      order.forEachEdge(
          pairs,
          largerPairs,
          (e, old) ->
              y[traceRow() + 1 + e] = scale * point.multiplier(larger.traceRow() + 1 + old));
    }
    return Point.of(List.of(factor), y);
  }

  /** ⟨eeᵀ, X⟩ / tr X. */
  private static double value(DenseMatrix factor) {
    double[] u = factor.toArray();
    double[] sums = new double[factor.columns()];
    for (int k = 0; k < u.length; k++) {
      sums[k % sums.length] += u[k];
    }
    return Norms.squared(sums) / Norms.squared(u);
  }
}
