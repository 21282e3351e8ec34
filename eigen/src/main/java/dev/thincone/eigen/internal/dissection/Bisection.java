package dev.thincone.eigen.internal.dissection;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.PriorityQueue;

/**
 * Two sides of a graph with no edge between them, and the separator that is left. It is improved in
 * the manner of Fiduccia and Mattheyses: separator vertices move to one side in order of gain, each
 * drawing in its neighbours from the other, and the moves after the best state are taken back.
 */
final class Bisection {
  /** The part of the vertices on neither side. The sides are 0 and 1. */
  static final int SEPARATOR = 2;

  /** A side may have this share of the weight. Some imbalance buys much smaller separators. */
  private static final double LARGEST_SIDE = 0.65;

  /** A pass ends after this many moves without a better state, for each vertex of the separator. */
  private static final int PATIENCE_PER_VERTEX = 3;

  private static final int MAX_PATIENCE = 300;

  private final WeightedGraph graph;
  private final int[] parts;
  private final int[] partWeights = new int[3];
  private final int sideLimit;

  /** Of each separator vertex, by how much its move would make the separator heavier. */
  private final int[] losses;

  /** Takes over the array of each vertex's part. */
  Bisection(WeightedGraph graph, int[] parts) {
    this.graph = graph;
    this.parts = parts;
    for (int v = 0; v < parts.length; v++) {
      partWeights[parts[v]] += graph.weights()[v];
    }
    sideLimit = (int) (LARGEST_SIDE * (partWeights[0] + partWeights[1] + partWeights[SEPARATOR]));
    losses = new int[parts.length];
  }

  /** Grows side 0 breadth first from a root, and through further components, to half the weight. */
  static Bisection grownFrom(WeightedGraph graph, int root) {
    int n = graph.order();
    var grown = new Bisection(graph, WeightedGraph.filled(n, 1));
    int[] queue = new int[n];
    int next = root;
    for (int head = 0, tail = 0; grown.partWeights[0] < grown.partWeights[1]; head++) {
      if (head == tail) {
        while (grown.parts[next] != 1) {
          next = (next + 1) % n;
        }
        queue[tail++] = next;
      }
      int v = queue[head];
      grown.put(v, 0);
      for (int at = graph.starts()[v]; at < graph.starts()[v + 1]; at++) {
        if (grown.parts[graph.neighbours()[at]] == 1) {
          grown.put(graph.neighbours()[at], SEPARATOR);
          queue[tail++] = graph.neighbours()[at];
        }
      }
    }
    return grown;
  }

  /** The same parts on the graph of which this one is the contraction. */
  Bisection on(WeightedGraph finer, int[] images) {
    int[] finerParts = new int[images.length];
    for (int v = 0; v < images.length; v++) {
      finerParts[v] = parts[images[v]];
    }
    return new Bisection(finer, finerParts);
  }

  /** The vertices of a part, in increasing order. */
  int[] vertices(int part) {
    int[] found = new int[parts.length];
    int count = 0;
    for (int v = 0; v < parts.length; v++) {
      found[count] = v;
      count += parts[v] == part ? 1 : 0;
    }
    return Arrays.copyOf(found, count);
  }

  /** The weight of the separator; the imbalance breaks ties. */
  double cost() {
    return partWeights[SEPARATOR]
        + Math.abs(partWeights[0] - partWeights[1]) / (2.0 * sideLimit + 2);
  }

  /** Makes passes towards each side in turn, until neither gains. */
  Bisection refined() {
    int side = partWeights[0] <= partWeights[1] ? 0 : 1;
    for (int idle = 0; idle < 2; side = 1 - side) {
      int before = partWeights[SEPARATOR];
      pass(side);
      idle = partWeights[SEPARATOR] < before ? 0 : idle + 1;
    }
    return this;
  }

  private void pass(int side) {
    var queue = new PriorityQueue<Long>();
    for (int v : vertices(SEPARATOR)) {
      enqueue(v, side, queue);
    }
    int patience = Math.min(MAX_PATIENCE, PATIENCE_PER_VERTEX * queue.size());
    // The vertices that have changed part since the best state, the latest first.
    Deque<Integer> changed = new ArrayDeque<>();
    double best = cost();
    for (int idle = 0; idle <= patience && !queue.isEmpty(); ) {
      long key = queue.remove();
      int v = (int) key;
      if (parts[v] == SEPARATOR
          && key == key(v)
          && partWeights[side] + graph.weights()[v] <= sideLimit) {
        move(v, side, queue, changed);
        idle++;
        if (cost() < best) {
          best = cost();
          idle = 0;
          changed.clear();
        }
      }
    }
    for (int v : changed) {
      put(v, parts[v] == side ? SEPARATOR : 1 - side);
    }
  }

  private void move(int v, int side, PriorityQueue<Long> queue, Deque<Integer> changed) {
    int[] neighbours = graph.neighbours();
    put(v, side);
    changed.push(v);
    for (int at = graph.starts()[v]; at < graph.starts()[v + 1]; at++) {
      int drawn = neighbours[at];
      if (parts[drawn] == 1 - side) {
        put(drawn, SEPARATOR);
        changed.push(drawn);
        enqueue(drawn, side, queue);
        for (int t = graph.starts()[drawn]; t < graph.starts()[drawn + 1]; t++) {
          if (parts[neighbours[t]] == SEPARATOR) {
            losses[neighbours[t]] -= graph.weights()[drawn];
            queue.add(key(neighbours[t]));
          }
        }
      }
    }
  }

  private void enqueue(int v, int side, PriorityQueue<Long> queue) {
    int loss = -graph.weights()[v];
    for (int at = graph.starts()[v]; at < graph.starts()[v + 1]; at++) {
      loss +=
          parts[graph.neighbours()[at]] == 1 - side ? graph.weights()[graph.neighbours()[at]] : 0;
    }
    losses[v] = loss;
    queue.add(key(v));
  }

  /** An entry of the queue; it is stale once the vertex's loss has changed. */
  private long key(int v) {
    return (long) losses[v] << Integer.SIZE | v;
  }

  private void put(int v, int part) {
    partWeights[parts[v]] -= graph.weights()[v];
    partWeights[part] += graph.weights()[v];
    parts[v] = part;
  }
}
