package dev.thincone.datasets;

import dev.thincone.datasets.internal.EdgeList;
import dev.thincone.datasets.internal.GraphGenerators;
import dev.thincone.datasets.internal.GraphReader;
import java.io.IOException;
import java.nio.file.Path;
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
   * Reads a Gset edge list, a DIMACS file, a Matrix Market file or plain pairs, gzipped or not. The
   * format is recognised from the content.
   *
   * @throws InputException if the file is malformed
   */
  static Graph read(Path file) throws IOException {
    return GraphReader.read(file);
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

  /**
   * The graph with an edge of weight 1 wherever this one has none.
   *
   * @throws IllegalArgumentException if it would have more than 10⁹ edges
   */
  default Graph complement() {
    return GraphGenerators.complement(this);
  }
}
