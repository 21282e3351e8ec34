package dev.thincone.internal.graph;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * A maximum flow on a graph's bipartite double cover. Each vertex has a copy that sends and a copy
 * that receives up to its weight, and an edge lets either end send any amount to the other. With
 * equal weights that is a matching. The method is Dinic's, but a phase augments to every level.
 */
final class DoubleCoverFlow {
  private static final int UNREACHED = -1;

  private final int[] start;
  private final int[] neighbour;
  private final SimpleGraph graph;
  private final double[] weights;

  /** By slot (v, w): what v receives from w. */
  private final double[] inflow;

  /** What each vertex has yet to send, and what it can still receive. */
  private final double[] supply;

  private final double[] room;

  /** The breadth-first level of each vertex's two copies; a receiver has that of its sender. */
  private final int[] senderLevel;

  private final int[] receiverLevel;

  /** The slot at which the depth-first search goes on from each copy. */
  private final int[] senderSlot;

  private final int[] receiverSlot;

  /** The senders in breadth-first order, and later those on the current path. */
  private final int[] senders;

  /** The weights may change between calls; vertices of weight zero do not count. */
  DoubleCoverFlow(SimpleGraph graph, double[] weights) {
    this.graph = graph;
    this.weights = weights;
    start = graph.start();
    neighbour = graph.neighbour();
    int n = graph.order();
    inflow = new double[graph.slots()];
    supply = new double[n];
    room = new double[n];
    senderLevel = new int[n];
    receiverLevel = new int[n];
    senderSlot = new int[n];
    receiverSlot = new int[n];
    senders = new int[n];
  }

  /** Finds the flow anew, on all vertices of positive weight; false if it had to stop. */
  boolean maximise(int[] vertices, BooleanSupplier mustStop) {
    for (int v : vertices) {
      supply[v] = weights[v];
      room[v] = weights[v];
      Arrays.fill(inflow, start[v], start[v + 1], 0);
    }
    while (!mustStop.getAsBoolean()) {
      if (!findLevels(vertices)) {
        return true;
      }
      for (int v : vertices) {
        while (supply[v] > 0 && senderLevel[v] == 0) {
          augmentFrom(v);
        }
      }
    }
    return false;
  }

  /** What the owner of a slot receives from that neighbour. */
  double inflow(int slot) {
    return inflow[slot];
  }

  /** Whether a vertex receives its whole weight. */
  boolean isFull(int v) {
    return room[v] == 0;
  }

  /** Labels the residual graph from the senders with supply; true if it reaches any room. */
  private boolean findLevels(int[] vertices) {
    int end = 0;
    for (int v : vertices) {
      senderLevel[v] = supply[v] > 0 ? 0 : UNREACHED;
      receiverLevel[v] = UNREACHED;
      senderSlot[v] = start[v];
      receiverSlot[v] = start[v];
      if (supply[v] > 0) {
        senders[end++] = v;
      }
    }
    boolean found = false;
    for (int head = 0; head < end; head++) {
      int v = senders[head];
      for (int slot = start[v]; slot < start[v + 1]; slot++) {
        int w = neighbour[slot];
        if (weights[w] > 0 && receiverLevel[w] == UNREACHED) {
          receiverLevel[w] = senderLevel[v];
          found |= room[w] > 0;
          end = labelSendersTo(w, end);
        }
      }
    }
    return found;
  }

  private int labelSendersTo(int w, int firstFree) {
    int end = firstFree;
    for (int slot = start[w]; slot < start[w + 1]; slot++) {
      if (inflow[slot] > 0 && senderLevel[neighbour[slot]] == UNREACHED) {
        senderLevel[neighbour[slot]] = receiverLevel[w] + 1;
        senders[end++] = neighbour[slot];
      }
    }
    return end;
  }

  /** Augments along one path up the levels, or finds that there is none and unlabels the root. */
  private void augmentFrom(int root) {
    senders[0] = root;
    for (int depth = 0; depth >= 0; ) {
      int v = senders[depth];
      if (senderSlot[v] == start[v + 1]) {
        senderLevel[v] = UNREACHED;
        depth--;
        continue;
      }
      int w = neighbour[senderSlot[v]];
      boolean open = weights[w] > 0 && receiverLevel[w] == depth;
      if (open && room[w] > 0) {
        push(depth);
        return;
      }
      if (open && advanceToSender(w)) {
        senders[++depth] = neighbour[receiverSlot[w]];
      } else {
        senderSlot[v]++;
      }
    }
  }

  /** Moves w's slot to a vertex of the next level that sends to it, if there is one. */
  private boolean advanceToSender(int w) {
    for (; receiverSlot[w] < start[w + 1]; receiverSlot[w]++) {
      int slot = receiverSlot[w];
      if (inflow[slot] > 0 && senderLevel[neighbour[slot]] == receiverLevel[w] + 1) {
        return true;
      }
    }
    return false;
  }

  /** Sends all that the current path admits. Its narrowest link becomes exactly zero. */
  private void push(int depth) {
    double amount = Math.min(supply[senders[0]], room[receiver(depth)]);
    for (int k = 0; k < depth; k++) {
      amount = Math.min(amount, inflow[receiverSlot[receiver(k)]]);
    }
    supply[senders[0]] -= amount;
    room[receiver(depth)] -= amount;
    for (int k = 0; k <= depth; k++) {
      inflow[graph.slot(receiver(k), senders[k])] += amount;
      if (k < depth) {
        inflow[receiverSlot[receiver(k)]] -= amount;
      }
    }
  }

  private int receiver(int depth) {
    return neighbour[senderSlot[senders[depth]]];
  }
}
