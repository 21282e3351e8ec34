package dev.thincone;

import dev.thincone.datasets.Graph;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Graphs whose theta number or max-cut bound has a closed form. */
final class TestGraphs {
  private TestGraphs() {}

  static Graph cycle(int n) {
    return Graph.of(
        n, IntStream.range(0, n).toArray(), IntStream.range(0, n).map(v -> (v + 1) % n).toArray());
  }

  static Graph empty(int n) {
    return Graph.of(n, new int[0], new int[0]);
  }

  /** For a prime that leaves 1 when divided by 4: vertices adjoin if they differ by a square. */
  static Graph paley(int prime) {
    int[] from = IntStream.range(0, prime * prime).map(k -> k / prime).toArray();
    int[] to =
        IntStream.range(0, prime * prime)
            .map(k -> (k / prime + k % prime * (k % prime)) % prime)
            .toArray();
    return Graph.of(prime, from, to);
  }

  static Graph random(int n, int edges, long seed) {
    var random = new SplittableRandom(seed);
    return Graph.of(n, random.ints(edges, 0, n).toArray(), random.ints(edges, 0, n).toArray());
  }

  /** Binary words, which adjoin if they differ in one of these numbers of places. */
  static Graph words(int bits, Integer... distances) {
    int n = 1 << bits;
    int[] pairs =
        IntStream.range(0, n * n)
            .filter(k -> List.of(distances).contains(Integer.bitCount(k / n ^ k % n)))
            .toArray();
    return Graph.of(
        n,
        Arrays.stream(pairs).map(k -> k / n).toArray(),
        Arrays.stream(pairs).map(k -> k % n).toArray());
  }
}
