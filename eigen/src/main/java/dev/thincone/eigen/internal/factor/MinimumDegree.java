package dev.thincone.eigen.internal.factor;

import static dev.thincone.eigen.internal.factor.Indices.NONE;

import java.util.Arrays;
import java.util.Optional;

/**
 * The approximate minimum degree method of Amestoy, Davis and Duff. In its quotient graph an
 * eliminated vertex becomes an element, which lists the variables of the clique it leaves, and a
 * variable lists its elements and then its other neighbours. Variables with equal lists merge.
 *
 * <p>A variable whose long list is scanned again and again would make the time quadratic, so it is
 * set aside as dense. Rows of large cliques are not: their lists collapse at the first scan.
 */
final class MinimumDegree {
  /** Lists up to this length, or √n, are cheap enough to scan any number of times. */
  private static final int SHORT_LIST = 200;

  /** Scans of a long list that show a variable to be dense; each costs a pass over the input. */
  private static final int LONG_SCANS = 8;

  /**
   * List entries that may be scanned for each one of the input. Meshes take under ten; more means
   * an expander, on which the method is quadratic and what is left fills in under any order.
   */
  private static final int SCANS_PER_ENTRY = 12;

  /** List entries that may be scanned in any case: a few tenths of a second. */
  private static final long FREE_SCANS = 10_000_000;

  /** The budget of scans ends the ordering only once a clique has this many variables. */
  private static final int LARGE_CLIQUE = 1000;

  /** List entries scanned between two polls: a few milliseconds. */
  private static final long POLL_SCANS = 100_000;

  /** Of the vertices that an expander has left after those scans, at least this share fills in. */
  private static final double DENSE_SHARE = 0.5;

  private static final int[] EMPTY = {};

  private final int[][] lists;
  private final int[] lengths;
  private final int[] elementCounts;

  /** The vertices that a variable stands for; zero for anything that is no longer a variable. */
  private final int[] weights;

  /** Of an element, the weight of its variables; zero once it is absorbed. */
  private final int[] sizes;

  /** The weight that an element or a variable reaches outside the pivot's clique. */
  private final int[] outside;

  /** The last pivot that met a variable or an element. */
  private final int[] metBy;

  /** The vertices that a variable stands for, as a ring. */
  private final int[] members;

  private final byte[] longScans;
  private final int longList;
  private final DegreeQueue queue;
  private final int[] bucketHeads;
  private final int[] bucketNext;
  private final int[] hashes;
  private final boolean[] listed;
  private final int[] clique;
  private final int[] sequence;
  private int cliqueLength;
  private int cliqueWeight;
  private double multiplyAdds;
  private int eliminated;
  private int remaining;
  private long budget = FREE_SCANS;

  private MinimumDegree(int[][] lists) {
    int n = lists.length;
    this.lists = lists;
    lengths = new int[n];
    elementCounts = new int[n];
    weights = new int[n];
    sizes = new int[n];
    outside = new int[n];
    metBy = Indices.none(n);
    members = new int[n];
    longScans = new byte[n];
    longList = Math.max(SHORT_LIST, (int) Math.sqrt(n));
    queue = new DegreeQueue(n);
    bucketHeads = Indices.none(n);
    bucketNext = new int[n];
    hashes = new int[n];
    listed = new boolean[n];
    clique = new int[n];
    sequence = new int[n];
    remaining = n;
    for (int v = 0; v < n; v++) {
      lengths[v] = lists[v].length;
      budget += SCANS_PER_ENTRY * (1L + lengths[v]);
      weights[v] = 1;
      members[v] = v;
      queue.add(v, lengths[v]);
    }
  }

  /**
   * The vertices in order of elimination, without those dense or left when the budget ran out. The
   * lists are spoilt.
   *
   * @param limit the result is empty once the factor is predicted to take more multiply-adds
   */
  static Optional<int[]> order(int[][] adjacency, double limit, Runnable poll) {
    var method = new MinimumDegree(adjacency);
    long budgetAtPoll = method.budget;
    while (method.remaining > 0 && (method.budget > 0 || method.cliqueLength < LARGE_CLIQUE)) {
      method.eliminate(method.queue.poll());
      if (method.predictedMultiplyAdds() > limit) {
        return Optional.empty();
      }
      if (budgetAtPoll - method.budget >= POLL_SCANS) {
        budgetAtPoll = method.budget;
        poll.run();
      }
    }
    return Optional.of(Arrays.copyOf(method.sequence, method.eliminated));
  }

  /**
   * The multiply-adds so far, and those of the last clique, which is a dense matrix. On a graph
   * that has taken more scans than a mesh does, a fixed share of what is left is taken to end as
   * one.
   */
  private double predictedMultiplyAdds() {
    double dense = Math.max(cliqueWeight, budget < FREE_SCANS ? DENSE_SHARE * remaining : 0);
    return multiplyAdds + denseMultiplyAdds(dense);
  }

  private static double denseMultiplyAdds(double order) {
    return order * order * order / 6;
  }

  private void eliminate(int pivot) {
    int before = eliminated;
    emit(pivot);
    gatherClique(pivot);
    measureElements(pivot);
    for (int k = 0; k < cliqueLength; k++) {
      budget -= lengths[clique[k]];
      prune(clique[k], pivot);
    }
    mergeTwins();
    formElement(pivot);
    cliqueWeight = sizes[pivot];
    multiplyAdds +=
        denseMultiplyAdds(cliqueWeight + eliminated - before) - denseMultiplyAdds(cliqueWeight);
    for (int v : lists[pivot]) {
      if (lengths[v] > longList && ++longScans[v] >= LONG_SCANS) {
        setAside(v);
      }
    }
  }

