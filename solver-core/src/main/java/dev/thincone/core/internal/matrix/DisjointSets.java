package dev.thincone.core.internal.matrix;

import java.util.stream.IntStream;

/** Sets of the numbers from 0, which can be joined. A set is known by its least member. */
public final class DisjointSets {

  private final int[] parents;

  /** Each of this many numbers is a set of its own. */
  public DisjointSets(int count) {
    parents = IntStream.range(0, count).toArray();
  }

  /** Joins the sets of two members. */
  public void join(int a, int b) {
    int first = root(a);
    int second = root(b);
    parents[Math.max(first, second)] = Math.min(first, second);
  }

  /** The least member of this member's set. */
  public int root(int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
