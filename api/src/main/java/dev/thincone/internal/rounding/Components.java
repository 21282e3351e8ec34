package dev.thincone.internal.rounding;

import dev.thincone.datasets.internal.graph.Adjacency;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A graph's connected components. They are independent, so a search keeps for each the best state
 * that any trial gave it.
 */
final class Components {
  private final int[] ofVertex;
  private final double[] bestValues;
  private final int[] best;

  Components(Adjacency graph) {
    int n = graph.vertexCount();
    ofVertex = new int[n];
    Arrays.fill(ofVertex, -1);
    int[] stack = new int[n];
    int count = 0;
    for (int root = 0; root < n; root++) {
      if (ofVertex[root] >= 0) {
        continue;
      }
      ofVertex[root] = count;
      stack[0] = root;
      for (int size = 1; size > 0; ) {
        int v = stack[--size];
        for (int slot = graph.start()[v]; slot < graph.start()[v + 1]; slot++) {
          int w = graph.neighbours()[slot];
          if (ofVertex[w] < 0) {
            ofVertex[w] = count;
            stack[size++] = w;
          }
        }
      }
      count++;
    }
    bestValues = new double[count];
    Arrays.fill(bestValues, Double.NEGATIVE_INFINITY);
    best = new int[n];
  }

  /**
   * Keeps a state on the components where it is better than the best so far.
   *
   * @param share each vertex's part of the value, which is to be large
   * @return the value of the best state
   */
  double offer(int[] state, IntToDoubleFunction share) {
    double[] values = new double[bestValues.length];
    for (int v = 0; v < best.length; v++) {
      values[ofVertex[v]] += share.applyAsDouble(v);
    }
    for (int v = 0; v < best.length; v++) {
      if (!(values[ofVertex[v]] <= bestValues[ofVertex[v]])) {
        best[v] = state[v];
      }
    }
    double total = 0;
    for (int k = 0; k < values.length; k++) {
      bestValues[k] = Math.max(bestValues[k], values[k]);
      total += bestValues[k];
    }
    return total;
  }

  /** The best state of each vertex. */
  int[] best() {
    return best;
  }
}