  private void emit(int variable) {
    int v = variable;
    do {
      sequence[eliminated++] = v;
      v = members[v];
    } while (v != variable);
    retire(variable);
  }

  private void retire(int v) {
    remaining -= weights[v];
    weights[v] = 0;
  }

  /** Collects the variables that the pivot reaches, and absorbs its elements. */
  private void gatherClique(int pivot) {
    cliqueLength = 0;
    int[] list = lists[pivot];
    for (int at = 0; at < elementCounts[pivot]; at++) {
      for (int v : lists[list[at]]) {
        enlist(v, pivot);
      }
      absorb(list[at]);
    }
    for (int at = elementCounts[pivot]; at < lengths[pivot]; at++) {
      enlist(list[at], pivot);
    }
  }

  private void enlist(int v, int pivot) {
    if (weights[v] > 0 && metBy[v] != pivot) {
      metBy[v] = pivot;
      clique[cliqueLength++] = v;
      queue.remove(v);
    }
  }

  private void absorb(int element) {
    sizes[element] = 0;
    lists[element] = EMPTY;
  }

  /** Finds how much of each element that meets the clique lies outside it. */
  private void measureElements(int pivot) {
    for (int k = 0; k < cliqueLength; k++) {
      int v = clique[k];
      int[] list = lists[v];
      for (int at = 0; at < elementCounts[v]; at++) {
        int element = list[at];
        if (metBy[element] != pivot) {
          metBy[element] = pivot;
          outside[element] = sizes[element];
        }
        outside[element] -= weights[v];
      }
    }
  }

  /**
   * Replaces all that the clique covers in a variable's list by the pivot. Elements inside the
   * clique are absorbed, and a variable that reaches nothing else is eliminated with the pivot.
   */
  private void prune(int v, int pivot) {
    int[] list = lists[v];
    int length = 0;
    long reach = 0;
    int hash = 0;
    for (int at = 0; at < elementCounts[v]; at++) {
      int element = list[at];
      if (outside[element] > 0) {
        list[length++] = element;
        reach += outside[element];
        hash += element;
      } else {
        absorb(element);
      }
    }
    int elements = length;
    for (int at = elementCounts[v]; at < lengths[v]; at++) {
      int other = list[at];
      if (weights[other] > 0 && metBy[other] != pivot) {
        list[length++] = other;
        reach += weights[other];
        hash += other;
      }
    }
    if (length == 0) {
      emit(v);
      lists[v] = EMPTY;
      return;
    }
    // There is room: the list has lost the pivot, or an element that the pivot absorbed.
    list[length] = list[elements];
    list[elements] = pivot;
    elementCounts[v] = elements + 1;
    lengths[v] = length + 1;
    outside[v] = (int) Math.min(reach, queue.degree(v));
    hashes[v] = Math.floorMod(hash, bucketHeads.length);
    bucketNext[v] = bucketHeads[hashes[v]];
    bucketHeads[hashes[v]] = v;
  }

  private void mergeTwins() {
    for (int k = 0; k < cliqueLength; k++) {
      if (weights[clique[k]] > 0) {
        int hash = hashes[clique[k]];
        for (int v = bucketHeads[hash]; v != NONE; v = bucketNext[v]) {
          if (weights[v] > 0 && bucketNext[v] != NONE) {
            mergeTwinsOf(v);
          }
        }
        bucketHeads[hash] = NONE;
      }
    }
  }

  private void mergeTwinsOf(int v) {
    markList(v, true);
    for (int other = bucketNext[v]; other != NONE; other = bucketNext[other]) {
      if (weights[other] > 0 && lengths[other] == lengths[v] && isListMarked(other)) {
        weights[v] += weights[other];
        weights[other] = 0;
        lists[other] = EMPTY;
        int following = members[v];
        members[v] = members[other];
        members[other] = following;
      }
    }
    markList(v, false);
  }

  private void markList(int v, boolean mark) {
    for (int at = 0; at < lengths[v]; at++) {
      listed[lists[v][at]] = mark;
    }
  }

  private boolean isListMarked(int v) {
    for (int at = 0; at < lengths[v]; at++) {
      if (!listed[lists[v][at]]) {
        return false;
      }
    }
    return true;
  }

  /** Makes the pivot an element, and queues its variables by a bound on their external degree. */
  private void formElement(int pivot) {
    int length = 0;
    int size = 0;
    for (int k = 0; k < cliqueLength; k++) {
      if (weights[clique[k]] > 0) {
        size += weights[clique[k]];
        clique[length++] = clique[k];
      }
    }
    lists[pivot] = Arrays.copyOf(clique, length);
    sizes[pivot] = size;
    for (int v : lists[pivot]) {
      queue.add(v, Math.min(outside[v] + size, remaining) - weights[v]);
    }
  }

  private void setAside(int v) {
    int[] list = lists[v];
    for (int at = 0; at < elementCounts[v]; at++) {
      sizes[list[at]] -= weights[v];
    }
    for (int at = elementCounts[v]; at < lengths[v]; at++) {
      int other = list[at];
      if (weights[other] > 0) {
        queue.remove(other);
        queue.add(other, Math.max(0, queue.degree(other) - weights[v]));
      }
    }
    queue.remove(v);
    retire(v);
    lists[v] = EMPTY;
  }
}
