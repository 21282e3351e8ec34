package dev.thincone.eigen.internal.factor;

import java.util.Arrays;

/**
 * The pattern of L, which is a chordal graph. Vertices are numbered by their step of elimination,
 * in a postorder of the elimination tree.
 *
 * @param sequence the original index of each vertex
 * @param later for each vertex its later neighbours, in increasing order; they form a clique, and
 *     the first is its parent
 */
public record FilledGraph(int[] sequence, int[][] later) {
  /** Forms the pattern, in memory for {@link Elimination#nonzeros} integers. */
  public static FilledGraph of(Elimination elimination) {
    AdjacencyGraph graph = AdjacencyGraph.of(elimination.pattern());
    int[] sequence = elimination.sequence().clone();
    int n = sequence.length;
    int[] steps = Indices.inverse(sequence);
    int[][] later = new int[n][];
    int[] firstChild = Indices.none(n);
    int[] nextChild = new int[n];
    int[] metBy = Indices.none(n);
    int[] found = new int[n];
    for (int j = 0; j < n; j++) {
      int count = 0;
      for (int at = graph.starts()[sequence[j]]; at < graph.starts()[sequence[j] + 1]; at++) {
        int i = steps[graph.neighbours()[at]];
        if (i > j) {
          metBy[i] = j;
          found[count++] = i;
        }
      }
      for (int child = firstChild[j]; child != Indices.NONE; child = nextChild[child]) {
        for (int i : later[child]) {
          if (i > j && metBy[i] != j) {
            metBy[i] = j;
            found[count++] = i;
          }
        }
      }
      later[j] = Arrays.copyOf(found, count);
      Arrays.sort(later[j]);
      if (count > 0) {
        nextChild[j] = firstChild[later[j][0]];
        firstChild[later[j][0]] = j;
      }
    }
    return new FilledGraph(sequence, later);
  }
}
