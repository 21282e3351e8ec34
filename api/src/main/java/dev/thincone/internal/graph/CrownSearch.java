package dev.thincone.internal.graph;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Reads a crown off a maximum {@link DoubleCoverFlow}. A set of nodes that no residual arc leaves
 * is one, if all its receivers are full and no vertex has both copies in it: its senders are then
 * stable, and fill all their neighbours. Tarjan's search lists the strongly connected components
 * sinks first, and each joins the set if it can.
 *
 * <p>Node 2v is the sender of vertex v, and node 2v + 1 its receiver.
 */
final class CrownSearch {
  private static final int UNSEEN = 0;

  /** The number of a node whose component is complete; it lowers no other's. */
  private static final int DONE = Integer.MAX_VALUE;

  private final SimpleGraph graph;
  private final double[] weights;
  private final DoubleCoverFlow flow;
  private final int[] number;
  private final int[] lowest;
  private final int[] nextSlot;

  /** The nodes that are in no complete component yet, and those on the path of the search. */
  private final int[] open;

  private final int[] path;

  /** The nodes from which an arc leads to a complete component outside the crown. */
  private final boolean[] leaks;

  private final boolean[] inCrown;
  private int count;
  private int openCount;

  private CrownSearch(SimpleGraph graph, double[] weights, DoubleCoverFlow flow) {
    this.graph = graph;
    this.weights = weights;
    this.flow = flow;
    int nodes = Math.multiplyExact(2, graph.order());
    number = new int[nodes];
    lowest = new int[nodes];
    nextSlot = new int[nodes];
    open = new int[nodes];
    path = new int[nodes];
    leaks = new boolean[nodes];
    inCrown = new boolean[nodes];
  }

  /** A crown among the vertices of the flow that no other contains; it may be empty. */
  static ThetaStep.Crown largest(
      SimpleGraph graph, double[] weights, DoubleCoverFlow flow, int[] vertices) {
    var search = new CrownSearch(graph, weights, flow);
    for (int v : vertices) {
      if (search.number[2 * v] == UNSEEN) {
        search.searchFrom(2 * v);
      }
    }
    return search.crown(vertices);
  }

  private ThetaStep.Crown crown(int[] vertices) {
    IntStream.Builder stableSet = IntStream.builder();
    IntStream.Builder edges = IntStream.builder();
    DoubleStream.Builder flows = DoubleStream.builder();
    for (int v : vertices) {
      if (inCrown[2 * v]) {
        stableSet.add(v);
      }
      for (int slot = graph.start()[v]; inCrown[2 * v + 1] && slot < graph.start()[v + 1]; slot++) {
        if (flow.inflow(slot) > 0) {
          edges.add(graph.edge()[slot]);
          flows.add(flow.inflow(slot));
        }
      }
    }
    return new ThetaStep.Crown(
        stableSet.build().toArray(), edges.build().toArray(), flows.build().toArray());
  }

  private void searchFrom(int root) {
    path[0] = enter(root);
    for (int depth = 0; depth >= 0; ) {
      int node = path[depth];
      int unseen = scanArcs(node);
      if (unseen >= 0) {
        path[++depth] = enter(unseen);
      } else {
        depth--;
        if (lowest[node] == number[node]) {
          complete(node);
        }
      }
    }
  }

  private int enter(int node) {
    number[node] = ++count;
    lowest[node] = count;
    nextSlot[node] = graph.start()[node / 2];
    open[openCount++] = node;
    return node;
  }

  /** Takes in a node's arcs up to the first whose head is unseen, and returns that head or −1. */
  private int scanArcs(int node) {
    boolean sends = node % 2 == 0;
    for (; nextSlot[node] < graph.start()[node / 2 + 1]; nextSlot[node]++) {
      int w = graph.neighbour()[nextSlot[node]];
      if (sends ? weights[w] > 0 : flow.inflow(nextSlot[node]) > 0) {
        int head = sends ? 2 * w + 1 : 2 * w;
        if (number[head] == UNSEEN) {
          return head;
        }
        lowest[node] = Math.min(lowest[node], lowest[head]);
        leaks[node] |= lowest[head] == DONE && !inCrown[head];
      }
    }
    return -1;
  }

  private void complete(int root) {
    int end = openCount;
    boolean fits = true;
    int node;
    do {
      node = open[--openCount];
      lowest[node] = DONE;
      inCrown[node] = true;
      fits &= !leaks[node] && !inCrown[node ^ 1] && (node % 2 == 0 || flow.isFull(node / 2));
    } while (node != root);
    for (int k = openCount; k < end; k++) {
      inCrown[open[k]] = fits;
    }
  }
}
