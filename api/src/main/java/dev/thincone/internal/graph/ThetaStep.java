package dev.thincone.internal.graph;

import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Panel;

/**
 * One exact reduction of a weighted theta problem, and how to undo it. Steps are undone last first.
 *
 * <p>A primal point is a vector zᵢ for each vertex, orthogonal to those of its neighbours, with
 * ‖zᵢ‖² = e₁ᵀzᵢ; its value is Σ wᵢ‖zᵢ‖². A dual point of value t is a matrix N ⪰ wwᵀ/t with the
 * diagonal w, which is otherwise zero off the edges. Dual points add when the weights do.
 */
sealed interface ThetaStep {
  /** Sets the rows of the vertices that the step has removed. They are zero before. */
  void liftPrimal(Panel z);

  /** Extends N, whose entries are held by edge. */
  void liftDual(SimpleGraph graph, double[] n);

  /**
   * Removes a vertex v that is adjacent to u and to all of u's neighbours, and is no heavier. Its
   * vector is zero, and its row of N is a multiple of u's.
   *
   * @param weight that of v
   * @param ratio the weight of v over that of u
   */
  record Domination(int v, int u, double weight, double ratio) implements ThetaStep {
    @Override
    public void liftPrimal(Panel z) {}

    @Override
    public void liftDual(SimpleGraph graph, double[] n) {
      // The edges to vertices that went before this step are still zero.
      for (int slot = graph.start()[u]; slot < graph.start()[u + 1]; slot++) {
        double entry = n[graph.edge()[slot]];
        if (entry != 0) {
          n[graph.edge(v, graph.neighbour()[slot])] = ratio * entry;
        }
      }
      n[graph.edge(u, v)] = weight;
    }
  }

  /**
   * Removes a vertex whose neighbours form a clique. Its weight goes to ϑ, and is taken off each
   * neighbour's. Its vector is what theirs leave of e₁.
   *
   * @param taken how much weight each neighbour has lost
   */
  record Simplicial(int vertex, double weight, int[] clique, double[] taken) implements ThetaStep {
    @Override
    public void liftPrimal(Panel z) {
      z.values()[z.at(vertex)] = 1;
      for (int member : clique) {
        VectorKernels.scalar()
            .axpy(-1, z.values(), z.at(member), z.values(), z.at(vertex), z.columns());
      }
    }

    @Override
    public void liftDual(SimpleGraph graph, double[] n) {
      for (int k = 0; k < clique.length; k++) {
        n[graph.edge(vertex, clique[k])] += taken[k];
        for (int l = 0; l < k; l++) {
          n[graph.edge(clique[k], clique[l])] += taken[k] / weight * taken[l];
        }
      }
    }
  }

  /**
   * Removes a stable set and its neighbours, into whose weights a flow from the set's own fits
   * exactly. The set's weight goes to ϑ, and its vectors are e₁.
   *
   * @param edges those that carry the flows
   */
  record Crown(int[] stableSet, int[] edges, double[] flows) implements ThetaStep {
    @Override
    public void liftPrimal(Panel z) {
      for (int vertex : stableSet) {
        z.values()[z.at(vertex)] = 1;
      }
    }

    @Override
    public void liftDual(SimpleGraph graph, double[] n) {
      for (int k = 0; k < edges.length; k++) {
        n[edges[k]] += flows[k];
      }
    }
  }
}
