package dev.thincone.datasets;

import dev.thincone.datasets.internal.generate.GraphGenerators;
import dev.thincone.datasets.internal.graph.EdgeList;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import dev.thincone.datasets.internal.graph.format.GraphReader;
import dev.thincone.datasets.internal.graph.format.VertexWeightReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * An immutable undirected graph with weighted edges, without loops or repeated edges. Vertices and
 * edges count from zero. Not for implementation outside Thincone.
 */
public interface Graph {
  /**
   * The graph whose edge e joins {@code from[e]} and {@code to[e]} with weight 1. Loops and repeats
   * are dropped.
   *
   * @throws IllegalArgumentException if the lengths differ or a vertex is out of range
   */
  static Graph of(int vertexCount, int[] from, int[] to) {
    return EdgeList.copyOf(vertexCount, from, to, null);
  }

  /**
   * The same with weights.
   *
   * @throws IllegalArgumentException also if a weight is not finite, or a repeat has another weight
   */
  static Graph of(int vertexCount, int[] from, int[] to, double[] weights) {
    return EdgeList.copyOf(vertexCount, from, to, weights);
  }

  /**
   * The hypercube on the binary words of a length from 1 to 25; its edges flip one bit.
   *
   * @throws IllegalArgumentException for another length
   */
  static Graph hamming(int dimension) {
    return GraphGenerators.hamming(dimension);
  }

  /**
   * A graph drawn uniformly from those with this many vertices and edges, all of weight 1.
   *
   * @throws IllegalArgumentException if there is none
   */
  static Graph random(int vertexCount, int edgeCount, long seed) {
    return GraphGenerators.random(vertexCount, edgeCount, new SplittableRandom(seed));
  }

  /**
   * Reads an edge list or table (Gset, SNAP, NetworkX, Gephi, CSV), adjacency lists (METIS,
   * NetworkX), a DIMACS file or a matrix (Matrix Market, MAT), gzipped or not. The format is
   * recognised from the content. Loops are dropped, and an edge that is listed twice counts once.
   *
   * <p>If the file declares no number of vertices, they are those that occur: in increasing order
   * if all are whole numbers, and else in order of first appearance. {@link #labels} has their
   * names.
   *
   * @throws InputException if the file is malformed, or gives one edge two weights
   */
  static Graph read(Path file) throws IOException {
    return GraphReader.read(file, EdgeWeights.KEPT).graph();
  }

  /**
   * The same with the weight 1 on every edge, as for the pattern of an unsymmetric matrix.
   *
   * @throws InputException if the file is malformed
   */
  static Graph readUnweighted(Path file) throws IOException {
    return GraphReader.read(file, EdgeWeights.IGNORED).graph();
  }

  /** The number of vertices. */
  int vertexCount();

  /** The number of edges. */
  int edgeCount();

  /** One end of an edge. */
  int from(int edge);

  /** The other end of an edge. */
  int to(int edge);

  /** The weight of an edge. */
  double weight(int edge);

  /** The vertices' names in the graph's file; for a graph that was not read, their indices. */
  default Labels labels() {
    return EdgeList.indices(vertexCount());
  }

  /** A copy of the vertex weights that the graph's METIS or DIMACS file gave, if it gave any. */
  default Optional<double[]> vertexWeights() {
    return Optional.empty();
  }

  /**
   * Reads a nonnegative weight for each vertex. Every line holds a vertex's name and its weight, or
   * every line holds a weight alone, in the order of the vertices.
   *
   * @throws InputException if the file is malformed, or misses a vertex, or names an unknown one
   */
  default double[] readVertexWeights(Path file) throws IOException {
    return VertexWeightReader.read(file, labels());
  }

  /**
   * The graph with an edge of weight 1 wherever this one has none. Its vertices keep their names
   * and weights.
   *
   * @throws IllegalArgumentException if it would have more than 10⁹ edges
   */
  default Graph complement() {
    return GraphGenerators.complement(this);
  }
}
